// The module's exports, and the solver's methods that read problems.
import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError, load } from "../../../../build/web/umsrd.mjs";
import { loadAndSpy } from "../../../javascript/support.js";
import { assertContains } from "../../support/contains.js";
import { assertShape, LINE, stored } from "../release.js";

const solver = await load();

test("load() takes a compiled module", async (t) => {
  const { module } = await loadAndSpy(t);
  const spy = t.mock.method(WebAssembly, "instantiate");
  assert.equal((await load({ module })).simulation(LINE).run(), "finished");
  assert.equal(spy.mock.calls[0].arguments[0], module);
});

test("bad input throws an InputError", () => {
  const made = new InputError("a.b", "is wrong");
  assert.ok(made instanceof Error);
  const parts = { name: "InputError", key: "a.b", reason: "is wrong", message: "a.b: is wrong" };
  assertContains(made, parts);
  const refused = () => solver.simulation(LINE, ["scheme.cfl=-1"]);
  assert.throws(refused, InputError);
  assert.throws(refused, { key: "scheme.cfl", reason: /./, message: /^scheme\.cfl: ./ });
});

test("every preset keeps its name", () => {
  const presets = solver.presets();
  assertShape(presets, [{ name: "string", title: "string", description: "string" }]);
  for (const name of stored("presets.txt").trim().split("\n")) {
    assert.equal(presets.find((preset) => preset.name === name)?.title, solver.preset(name).title);
    assert.deepEqual(solver.resolve(name), solver.resolve(solver.preset(name)));
  }
});

test("a problem is an object, text or bytes", () => {
  const text = JSON.stringify(LINE);
  for (const source of [LINE, text, new TextEncoder().encode(text)]) {
    assertContains(solver.resolve(source), LINE);
    assert.deepEqual(solver.tidy(source), LINE);
  }
});

test("settings edit a problem in order", () => {
  const settings = [
    ...["scheme.cfl=0.1", "scheme.cfl=1/4", "title=Some text", "exact=null", "end_time=2"],
    ...["grid.cells=20", "grid.small_cells.0.position=0.1"],
    'grid.small_cells[1]={"index": 9, "fraction": 0.5}',
  ];
  const smallCells = [
    { position: 0.1, fraction: 0.2 },
    { index: 9, fraction: 0.5 },
  ];
  assertContains(solver.resolve(LINE, settings), {
    title: "Some text",
    grid: { cells: [20], small_cells: smallCells },
    exact: undefined,
    scheme: { cfl: 0.25 },
    end_time: 2,
    steps: undefined,
  });
  assert.deepEqual(solver.tidy(LINE, settings).scheme, { ...LINE.scheme, cfl: "1/4" });
});

test("an outline is text or bytes", () => {
  const text = stored("outlines/table.csv");
  for (const file of [text, new TextEncoder().encode(text)]) {
    assert.equal(JSON.stringify(solver.outline(file)), "[[0.2,0.6],[0.4,0.6],[0.2,0.8]]");
  }
});
