import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { assertClose, smallCell } from "./support.js";

const umsrd = await load();
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("every preset is listed, and runs alike by name, as an object and as text", () => {
  const presets = umsrd.presets();
  assert.ok(presets.some(({ name }) => name === "paper-9"));
  for (const { name, title, description } of presets) {
    assert.ok(title && description, name);
    const forms = [name, umsrd.preset(name), JSON.stringify(umsrd.resolve(name))];
    const [first, ...others] = forms.map((problem) => {
      const simulation = umsrd.simulation(problem);
      simulation.step(2);
      const fields = simulation.fieldNames().map((field) => simulation.field(field));
      simulation.dispose();
      return fields;
    });
    for (const other of others) assert.deepEqual(other, first, name);
  }
});

test("resolve applies settings, spells out defaults and keeps any text", () => {
  const title = 'α ≤ ½ "🌊" <b>';
  const { scheme, ...problem } = umsrd.resolve({ ...smallCell, title }, ["scheme.cfl=0.9"]);
  assert.equal(scheme.cfl, 0.9);
  assert.equal(scheme.tau, 0.1);
  assert.equal(problem.title, title);
});

test("a simulation steps to its end and no further", () => {
  const simulation = umsrd.simulation(smallCell);
  assert.equal(simulation.step(), "running");
  assert.equal(simulation.step(4), "running");
  assert.equal(simulation.steps(), 5);
  assertClose(simulation.time(), 0.25);
  assertClose(simulation.progress(), 0.25);
  assert.equal(simulation.step(2 ** 40), "finished");
  assert.equal(simulation.status(), "finished");
  const { steps, mass } = simulation.summary();
  assert.equal(steps, 20);
  assertClose(mass.final, mass.initial);
});

test("divergence is a status, not an exception", () => {
  const simulation = umsrd.simulation(smallCell, ["scheme.stabilizer=none", "steps=100000"]);
  assert.equal(simulation.run(), "diverged");
  assert.equal(simulation.summary().divergence.step, simulation.steps() + 1);
});

test("fields are the initial data, the state and the exact solution at the centers", () => {
  const simulation = umsrd.simulation({ ...smallCell, exact: { u: "x - t" } });
  const { x } = simulation.geometry();
  simulation.step();
  assert.deepEqual(simulation.fieldNames(), ["u"]);
  assert.deepEqual(simulation.componentNames(), ["u"]);
  assert.deepEqual(simulation.initialField("u"), x);
  assertClose(simulation.exactField("u")[2], 0.2);
  assertClose(simulation.field("u")[2], 0.2);
  assert.equal(umsrd.simulation(smallCell).exactField("u"), null);
});

test("a 2D geometry describes the region above a wall", () => {
  const geometry = umsrd.simulation("paper-9").geometry();
  const { edges, sizes, walls } = geometry;
  assert.equal(geometry.dimension, 2);
  assert.deepEqual(geometry.cells, [80, 80]);
  assert.deepEqual([edges[0].length, edges[1].length], [81, 81]);
  assert.ok(geometry.cell instanceof Int32Array);
  assert.equal(geometry.cell.at(-1), 80 * 80 - 1);
  assertClose(sum(sizes), 0.5, 1e-12);
  assertClose(sum(sizes.map((size, i) => size * geometry.x[i])), 0.225, 1e-12);
  assertClose(sum(sizes.map((size, i) => size * geometry.y[i])), 0.37125, 1e-12);

  assert.equal(geometry.cut_cells.length, 96);
  for (const { volume, fraction, outline } of geometry.cut_cells) {
    const [loop] = outline;
    const area = sum(loop.map(([x, y], i) => loop.at(i - 1)[0] * y - loop.at(i - 1)[1] * x)) / 2;
    assertClose(area, sizes[volume]);
    assertClose(fraction, area * 6400, 1e-10);
  }
  assert.ok(walls.length >= 4 * 96);
  for (let i = 0; i < walls.length; i += 2) assertClose(walls[i + 1], 0.35 + 0.3 * walls[i]);
});

