// What the core says of itself. The build asks it, so that the page can draw without waiting.
import { description } from "#core";

/** @import { ProblemJson, StabilizerDescription } from "./types.js" */

export const MAX_FILE_BYTES = description.max_file_bytes;
export const STABILIZER_NAMES = description.stabilizers.map(({ name }) => name);

/**
 * @param {string} name In any case, as the core takes it.
 * @returns {Partial<StabilizerDescription> & {label: string}}
 */
export const stabilizerOf = (name) =>
  description.stabilizers.find((one) => one.name === name.toLowerCase()) ?? { label: name };

/**
 * The equations and the scheme's choices in a resolved problem's dimension.
 * @param {ProblemJson} problem
 */
export const offeredFor = ({ grid }) => description.dimensions[grid.cells.length];

/** @param {ProblemJson} problem */
export const equationOf = (problem) =>
  offeredFor(problem).equations.find(({ type }) => type === problem.equation.type);

/**
 * A flux's own name, in place of "default".
 * @param {ProblemJson} problem
 * @param {string} flux
 */
export const fluxOf = (problem, flux = problem.scheme.flux) =>
  flux === "default" ? (equationOf(problem)?.fluxes[0] ?? flux) : flux;

/**
 * What a key of `scheme` that is a choice may be in a problem.
 * @param {ProblemJson} problem
 * @param {string} key
 * @returns {string[]}
 */
export function choicesOf(problem, key) {
  if (key === "order") return ["1", "2"];
  return (key === "flux" ? equationOf(problem)?.fluxes : offeredFor(problem).choices[key]) ?? [];
}

/** Whether a step is two Runge-Kutta stages and their mean. @param {ProblemJson} problem */
export const hasTwoStages = ({ scheme }) => scheme.order === 2 && scheme.integrator !== "hancock";
