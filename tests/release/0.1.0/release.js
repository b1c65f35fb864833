// What the JavaScript tests of this release share.
import { readFileSync } from "node:fs";
import { shapeCheck } from "../support/contains.js";

export const stored = (path) => readFileSync(new URL(`stored/${path}`, import.meta.url), "utf8");

export const assertShape = shapeCheck(
  JSON.parse(readFileSync(new URL("shapes.json", import.meta.url), "utf8")),
);

/** Cells of width 0.1, but for cell 5. Cells 3 to 6 hold 0.35, 0.45, 0.51 and 0.57; dt is 0.05. */
export const LINE = {
  grid: { cells: [10], small_cells: [{ index: 5, fraction: 0.2 }], layout: "shrink" },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "x" },
  exact: { u: "x - t" },
  scheme: { stabilizer: "srd", weights: "merge", premerge: "none" },
  steps: 20,
};