test("a recorded step holds the arithmetic of merging", () => {
  const simulation = umsrd.simulation(smallCell);
  assert.deepEqual(simulation.record().stages, []);
  assert.deepEqual(simulation.neighborhoods(), [{ owner: 5, members: [5, 4], weights: [1, 1] }]);
  assert.equal(simulation.stepRecorded(), "running");

  // Cells 4 and 5 hold 0.45 and 0.51. Upwinding takes them to 0.4 and 0.51 - 2.5 * 0.06.
  const merged = (0.4 + 0.2 * 0.36) / 1.2;
  const record = simulation.record();
  assert.deepEqual([record.step, record.time, record.stages.length], [1, 0, 1]);
  const [stage] = record.stages;
  assert.deepEqual(stage.before, [simulation.initialField("u")]);
  assert.deepEqual(stage.after, [simulation.field("u")]);
  assert.deepEqual(stage.activity, simulation.activity());
  assertClose(stage.star[0][5], 0.36);
  assertClose(stage.averaged[0][5], merged);
  assertClose(stage.averages[0].updated[0], merged);
  assertClose(stage.activity[0].max_update, 0.15);
  assert.equal(stage.activity[0].s, 1);

  const cell = simulation.inspect(5);
  assertClose(cell.local_cfl, 2.5);
  assertClose(cell.center[0], 0.51);
  assertClose(cell.update[0], -0.15);
  assertClose(sum(cell.shares.map(({ weight, value }) => weight * value[0])), merged);
  const inflow = cell.faces.find(({ neighbor }) => neighbor === 4);
  assert.equal(inflow.boundary, null);
  assert.equal(inflow.normal[0], -1);
  assertClose(inflow.flux[0], -0.45);
});

test("a face on the boundary names its side", () => {
  const boundary = { left: "initial", right: "outflow" };
  const simulation = umsrd.simulation({ ...smallCell, boundary });
  simulation.stepRecorded();
  const side = (volume) => simulation.inspect(volume).faces.find((face) => face.neighbor === null);
  assert.deepEqual([side(0).boundary, side(9).boundary], ["left", "right"]);
});

test("restoring a snapshot repeats the run bit for bit", () => {
  const simulation = umsrd.simulation(smallCell);
  simulation.step(3);
  const snapshot = simulation.snapshot();
  simulation.run();
  const end = simulation.field("u");
  simulation.restore(snapshot);
  assert.equal(simulation.steps(), 3);
  simulation.run();
  assert.deepEqual(simulation.field("u"), end);
});

test("a study advances in slices to its report", () => {
  const study = umsrd.paper(5);
  assert.equal(study.advance(0), false);
  assert.ok(study.progress() < 1);
  assert.equal(study.advance(Infinity), true);
  assert.equal(study.progress(), 1);
  const { comparisons, figures } = study.report();
  assert.ok(comparisons.length > 0 && comparisons.every(({ matches }) => matches));
  assert.ok(figures[0].panels[0].series[0].y.length > 0);
});

test("runUntil lands on a time, after whole steps of timeStep()", () => {
  const simulation = umsrd.simulation("paper-5");
  const length = simulation.timeStep();
  assertClose(length, simulation.summary().time_step);
  assert.equal(simulation.runUntil(2.5 * length), "running");
  assert.equal(simulation.steps(), 3);
  assertClose(simulation.time(), 2.5 * length);
  simulation.runUntil(length);
  assert.equal(simulation.steps(), 3);
  assert.throws(() => simulation.runUntil(Number.NaN), { name: "InputError", key: "time" });
});

test("waves() gives a Riemann problem's, from left to right", () => {
  const burgers = (left, right) =>
    umsrd.simulation({
      grid: { cells: [8] },
      equation: { type: "burgers" },
      riemann: { left: { u: left }, right: { u: right }, position: 0.5 },
      steps: 1,
    });
  assert.deepEqual(burgers(3, 1).waves(), [{ kind: "shock", slowest: 2, fastest: 2 }]);
  assert.deepEqual(burgers(1, 3).waves(), [{ kind: "rarefaction", slowest: 1, fastest: 3 }]);
  const [fan, ...others] = umsrd.simulation("sod").waves();
  assertClose(fan.slowest, -Math.sqrt(1.4));
  assert.deepEqual(
    others.map(({ kind }) => kind),
    ["contact", "shock"],
  );
  assert.deepEqual(umsrd.simulation("paper-5").waves(), []);
});
