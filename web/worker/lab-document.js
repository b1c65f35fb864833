// What a lab saves: its problem file, and a run's state.

/** @import { LabSession } from "./lab-session.js" */
/** @import { Problem, Setup, Solver } from "./protocol.js" */

/**
 * resolve() leaves these to each equation. share.test.js checks them against the command.
 * @param {Problem} problem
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
 * @param {string} text
 * @returns {any} JSON if it parses as JSON, and text otherwise.
 */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * The problem as it was written, with the settings put in. The core has accepted both already.
 * @param {Solver} solver
 * @param {Setup} setup
 */
function written(solver, { source, settings }) {
  const isPreset = typeof source === "string" && !source.includes("{");
  const text = typeof source === "string" ? source : JSON.stringify(source);
  const root = Object(isPreset ? solver.preset(source) : parsed(text));
  for (const setting of settings) {
    const [key, ...rest] = setting.split("=");
    const steps = key.trim().match(/[^.[\]]+/g) ?? [];
    const last = String(steps.pop());
    const value = parsed(rest.join("=").trim());
    let parent = root;
    for (const step of steps) {
      const child = Object.hasOwn(parent, step) && parent[step];
      parent[step] = child && typeof child === "object" ? child : {};
      parent = parent[step];
    }
    if (value === null && Array.isArray(parent)) parent.splice(Number(last), 1);
    else parent[last] = value;
  }
  return root;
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
    return typeof single === "string" ? single : value;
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
 * @returns {Problem}
 */
export function problemFile({ solver }, setup) {
  const resolved = solver.resolve(setup.source, setup.settings);
  const file = relinked(resolved, written(solver, setup));
  spellOutEquation(file);
  return file;
}

/** @param {number} value */
const allDigits = (value) => (Object.is(value, -0) ? "-0" : String(value));

/**
 * A run's state, as `umsrd run --out` writes it.
 * @param {LabSession} session
 * @param {number} index
 */
export function stateTable({ runs }, index) {
  const { simulation } = runs[index];
  const { dimension, x, y, sizes } = simulation.geometry();
  const columns = {
    x,
    ...(dimension === 2 && { y }),
    volume: sizes,
    ...Object.fromEntries(simulation.fieldNames().map((name) => [name, simulation.field(name)])),
  };
  const values = Object.values(columns);
  const rows = Array.from(x, (_, i) => `${values.map((column) => allDigits(column[i]))}\n`);
  return { steps: simulation.steps(), csv: new Blob([`${Object.keys(columns)}\n`, rows.join("")]) };
}
