import { averageOf, sloped } from "./explanation.js";

/** @type {import("./explanation.js").Explanation} */
export const srd = {
  formulas: (scheme) => ({
    average: [averageOf("U*"), `U^{new}_{i} = Σ w_{ij} ${sloped("Q_{j}[U*]", scheme)}`],
  }),
};
