import { averageOf, factor, number } from "./explanation.js";

/** @type {import("./explanation.js").Explanation} */
export const umSrdSplit = {
  formulas: () => ({
    indicator: [
      "m = how fast the neighborhood changes, at most [[‖Q_{j}[ΔU]‖|CFL]]",
      "d = how far its members are, or are about to be, from their mean",
      "s_{j} = min(1, (m / (10 τ d))^{2p}), raised as far as the local bounds need",
    ],
    average: [averageOf("U"), averageOf("ΔU")],
    blend: [
      "r_{i} = κ_{i} (ΔU_{i} − Q_{j}[ΔU]), less Q_{j} of that",
      "H_{i} = Q_{j}[ΔU] + r_{i},  L_{i} = Q_{j}[U*] − U_{i}",
      "U^{new}_{i} = Σ w_{ij} (U_{i} + H_{i} + s_{j} (L_{i} − H_{i})) + spill",
    ],
  }),

  indicator(j, { change, spread, s_by_component }, { tau, p }, c) {
    const s = s_by_component[c];
    const plain = Math.min(1, (change / (10 * tau * spread)) ** (2 * p));
    if (s === 0 && plain !== 0) return `There is nothing to flatten, so s_{${j}} = 0`;
    const formula = `min(1, (${number(change)} / (10 · ${number(tau)} · ${number(spread)}))^{${2 * p}})`;
    return s > plain * (1 + 1e-9)
      ? `${formula} = ${number(plain)} is raised by a guard: s_{${j}} = ${number(s)}`
      : `s_{${j}} = ${formula} = ${number(s)}`;
  },

  averages: [
    ["U", "before", "state"],
    ["ΔU", "update", "update"],
  ],

  terms({ members, update, stable_shares, relaxation, averaged_change }, { volume }, c) {
    const member = members.indexOf(volume);
    const at = member * update.length + c;
    return [
      `κ = ${number(stable_shares[member])}`,
      `r = ${number(relaxation[at])}`,
      `H = ${number(update[c] + relaxation[at])}`,
      `L = ${number(averaged_change[at])}`,
    ].map((term) => term.replaceAll(" ", "\u00a0"));
  },

  share({ members, update, s_by_component, relaxation, averaged_change }, { volume, before }, c) {
    const at = members.indexOf(volume) * update.length + c;
    const off = factor(update[c] + relaxation[at]);
    return `${number(before[c])} + ${off} + ${number(s_by_component[c])} · (${number(averaged_change[at])} − ${off})`;
  },
};
