// Solids that a program moves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { assertClose, diskInGas } from "./support.js";

const solver = await load();

test("a steered solid goes to its target at the given speed, and the mesh follows", () => {
  const simulation = solver.simulation(diskInGas());
  const [key, start] = [simulation.meshKey(), simulation.snapshot()];
  simulation.step(2);
  const { celerity, ...still } = simulation.summary().bodies[0];
  assert.deepEqual(still, { x: 0, y: 0, angle: 0, u: 0, v: 0, spin: 0, relative_speed: 0 });
  assert.deepEqual(simulation.bodies(), [{ ...still, celerity }]);
  assert.equal(simulation.meshKey(), key);

  const from = simulation.time();
  simulation.steer(0, { x: 0.1 }, 0.5);
  simulation.runUntil(from + 0.1);
  assertClose(simulation.summary().bodies[0].x, 0.05, 1e-12);
  assert.notEqual(simulation.meshKey(), key);
  simulation.runUntil(from + 0.3);
  const { bodies, mass, mesh } = simulation.summary();
  assertClose(bodies[0].x, 0.1, 1e-12);
  assertClose(mass.final, mass.initial, 1e-12);
  assert.equal(simulation.field("p").length, mesh.control_volumes);

  simulation.restore(start);
  assert.equal(simulation.meshKey(), key);
});

test("a released solid's motion carries it on from where it is", () => {
  const simulation = solver.simulation(diskInGas({ motion: { y: "0.2*t" } }));
  simulation.steer(0, {});
  simulation.runUntil(0.1);
  assert.equal(simulation.summary().bodies[0].y, 0);
  simulation.release(0);
  simulation.runUntil(0.2);
  assertClose(simulation.summary().bodies[0].y, 0.02, 1e-12);
});

test("wrong steering is refused, and says where", () => {
  const simulation = solver.simulation(diskInGas());
  assert.throws(() => simulation.steer(0, null), { key: "target" });
  assert.throws(() => simulation.steer(0, { y: Number.NaN }), { key: "y" });
  assert.throws(() => simulation.steer(0, {}, -1), { key: "speed" });
  assert.throws(() => simulation.steer(1, {}), { key: "solid" });
  assert.throws(() => simulation.release(1), { key: "solid" });
});

test("an input on the way gives the run of a problem that lists it", () => {
  const live = solver.simulation(diskInGas());
  live.step(3);
  assert.ok(live.canSteer());
  const input = { time: live.time(), steer: 0, y: 0.1, speed: 1 };
  live.addInput(input);
  const listed = solver.simulation({ ...diskInGas(), inputs: [input] });
  for (const simulation of [live, listed]) simulation.runUntil(0.2);
  assert.equal(live.bodies()[0].y, 0.1);
  assert.deepEqual(live.field("p"), listed.field("p"));
  assert.throws(() => live.addInput(input), { key: "input.time" });
  assert.throws(() => live.addInput({ ...input, x: Number.NaN }), { key: "x" });
  assert.throws(() => live.addInput({ time: 1, add: { q: 1 } }), { key: "input.add.q" });
});
