// What a stabilizer's file gives the inspector, and the notation that such files share. The text
// is in the markup of ../math.js.
import { formatNumber } from "../../../views/common/format.js";

/** @import { Activity, Averages, Neighborhood, ProblemJson } from "../../../api/types.js" */
/** @import { Cell, Phase } from "../../../worker/lab-inspection.js" */

/** @typedef {Neighborhood & Activity & Averages} Averaged A neighborhood in one stage. */

/**
 * Whatever is left out gets a generic line.
 * @typedef {object} Explanation
 * @property {(scheme: ProblemJson) => Partial<Record<Phase, string[]>>} formulas In symbols.
 * @property {(j: number, of: Averaged, scheme: ProblemJson, component: number) => string} [indicator]
 *   The numbers that lead to the s of cell j's neighborhood.
 * @property {[name: string, of: "before" | "update" | "star", result: keyof Averages][]} [averages]
 *   Those that a neighborhood takes.
 * @property {(from: Averaged, cell: Cell, component: number) => string[]} [terms]
 *   The values that `share` is made of.
 * @property {(from: Averaged, cell: Cell, component: number, scheme: ProblemJson) => string} [share]
 *   The numbers that lead to what one neighborhood gives a cell.
 */

export const number = (/** @type {number | undefined} */ value) => formatNumber(value, 5);

/** A number, in parentheses if it is negative. */
export const factor = (/** @type {number} */ value, digits = 5) =>
  value < 0 ? `(${formatNumber(value, digits)})` : formatNumber(value, digits);

/** @type {(mean: string, scheme: ProblemJson) => string} */
export const sloped = (mean, { order }) => (order === 2 ? `(${mean} + slope term)` : mean);

/** The formula for a neighborhood's average of a quantity. */
export const averageOf = (/** @type {string} */ name) =>
  `Q_{j}[${name}] = [[Σ w_{ij} α_{i} ${name.replace("*", "^{*}")}_{i}|Σ w_{ij} α_{i}]]`;
