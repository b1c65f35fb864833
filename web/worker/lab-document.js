// What a lab saves: its problem file, and a run's state.

/** @import { LabSession } from "./lab-session.js" */
/** @import { ProblemJson, Setup } from "./protocol.js" */

/**
 * resolve() leaves these to each equation. share.test.js checks them against the command.
 * @param {ProblemJson} problem
 */
function spellOutEquation({ equation, initial, grid }) {
  const axes = grid.cells.length;
  if (equation.type === "advection" && equation.stream_function === undefined) {
    equation.velocity ??= [1, 0].slice(0, axes);
  }
  if (equation.type === "euler") equation.gamma ??= 1.4;
  if (equation.type === "shallow_water") {
    equation.gravity ??= 9.81;
    equation.bed ??= 0;
  }
  if (equation.type === "euler" || equation.type === "shallow_water") {
    for (const name of ["u", "v"].slice(0, axes)) initial[name] ??= 0;
  }
}

/**
 * Puts back the expressions that resolve() has turned into numbers.
 * @param {any} value
 * @param {any} original
 * @returns {any}
 */
function relinked(value, original) {
  if (typeof value === "number") {
    const [single] = [original].flat();
    return typeof single === "string" && Number(single) !== value ? single : value;
  }
  if (typeof value !== "object") return value;
  const part = (/** @type {string | number} */ key) =>
    relinked(value[key], typeof original === "string" ? original : original?.[key]);
  if (Array.isArray(value)) return value.map((_, index) => part(index));
  return Object.fromEntries(Object.keys(value).map((key) => [key, part(key)]));
}

/**
 * The problem file of a setup: every default is spelled out, and yet a number that was written in
 * terms of the parameters still is.
 * @param {LabSession} session
 * @param {Setup} setup
 * @returns {ProblemJson}
 */
export function problemFile({ solver }, setup) {
  const resolved = solver.resolve(setup.source, setup.settings);
  const file = relinked(resolved, solver.tidy(setup.source, setup.settings));
  spellOutEquation(file);
  return file;
}

/**
 * A run's state, as `umsrd run --out` writes it.
 * @param {LabSession} session
 * @param {number} index
 */
export function stateTable({ runs }, index) {
  const { simulation } = runs[index];
  return { steps: simulation.steps(), csv: new Blob([simulation.csv()]) };
}
