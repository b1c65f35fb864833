// Histories, states, shut-offs and matrices through the JavaScript API.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";

const solver = await load();

test("a state goes out as CSV and comes back, and a history's row names its gauges", () => {
  const settings = ["grid.cells=20", 'gauges=[{"name": "Pier 1", "position": 0.51}]'];
  const first = solver.simulation("sod", settings);
  assert.equal(first.historyRow().residual, null);
  first.step(3);
  assert.equal(first.historyRow()["Pier 1.rho"], first.field("rho")[10]);
  const table = first.csv(["mach"]);
  assert.equal(solver.fileKind(table), "state");
  const second = solver.simulation("sod", [...settings, `initial.table=${JSON.stringify(table)}`]);
  assert.deepEqual(second.field("rho"), first.field("rho"));

  second.setField("rho", new Float64Array(20).fill(3));
  assert.equal(second.historyRow().rho_min, 3);
  assert.throws(() => second.setField("rho", ["3"]), { key: "values[0]" });
  assert.throws(() => second.csv(["speeed"]), { key: "columns" });
});

test("a blend's curve is the s that a run uses", () => {
  for (const blend of ["null", "min(1, alpha*update)"]) {
    const settings = ["scheme.stabilizer=um-srd", `scheme.blend=${blend}`];
    const simulation = solver.simulation("sliver", settings);
    simulation.step();
    const [{ s, max_update }] = simulation.activity();
    assert.deepEqual([...solver.blend("sliver", [0, max_update], 0.001, settings)], [0, s]);
  }
});

test("a matrix has its entries and its eigenvalues", () => {
  const settings = ["grid.cells=10", "scheme.stabilizer=um-srd"];
  const { entries, eigenvalues, spectral_radius } = solver.matrix("sliver", settings, 0);
  assert.ok(Math.abs(spectral_radius - 499) < 1e-9);
  const trace = entries.filter((_, k) => k % 11 === 0).reduce((sum, entry) => sum + entry);
  assert.ok(Math.abs(eigenvalues.reduce((sum, [real]) => sum + real, 0) - trace) < 1e-9);
  assert.throws(() => solver.matrix("sod"), { key: "equation.type" });
});
