import { averageOf, sloped, slopedMean } from "./explanation.js";

/** @type {import("./explanation.js").Explanation} */
export const srd = {
  formulas: (problem) => ({
    average: [averageOf("U*"), `U^{new}_{i} = Σ w_{ij} ${sloped("Q_{j}[U*]", problem)}`],
  }),

  share: (from, step) =>
    step.scene.problem.scheme.order === 2 ? { term: slopedMean(from, step) } : {},
};
