// What a stabilizer's file gives the inspector, and the notation that such files share. The text
// is in the markup of ../math.js.
import { fraction, number, product, sum, worked, worth } from "./terms.js";

/** @import { Activity, Averages, Neighborhood, ProblemJson } from "../../../api/types.js" */
/** @import { Cell, Phase, Stage } from "../../../worker/lab-inspection.js" */
/** @import { Term } from "./terms.js" */

/** @typedef {Neighborhood & Activity & Averages} Averaged A neighborhood in one stage. */

/**
 * One component of one cell, in one stage of a step.
 * @typedef {object} CellStep
 * @property {import("../../../worker/protocol.js").Scene} scene
 * @property {string} stabilizer
 * @property {import("../../../worker/lab-inspection.js").Inspection} inspection
 * @property {Stage} stage
 * @property {Cell} cell
 * @property {number} component
 */

/**
 * Whatever is left out gets a generic line. All but the first put numbers in.
 * @typedef {object} Explanation
 * @property {(problem: ProblemJson) => Partial<Record<Phase, string[]>>} formulas In symbols.
 * @property {(of: Averaged, step: CellStep) => string[]} [indicator] The way to a neighborhood's s.
 * @property {[name: string, of: "before" | "update" | "star", result: "state" | "update" | "updated"][]} [averages]
 *   Those that a neighborhood takes.
 * @property {(from: Averaged, step: CellStep) => {lines?: string[], term?: Term}} [share]
 *   What one neighborhood gives a cell, and the lines that lead to it.
 * @property {(step: CellStep) => Term} [result] The new state, where there are no shares.
 */

/** The terms of a larger neighborhood's average would fill the page. */
export const MOST_MEMBERS = 25;

/** The formula for a neighborhood's average of a quantity. */
export const averageOf = (/** @type {string} */ name) =>
  `Q_{j}[${name}] = [[Σ w_{ij} α_{i} ${name.replace("*", "^{*}")}_{i}|Σ w_{ij} α_{i}]]`;

/**
 * A neighborhood's average of some values, worked out.
 * @param {Averaged} neighborhood
 * @param {Stage} stage
 * @param {(cell: Cell, member: number) => Term} termOf
 * @param {number} [result]
 */
export function workedAverage({ members, weights }, { cells }, termOf, result) {
  const sizes = members.map((i, k) =>
    weights[k] === 1 ? cells[i].fraction : product(weights[k], cells[i].fraction),
  );
  const total = sum(...members.map((i, k) => product(sizes[k], termOf(cells[i], k))));
  const mean = fraction(total, sum(...sizes));
  const value = result ?? worth(mean);
  const isLong = members.length > MOST_MEMBERS;
  return {
    value,
    text: isLong ? `${number(value)}, over ${members.length} cells` : worked(mean, value),
  };
}

/** Where a cell's component is, in a list by member and component. @type {(of: Averaged, step: CellStep) => number} */
export const placeIn = ({ members, state }, { cell, component }) =>
  members.indexOf(cell.volume) * state.length + component;

/** @type {(mean: string, problem: ProblemJson) => string} */
export const sloped = (mean, { scheme }) => (scheme.order === 2 ? `(${mean} + slope term)` : mean);

/** The numbers of sloped("Q[U*]"). @type {(from: Averaged, step: CellStep) => Term} */
export function slopedMean(from, step) {
  const mean = from.updated[step.component];
  return step.scene.problem.scheme.order === 2
    ? sum(mean, from.slope_terms[placeIn(from, step)])
    : mean;
}
