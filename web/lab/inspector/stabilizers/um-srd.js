import { sloped, slopedMean } from "./explanation.js";
import { difference, fraction, number, power, product, sum, worked } from "./terms.js";

/** @type {import("./explanation.js").Explanation} */
export const umSrd = {
  formulas: (problem) => ({
    indicator: [
      problem.scheme.indicator === "unnormalized"
        ? "η = max ‖ΔU_{i}‖"
        : "η = [[max ‖ΔU_{i}‖|ε + max ‖ΔU_{i}‖]]",
      `s_{j} = ${problem.scheme.blend ?? "[[η^{p}|η^{p} + τ^{p}]]"}`,
    ],
    blend: [
      `U^{new}_{i} = Σ w_{ij} ((1 − s_{j}) U^{*}_{i} + s_{j} ${sloped("Q_{j}[U*]", problem)})`,
    ],
  }),

  indicator({ owner, max_update, eta, s }, { scene }) {
    const { tau, p, epsilon, indicator, blend } = scene.problem.scheme;
    const ratio = fraction(max_update, sum(epsilon, max_update));
    const papers = fraction(power(eta, p), sum(power(eta, p), power(tau, p)));
    return [
      `η = ${indicator === "unnormalized" ? number(eta) : worked(ratio, eta)}`,
      `s_{${owner}} = ${blend ? `${blend} = ${number(s)}` : worked(papers, s)}`,
    ];
  },

  share: (from, step) => ({
    term: sum(
      product(difference(1, from.s), step.cell.star[step.component]),
      product(from.s, slopedMean(from, step)),
    ),
  }),
};
