// The s of um-srd against the update, by the paper's formula and by a problem's own.
import { toFailure } from "./protocol.js";

/** @import { Geometry, ProblemJson, Solver } from "./protocol.js" */

/**
 * A formula that leaves [0, 1] at some update has a refusal in place of its curve.
 * @typedef {{paper: number[], own?: number[], refusal?: string}} BlendCurves
 */

/** Where the curves are sampled, as powers of ten. */
export const UPDATE_DECADES = Array.from({ length: 201 }, (_, i) => i / 10 - 17.5);

/**
 * @param {Solver} solver
 * @param {ProblemJson} problem
 * @param {Geometry} geometry The curves are for its smallest cell.
 * @returns {BlendCurves}
 */
export function blendCurves(solver, { scheme, parameters }, { cut_cells }) {
  const { p, tau, epsilon, indicator } = scheme;
  const alpha = cut_cells.reduce((least, { fraction }) => Math.min(least, fraction), 1);
  const updates = UPDATE_DECADES.map((decade) => 10 ** decade);
  // The rest of a problem may be long to read, and has no bearing on s.
  const bare = { parameters, grid: { cells: [4] }, equation: {}, initial: { u: 0 }, steps: 1 };
  const curve = (/** @type {string | undefined} */ blend) => [
    ...solver.blend({ ...bare, scheme: { p, tau, epsilon, indicator, blend } }, updates, alpha),
  ];
  const paper = curve(undefined);
  try {
    return { paper, own: scheme.blend && curve(scheme.blend) };
  } catch (error) {
    return { paper, refusal: toFailure(error).reason };
  }
}
