// Settings that were written for the released Sod presets, whose data were formulas.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { problemFile } from "../../web/worker/lab-document.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { assertClose } from "./support.js";

const solver = await load();

for (const source of ["sod", "sod-tilted"]) {
  test(`${source} keeps its exact solution when a setting changes its initial data`, () => {
    const coarse = "grid.cells=20";
    const setup = { source, settings: [coarse, "initial.u=0.01"] };
    const session = new LabSession(solver);
    session.load(setup, "srd");
    session.show({ field: "rho", quantity: "error" });
    const { simulation } = session.run;
    const unchanged = solver.simulation(source, [coarse]);
    for (const one of [simulation, unchanged]) one.run();
    assertClose(simulation.initialField("u")[0], 0.01);
    for (const field of simulation.fieldNames()) {
      const expected = unchanged.exactField(field);
      for (const [i, value] of simulation.exactField(field).entries())
        assertClose(value, expected[i], 1e-12, field);
    }
    assert.match(problemFile(session, setup).exact.rho, /rho_shocked/);
  });
}

test("the old formulas can still be set, and other settings keep the waves", () => {
  const fileOf = (...settings) => problemFile({ solver }, { source: "sod", settings });
  assert.deepEqual(Object.keys(fileOf("exact.p=p_star").exact).sort(), ["p", "rho", "u"]);
  assert.equal(fileOf("initial.u=1", "exact=null").exact, undefined);
  assert.ok(fileOf("parameters.cx=1").riemann);
  assert.ok(fileOf("parameters.c=2", "riemann.left.p=c").riemann);
});
