// A scheme's step, line by line: each formula, and the same with one cell's numbers put in.
import { stabilizerOf } from "../../api/description.js";
import { fluxFormulas } from "./flux-formulas.js";
import { averageOf, workedAverage } from "./stabilizers/explanation.js";
import { flux } from "./stabilizers/flux.js";
import { srd } from "./stabilizers/srd.js";
import { fraction, negative, number, product, sum, worked } from "./stabilizers/terms.js";
import { umSrd } from "./stabilizers/um-srd.js";
import { umSrdSplit } from "./stabilizers/um-srd-split.js";

/** @import { Cell, Phase } from "../../worker/lab-inspection.js" */
/** @import { CellStep, Explanation } from "./stabilizers/explanation.js" */

/** @type {Partial<Record<string, Explanation>>} */
export const EXPLANATIONS = { srd, "um-srd": umSrd, "um-srd-split": umSrdSplit, flux };

/**
 * @param {string} stabilizer
 * @param {import("../../api/types.js").ProblemJson} problem
 * @returns {Record<Phase, string[]>}
 */
export const formulasOf = (stabilizer, problem) => ({
  fluxes: fluxFormulas(problem),
  star: [
    "U^{*}_{i} = U_{i} + ΔU_{i}",
    `ΔU_{i} = − [[Δt|V_{i}]] Σ length · F${problem.equation.type === "shallow_water" ? " + any loss to friction or drying" : ""}`,
  ],
  indicator: ["s_{j} = how far neighborhood j is switched on, from 0 to 1"],
  average: [averageOf("U*")],
  blend: ["U^{new}_{i} = the stabilized state"],
  mean: ["U^{n+1} = ½ (U^{n} + U^{new} of the second stage)"],
  ...EXPLANATIONS[stabilizer]?.formulas(problem),
});

/** @type {(step: CellStep, j: number) => import("./stabilizers/explanation.js").Averaged} */
const neighborhoodAt = ({ scene, stage }, j) => ({
  ...scene.neighborhoods[j],
  ...stage.neighborhoods[j],
});

/** @param {CellStep} step */
const neighborhoodsOf = (step) =>
  step.cell.shares.flatMap(({ neighborhood: j }) => (j === null ? [] : [neighborhoodAt(step, j)]));

/** @param {CellStep} step */
function fluxLines({ cell, component }) {
  const name = (/** @type {Cell["faces"][0]} */ { neighbor, boundary }) =>
    neighbor ?? (boundary === "solids" ? "wall" : boundary);
  const fluxes = cell.faces.map(
    (face) => `F_{→${name(face)}}\u00a0=\u00a0${number(face.flux[component])}`,
  );
  return [fluxes.join(",  ")];
}

/** @param {CellStep} step */
function updateLines({ scene, inspection, cell, component: c }) {
  const outflows = cell.faces.map(({ length, flux }) =>
    scene.geometry.dimension === 1 ? flux[c] : product(length, flux[c]),
  );
  const inflow = negative(product(fraction(inspection.timeStep, cell.size), sum(...outflows)));
  return [
    `ΔU = ${worked(cell.source[c] ? sum(inflow, cell.source[c]) : inflow, cell.update[c])}`,
    `U* = ${worked(sum(cell.before[c], cell.update[c]), cell.star[c])}`,
  ];
}

/** @param {CellStep} step */
function indicatorLines(step) {
  const { indicator } = EXPLANATIONS[step.stabilizer] ?? {};
  return neighborhoodsOf(step).flatMap(
    (one) => indicator?.(one, step) ?? `s_{${one.owner}} = ${number(one.s)}`,
  );
}

/** @param {CellStep} step */
function averageLines(step) {
  const { stabilizer, stage, component: c } = step;
  const averages = EXPLANATIONS[stabilizer]?.averages ?? [["U*", "star", "updated"]];
  return neighborhoodsOf(step).flatMap((one) =>
    averages.map(([name, of, result]) => {
      const { text } = workedAverage(one, stage, (cell) => cell[of][c], one[result][c]);
      return `Q_{${one.owner}}[${name}] = ${text}`;
    }),
  );
}

/** @param {CellStep} step */
function shareLines(step) {
  const { stabilizer, cell, component: c } = step;
  const { share, result } = EXPLANATIONS[stabilizer] ?? {};
  const [after, spill] = [cell.after[c], cell.spill[c]];
  if (cell.shares.length === 0) {
    return [`U^{new} = ${result ? worked(result(step), after) : number(after)}`];
  }
  const alone = (/** @type {number} */ value) =>
    spill ? `U* + spill = ${worked(sum(cell.star[c], spill), value)}` : `U* = ${number(value)}`;
  if (cell.shares[0].neighborhood === null) return [`U^{new} = ${alone(after)}`];
  const shares = cell.shares.flatMap(({ neighborhood: j, value }) => {
    if (j === null) return `On its own, ${alone(value[c])}`;
    const from = neighborhoodAt(step, j);
    const { lines = [], term } = share?.(from, step) ?? {};
    const given = term ? worked(spill ? sum(term, spill) : term, value[c]) : number(value[c]);
    return [...lines, `From M_{${from.owner}}:  ${given}`];
  });
  const parts = cell.shares.map(({ weight, value }) => product(weight, value[c]));
  return [...shares, `U^{new} = ${worked(sum(...parts), after)}`];
}

/** @param {CellStep} step */
function meanLines({ inspection, cell, component: c }) {
  if (inspection.diverges) return ["The run diverges in this step."];
  const [first, second] = inspection.stages.map(({ cells }) => cells[cell.volume]);
  return [`U^{n+1} = ${worked(product(0.5, sum(first.before[c], second.after[c])))}`];
}

/**
 * @param {Phase} phase
 * @param {CellStep} step
 * @returns {string[]}
 */
export function numbersOf(phase, step) {
  const alone =
    neighborhoodsOf(step).length === 0 ? ["This cell is in no small cell’s neighborhood."] : [];
  const { has_shutoff } = stabilizerOf(step.stabilizer);
  return {
    fluxes: () => fluxLines(step),
    star: () => updateLines(step),
    indicator: () => [...alone, ...indicatorLines(step)],
    average: () => [...alone, ...averageLines(step), ...(has_shutoff ? [] : shareLines(step))],
    blend: () => shareLines(step),
    mean: () => meanLines(step),
  }[phase]();
}
