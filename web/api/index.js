// The solver as an ES module, for browsers, workers and Node.js. It touches no DOM.
import { createSolver } from "./solver.js";
import { compile } from "./wasm.js";

export { InputError } from "./errors.js";

/**
 * Starts an instance of the core, with a memory of its own.
 * @param {{module?: WebAssembly.Module}} [options] `module` is the core, if already compiled.
 * @returns {Promise<import("./solver.js").Solver>}
 */
export async function load({ module } = {}) {
  return createSolver(module ?? (await compile()));
}
