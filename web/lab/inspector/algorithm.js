// A scheme's step, line by line: each formula, and the same with one cell's numbers put in.
import { stabilizerOf } from "../../api/description.js";
import { averageOf, factor, number } from "./stabilizers/explanation.js";
import { flux } from "./stabilizers/flux.js";
import { srd } from "./stabilizers/srd.js";
import { umSrd } from "./stabilizers/um-srd.js";
import { umSrdSplit } from "./stabilizers/um-srd-split.js";

/** @import { Cell, Inspection, Phase, Stage } from "../../worker/lab-inspection.js" */

/**
 * @typedef {object} CellStep One component of one cell, in one stage of a step.
 * @property {import("../../worker/protocol.js").Scene} scene
 * @property {string} stabilizer
 * @property {Inspection} inspection
 * @property {Stage} stage
 * @property {Cell} cell
 * @property {number} component
 */

/** @type {Partial<Record<string, import("./stabilizers/explanation.js").Explanation>>} */
export const EXPLANATIONS = { srd, "um-srd": umSrd, "um-srd-split": umSrdSplit, flux };

/** Longer sums are cut short. */
const MOST_TERMS = 6;

const sum = (/** @type {string[]} */ terms) =>
  [...terms.slice(0, MOST_TERMS), ...(terms.length > MOST_TERMS ? ["…"] : [])].join(" + ");

/**
 * @param {string} stabilizer
 * @param {import("../../api/types.js").ProblemJson} scheme
 * @returns {Record<Phase, string[]>}
 */
export const formulasOf = (stabilizer, scheme) => ({
  fluxes: [
    `F = the flux out through each face, from U${scheme.order === 2 ? " and its slopes" : ""}`,
  ],
  star: ["U^{*}_{i} = U_{i} + ΔU_{i}", "ΔU_{i} = − [[Δt|V_{i}]] Σ length · F"],
  indicator: ["s_{j} = how far neighborhood j is switched on, from 0 to 1"],
  average: [averageOf("U*")],
  blend: ["U^{new}_{i} = the stabilized state"],
  mean: ["U^{n+1} = ½ (U^{n} + U^{new} of the second stage)"],
  ...EXPLANATIONS[stabilizer]?.formulas(scheme),
});

/** @param {CellStep} step */
function neighborhoodsOf({ scene, stage, cell }) {
  return cell.shares.flatMap(({ neighborhood: j }) =>
    j === null ? [] : [{ ...scene.neighborhoods[j], ...stage.neighborhoods[j] }],
  );
}

/** @param {CellStep} step */
function indicatorLines(step) {
  const { indicator } = EXPLANATIONS[step.stabilizer] ?? {};
  const { scheme } = step.scene.problem;
  return neighborhoodsOf(step).map(
    (one) =>
      indicator?.(one.owner, one, scheme, step.component) ?? `s_{${one.owner}} = ${number(one.s)}`,
  );
}

/** @param {CellStep} step */
function averageLines(step) {
  const { stabilizer, stage, component: c } = step;
  const averages = EXPLANATIONS[stabilizer]?.averages ?? [["U*", "star", "updated"]];
  return neighborhoodsOf(step).flatMap(({ owner, members, weights, ...results }) => {
    const masses = members.map(
      (i, k) =>
        `${weights[k] === 1 ? "" : `${number(weights[k])} · `}${number(stage.cells[i].fraction)}`,
    );
    return averages.map(([name, of, result]) => {
      const terms = members.map((i, k) => `${masses[k]} · ${factor(stage.cells[i][of][c])}`);
      return `Q_{${owner}}[${name}] = [[${sum(terms)}|${sum(masses)}]] = ${number(results[result][c])}`;
    });
  });
}

/** @param {CellStep} step */
function shareLines({ scene, stabilizer, stage, cell, component: c }) {
  const after = number(cell.after[c]);
  if (cell.shares.length === 0) return [`U^{new} = ${after}`];
  const spill = cell.spill[c] ? ` + ${factor(cell.spill[c])} of spill` : "";
  if (cell.shares[0].neighborhood === null) return [`U^{new} = U*${spill} = ${after}`];
  const explanation = EXPLANATIONS[stabilizer];
  const shares = cell.shares.flatMap(({ neighborhood: j, value }) => {
    if (j === null) return `On its own, U*${spill} = ${number(value[c])}`;
    const from = { ...scene.neighborhoods[j], ...stage.neighborhoods[j] };
    const terms = explanation?.terms?.(from, cell, c);
    const formula = explanation?.share?.(from, cell, c, scene.problem.scheme);
    return [
      ...(terms ? [`In M_{${from.owner}}:  ${terms.join(",  ")}`] : []),
      `From M_{${from.owner}}:  ${formula ? `${formula}${spill} = ` : ""}${number(value[c])}`,
    ];
  });
  const terms = cell.shares.map(({ weight, value }) => `${number(weight)} · ${factor(value[c])}`);
  return [...shares, `U^{new} = ${sum(terms)} = ${after}`];
}

/**
 * @param {Phase} phase
 * @param {CellStep} step
 * @returns {string[]}
 */
export function numbersOf(phase, step) {
  const { scene, stabilizer, inspection, cell, component: c } = step;
  const alone =
    neighborhoodsOf(step).length === 0 ? ["This cell is in no small cell’s neighborhood."] : [];
  switch (phase) {
    case "fluxes": {
      const name = (/** @type {Cell["faces"][0]} */ { neighbor, boundary }) =>
        neighbor ?? (boundary === "solids" ? "wall" : boundary);
      return [
        cell.faces
          .map((face) => `F_{→${name(face)}}\u00a0=\u00a0${number(face.flux[c])}`)
          .join(",  "),
      ];
    }
    case "star": {
      // Fluxes that nearly cancel get enough digits to show what is left.
      const largest = Math.max(...cell.faces.map(({ length, flux }) => Math.abs(length * flux[c])));
      const lost = Math.log10(
        (largest * inspection.timeStep) / Math.abs(cell.update[c] * cell.size),
      );
      const digits = Number.isFinite(lost) ? Math.max(5, Math.min(15, Math.ceil(lost) + 3)) : 5;
      const terms = cell.faces.map(({ length, flux }) =>
        scene.geometry.dimension === 1
          ? factor(flux[c], digits)
          : `${factor(length, digits)} · ${factor(flux[c], digits)}`,
      );
      return [
        `ΔU = − [[${number(inspection.timeStep)}|${number(cell.size)}]] (${sum(terms)}) =\u00a0${number(cell.update[c])}`,
        `U* = ${number(cell.before[c])} + ${factor(cell.update[c])} = ${number(cell.star[c])}`,
      ];
    }
    case "indicator":
      return [...alone, ...indicatorLines(step)];
    case "average":
      return [
        ...alone,
        ...averageLines(step),
        ...(stabilizerOf(stabilizer).has_shutoff ? [] : shareLines(step)),
      ];
    case "blend":
      return shareLines(step);
    default: {
      const [first, second] = inspection.stages.map(({ cells }) => cells[cell.volume]);
      if (inspection.result === undefined) return ["The run diverges in this step."];
      const result = c === 0 ? ` = ${number(inspection.result)}` : "";
      return [`U^{n+1} = ½ (${number(first.before[c])} + ${factor(second.after[c])})${result}`];
    }
  }
}
