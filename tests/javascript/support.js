import assert from "node:assert/strict";
import { load } from "../../build/web/umsrd.mjs";

/** Ten cells, of which cell 5 is small. The uncut width is 0.1 and the time step 0.05. */
export const smallCell = {
  version: 1,
  grid: { cells: [10], small_cells: [{ index: 5, fraction: 0.2 }], layout: "shrink" },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "x" },
  scheme: { cfl: 0.5, stabilizer: "srd", weights: "merge", premerge: "none" },
  steps: 20,
};

export function assertClose(actual, expected, tolerance = 1e-14, what = "value") {
  const message = `${what}: ${actual} is not within ${tolerance} of ${expected}`;
  assert.ok(Math.abs(actual - expected) <= tolerance, message);
}

/** Loads the solver, and gives its WebAssembly module and memory too. */
export async function loadAndSpy(test) {
  await load(); // The first load also instantiates the decoder that unpacks the core.
  const spy = test.mock.method(WebAssembly, "instantiate");
  const umsrd = await load();
  assert.equal(spy.mock.callCount(), 1);
  const [call] = spy.mock.calls;
  spy.mock.restore();
  const exports = Object.values((await call.result).exports);
  const memory = exports.find((item) => item instanceof WebAssembly.Memory);
  return { umsrd, memory, module: call.arguments[0] };
}

/** Gas at rest in a closed box, round a disk with any further keys. */
export const diskInGas = (keys = {}) => ({
  grid: { cells: [20, 20] },
  solids: [{ circle: { center: [0.33, 0.51], radius: 0.14 }, ...keys }],
  equation: { type: "euler" },
  initial: { rho: "1 + x", p: 1 },
  boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
  scheme: { order: 2, integrator: "rk2" },
  end_time: 1,
});
