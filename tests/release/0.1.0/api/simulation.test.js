// A simulation's methods, and the keys of what they return.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../../build/web/umsrd.mjs";
import { assertContains } from "../../support/contains.js";
import { assertShape, LINE, stored } from "../release.js";

const solver = await load();

test("a simulation steps, runs and returns to a snapshot", () => {
  const simulation = solver.simulation(LINE);
  assert.deepEqual([simulation.step(), simulation.step(4)], ["running", "running"]);
  assertContains([simulation.steps(), simulation.time(), simulation.progress()], [5, 0.25, 0.25]);
  const [kept, initial, exact] = ["field", "initialField", "exactField"].map((method) =>
    simulation[method]("u"),
  );
  assertShape([kept, initial, exact], ["Float64Array"]);
  assertContains([initial[5], exact[5]], [0.51, 0.26]);

  const snapshot = simulation.snapshot();
  assert.equal(simulation.run(), "finished");
  assert.notDeepEqual(simulation.field("u"), kept);
  simulation.restore(snapshot);
  assert.equal(simulation.status(), "running");
  assert.deepEqual(simulation.field("u"), kept);

  snapshot.dispose();
  assert.throws(() => simulation.restore(snapshot));
  simulation.dispose();
  assert.throws(() => simulation.step());
});

test("a recorded step is the one worked out by hand", () => {
  const star = 0.51 - 2.5 * (0.51 - 0.45);
  const merged = (0.4 + 0.2 * star) / 1.2;
  const simulation = solver.simulation(LINE);
  assert.equal(simulation.stepRecorded(), "running");

  assertShape(simulation.neighborhoods(), ["Neighborhood"]);
  assertContains(simulation.neighborhoods(), [{ owner: 5, members: [5, 4], weights: [1, 1] }]);
  assertShape(simulation.activity(), ["Activity"]);

  const record = simulation.record();
  assertShape(record, "StepRecord");
  assertContains(record, { step: 1, time: 0, time_step: 0.05 });
  const states = ["before", "star", "averaged", "after"].map((key) => record.stages[0][key][0][5]);
  assertContains(states, [0.51, star, merged, merged]);

  const volume = simulation.inspect(5);
  assertShape(volume, "VolumeRecord");
  assertContains(volume, {
    ...{ volume: 5, size: 0.02, fraction: 0.2, center: [0.51, 0] },
    ...{ before: [0.51], update: [star - 0.51], star: [star], after: [merged] },
    shares: [{ neighborhood: 0, weight: 1, value: [merged] }],
  });
  assertContains(
    volume.faces.find((face) => face.neighbor === 4),
    { boundary: null, length: 1, center: [0.5, 0], flux: [-0.45] },
  );
});

test("a gas on a floor has its geometry, boundaries and summary", () => {
  const simulation = solver.simulation(stored("problems/gas.json"));
  assert.deepEqual(simulation.fieldNames().slice(0, 4), ["rho", "u", "v", "p"]);
  assert.deepEqual(simulation.componentNames(), ["rho", "rho_u", "rho_v", "energy"]);
  const geometry = simulation.geometry();
  assertShape(geometry, "Geometry");
  assertContains(geometry, { dimension: 2, cells: [4, 4] });
  const { x, y, sizes, cell, walls } = geometry;
  assertContains([x[1], y[1], sizes[1], cell[1], walls[1]], [0.375, 0.225, 0.0125, 1, 0.2]);

  simulation.stepRecorded();
  const sides = (volume) =>
    simulation
      .inspect(volume, 1)
      .faces.flatMap((face) => face.boundary ?? [])
      .sort();
  assert.deepEqual(sides(0), ["left", "solids"]);
  assert.deepEqual(sides(15), ["right", "top"]);

  const summary = simulation.summary();
  assertShape(summary, "Summary");
  assertShape(summary, "GasSummary");
  assertShape(summary.fields.p, "Errors");
  assertShape(summary.fields.p.wall_error, "number");
  assertContains(summary, { status: "running", steps: 1, mass: { initial: 1.6, final: 1.6 } });
});

test("shallow water has its fields, and no exact one that was not given", () => {
  const simulation = solver.simulation(stored("problems/water.json"));
  assertShape(simulation.summary(), "WaterSummary");
  assert.deepEqual(simulation.fieldNames().slice(0, 4), ["h", "u", "v", "surface"]);
  assert.equal(simulation.exactField("u"), null);
  simulation.stepRecorded();
  assert.ok(simulation.inspect(0).faces.some((face) => face.boundary === "bottom"));
});

test("divergence is a status", () => {
  const simulation = solver.simulation(LINE, ["scheme.stabilizer=none", "steps=10000"]);
  assert.equal(simulation.run(), "diverged");
  const { divergence } = simulation.summary();
  assertShape(divergence, "Divergence");
  assertContains(divergence, { step: simulation.steps() + 1, cell: 5, position: [0.51, 0] });
});
