import { averageOf, factor, number } from "./explanation.js";

const slope = (/** @type {number} */ order) => (order === 2 ? " + slope term" : "");

/** @type {import("./explanation.js").Explanation} */
export const umSrdSplit = {
  formulas: ({ order }) => ({
    indicator: [
      "m = [[max α_{i} ‖ΔU_{i}‖|CFL]]",
      "d = max ‖U_{i} − Q_{j}[U]‖",
      "s_{j} = min(1, (m / (τ d))^{p})",
    ],
    average: [averageOf("U"), averageOf("ΔU")],
    blend: [`U^{new}_{i} = Σ w_{ij} (U_{i} + Q_{j}[ΔU] + s_{j} (Q_{j}[U] − U_{i}${slope(order)}))`],
  }),

  indicator(j, { change, spread, s }, { tau, p }) {
    if (spread === 0) return `d = 0: there is nothing to flatten, and s_{${j}} = ${number(s)}`;
    const formula = `s_{${j}} = min(1, (${number(change)} / (${number(tau)} · ${number(spread)}))^{${p}})`;
    return s === 1 && change < tau * spread
      ? `${formula} is raised, to keep the state physical: s = 1`
      : `${formula} = ${number(s)}`;
  },

  averages: [
    ["U", "before", "state"],
    ["ΔU", "update", "update"],
  ],

  share: ({ s, state, update }, { before }, c, { order }) =>
    `${number(before[c])} + ${factor(update[c])} + ${number(s)} · (${number(state[c])} − ${factor(before[c])}${slope(order)})`,
};
