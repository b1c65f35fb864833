// What a lab saves: its problem file, and a run's state.
import { equationOf } from "../api/description.js";
import { tableAt } from "./lab-inspection.js";
import { landedAt } from "./landing.js";

/** @import { LabSession } from "./lab-session.js" */
/** @import { ProblemJson, Setup } from "./protocol.js" */

/**
 * Adds the defaults that resolve() leaves to the equation. An unknown one is refused later.
 * @param {ProblemJson} problem
 */
function spellOutEquation(problem) {
  const { equation, initial } = problem;
  const { coefficients = [], optional_fields = [] } = equationOf(problem) ?? {};
  for (const { name, per_axis, defaults } of coefficients) {
    const replaced = coefficients.some(
      (one) => one.alternative_to === name && one.name in equation,
    );
    if (defaults.length > 0 && !replaced) equation[name] ??= per_axis ? defaults : defaults[0];
  }
  const hasFormulas = Object.keys(initial ?? {}).some((key) => key !== "table");
  if (hasFormulas) for (const name of optional_fields) initial[name] ??= 0;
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
  const written = solver.tidy(setup.source, setup.settings);
  /** @type {ProblemJson[]} */
  const solids = written.solids ?? [];
  // resolve() writes a list of one loop as that loop.
  for (const solid of solids) if (solid.polygon?.length === 1) [solid.polygon] = solid.polygon;
  const file = relinked(resolved, written);
  // An outline that is placed by expressions stays an outline, so that it follows the parameters.
  for (const [item, { outline, scale, rotation, offset }] of solids.entries()) {
    if (![scale, rotation, offset].flat().some((value) => typeof value === "string")) continue;
    const placement = Object.entries({ scale, rotation, offset }).filter(
      ([, value]) => (value ?? null) !== null,
    );
    const { polygon: _, ...others } = file.solids[item];
    file.solids[item] = { outline, ...Object.fromEntries(placement), ...others };
  }
  // In 2D, resolve() makes a point of a single position, which no pair of expressions need follow.
  if (file.riemann && typeof written.riemann?.position === "string")
    file.riemann.position = written.riemann.position;
  spellOutEquation(file);
  return file;
}

/**
 * @param {LabSession} session
 * @param {Setup} setup
 * @returns {ProblemJson}
 */
export const resolved = ({ solver }, { source, settings }) => solver.resolve(source, settings);

/**
 * The initial data of a Riemann problem, as the core writes them out in formulas.
 * @param {LabSession} session
 * @param {ProblemJson} file
 * @returns {ProblemJson}
 */
export const initialFormulas = ({ solver }, file) =>
  solver.tidy(JSON.stringify(file), ["exact=null"]).initial;

/**
 * A run's state, as `umsrd run --out` writes it, or else that at a position within the coming step.
 * @param {LabSession} session
 * @param {import("./lab-inspection.js").StepPosition} [position]
 * @param {number} time A later one than that of its last whole step, if the panel shows that.
 */
export function stateTable(session, position, time = 0) {
  const { simulation } = session.run;
  const within = position && tableAt(session, position);
  const landed = !within && landedAt(simulation, time, () => simulation.csv());
  if (landed) return { moment: `t-${Number(time.toPrecision(6))}`, csv: new Blob([landed]) };
  const moment = within
    ? `step-${simulation.steps() + 1}-stage-${position.stage + 1}-${position.phase}`
    : `step-${simulation.steps()}`;
  return { moment, csv: new Blob([within ?? simulation.csv()]) };
}

/**
 * @param {LabSession} session
 * @param {"field" | "initialField"} source
 * @param {string} field
 * @param {number} volume
 */
export const valueIn = ({ run }, source, field, volume) => run.simulation[source](field)[volume];

/**
 * The initial state of the first volume, by field, as a start for what a reader then types.
 * @param {LabSession} session
 * @returns {Record<string, number>}
 */
export function firstState({ run: { simulation } }) {
  const names = simulation.fieldNames().slice(0, simulation.componentNames().length);
  return Object.fromEntries(
    names.map((name) => [name, Number(simulation.initialField(name)[0].toPrecision(6))]),
  );
}
