// The inspector's first line: which flux a scheme takes, from what, and its formula.
import { fluxOf, hasTwoStages } from "../../api/description.js";
import { choiceName } from "../../worker/panel-labels.js";

/** @import { ProblemJson } from "../../api/types.js" */

const MEAN = "½ (f_{L} + f_{R})";

/** @type {Partial<Record<string, string[]>>} L is the cell's side of a face, and R the other. */
const FORMULAS = {
  upwind: ["F = the velocity out through the face × the value on the side that it comes from"],
  godunov: [
    "F = f(W), where W is the state on the face in the exact solution of the Riemann problem",
  ],
  roe: [
    `F = ${MEAN} − ½ |A| (U_{R} − U_{L}),`,
    "where A is the Jacobian of f at Roe’s mean state, with an entropy fix",
  ],
  hll: [
    "F = [[S_{R} f_{L} − S_{L} f_{R} + S_{L} S_{R} (U_{R} − U_{L})|S_{R} − S_{L}]],",
    "where S_{L} ≤ 0 ≤ S_{R} bound the speeds of the waves",
  ],
  hllc: ["That is HLL’s flux with the middle wave put back (Toro, Spruce and Speares 1994)"],
  rusanov: [`F = ${MEAN} − ½ S (U_{R} − U_{L}),`, "where S is the speed of the fastest wave"],
};

/** @param {ProblemJson} problem */
function sourceOf(problem) {
  if (problem.scheme.order === 1) return "U";
  if (hasTwoStages(problem)) return "U and its slopes";
  return "face values that U and its slopes predict at the half step, t + Δt/2";
}

/** @param {ProblemJson} problem */
export function fluxFormulas(problem) {
  // Every flux comes to the same thing for advection.
  const flux = problem.equation.type === "advection" ? "upwind" : fluxOf(problem);
  const formula = FORMULAS[flux] ?? [];
  const usesSides = formula.some((line) => line.includes("f_{L}"));
  return [
    `F = the ${choiceName(flux)} flux out through each face, from ${sourceOf(problem)}`,
    ...formula,
    ...(usesSides ? ["(f is the equation’s flux, L is inside the face, and R is outside)"] : []),
  ];
}
