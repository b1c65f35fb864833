import { factor, number, sloped } from "./explanation.js";

/** @type {import("./explanation.js").Explanation} */
export const umSrd = {
  formulas: (scheme) => ({
    indicator: [
      scheme.indicator === "unnormalized"
        ? "η = max ‖ΔU_{i}‖"
        : "η = [[max ‖ΔU_{i}‖|ε + max ‖ΔU_{i}‖]]",
      "s_{j} = [[η^{p}|η^{p} + τ^{p}]]",
    ],
    blend: [
      `U^{new}_{i} = Σ w_{ij} ((1 − s_{j}) U^{*}_{i} + s_{j} ${sloped("Q_{j}[U*]", scheme)})`,
    ],
  }),

  indicator(j, { max_update, eta, s }, { tau, p, epsilon, indicator }) {
    const update = number(max_update);
    const ratio =
      indicator === "unnormalized" ? "" : `[[${update}|${number(epsilon)} + ${update}]] = `;
    const power = `(${number(eta)})^{${p}}`;
    return `η = ${ratio}${number(eta)},  s_{${j}} = [[${power}|${power} + (${number(tau)})^{${p}}]] = ${number(s)}`;
  },

  share: ({ s, updated }, { star }, c, scheme) =>
    `(1 − ${number(s)}) · ${factor(star[c])} + ${number(s)} · ${sloped(factor(updated[c]), scheme)}`,
};
