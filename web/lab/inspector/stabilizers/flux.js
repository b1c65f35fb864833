import { difference, product, sum } from "./terms.js";

/** @type {import("./explanation.js").Explanation} */
export const flux = {
  formulas: () => ({
    blend: [
      "U^{new}_{i} = U_{i} + α_{i} ΔU_{i} + (1 − α_{i}) · the mean ΔU of its block + shares of what other cut cells leave out",
    ],
  }),

  result: ({ cell: { before, fraction, update, block_mean, received }, component: c }) =>
    sum(
      before[c],
      product(fraction, update[c]),
      product(difference(1, fraction), block_mean[c]),
      received[c],
    ),
};
