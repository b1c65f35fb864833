// Stored problem files open whole. stored/opened.json has what the release made of each.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import { load } from "../../../../build/web/umsrd.mjs";
import { assertClose } from "../../../javascript/support.js";
import { assertContains } from "../../support/contains.js";
import { stored } from "../release.js";

const solver = await load();
const schema = readFileSync(new URL("../../../../docs/problem.schema.json", import.meta.url));
const conforms = new Ajv({ strictTypes: false }).compile(JSON.parse(schema));

for (const [name, opened] of Object.entries(JSON.parse(stored("opened.json")))) {
  test(`${name} opens whole, and runs`, () => {
    const text = stored(`problems/${name}`);
    assertContains(solver.resolve(text), opened.resolved, name);
    if (name.endsWith(".json"))
      assert.ok(conforms(JSON.parse(text)), JSON.stringify(conforms.errors));

    // The mesh and the data show that the keys keep their meaning. Curves may be cut more finely.
    const simulation = solver.simulation(text);
    const { mesh, mass } = simulation.summary();
    const tolerance = /circle|level_set/.test(text) ? 0.02 : 1e-12;
    assertClose(mesh.fluid_volume, opened.fluid_volume, tolerance, "the fluid's volume");
    assertClose(mass.initial, opened.mass, tolerance, "the mass");
    assert.equal(simulation.run(), "finished");
  });
}

test("a file opens in each encoding, with any line ends", () => {
  const text = stored("problems/free-form.jsonc");
  const marked = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const utf16 = () => Buffer.from(marked, "utf16le");
  const utf32 = () => Buffer.from(Uint32Array.from(marked, (one) => one.codePointAt(0)).buffer);
  const files = [Buffer.from(marked), utf16(), utf16().swap16(), utf32(), utf32().swap32()];
  for (const file of [...files, text.replaceAll("\n", "\r")]) {
    assert.deepEqual(solver.resolve(file), solver.resolve(text));
  }
});

test("each equation keeps the defaults that a file may leave out", () => {
  const defaults = [
    ["advection", { u: "x*y" }, ["equation.velocity=[1, 0]"]],
    ["shallow_water", { h: "1 + x*y" }, ["equation.gravity=9.81", "equation.bed=0", "initial.u=0"]],
    ["euler", { rho: 1, p: "1 + x*y" }, ["equation.gamma=1.4", "initial.u=0", "initial.v=0"]],
  ];
  for (const [type, initial, spelledOut] of defaults) {
    const problem = { grid: { cells: [4, 4] }, equation: { type }, initial, steps: 2 };
    const [bare, full] = [[], spelledOut].map((settings) => {
      const simulation = solver.simulation(problem, settings);
      simulation.run();
      return simulation.summary().fields;
    });
    assert.deepEqual(bare, full, type);
  }
});
