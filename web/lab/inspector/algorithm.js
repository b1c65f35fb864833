// A scheme's step, line by line: each formula, and the same with one cell's numbers put in.
import { formatNumber } from "../../views/common/format.js";

/** @import { Cell, Inspection, Stage, Phase } from "../../worker/lab-inspection.js" */

/**
 * @typedef {object} Working One component of one cell, in one pass.
 * @property {import("../../worker/protocol.js").Scene} scene
 * @property {string} stabilizer
 * @property {Inspection} inspection
 * @property {Stage} stage
 * @property {Cell} cell
 * @property {number} c
 */

/** Longer sums are cut short. */
const MOST_TERMS = 6;

/** @type {(mean: string, scheme: Record<string, any>) => string} */
const sloped = (mean, { order }) => (order === 2 ? `(${mean} + slope term)` : mean);
const n = (/** @type {number | undefined} */ value) => formatNumber(value, 5);
const factor = (/** @type {number} */ value, digits = 5) =>
  value < 0 ? `(${formatNumber(value, digits)})` : formatNumber(value, digits);
const sum = (/** @type {string[]} */ terms) =>
  [...terms.slice(0, MOST_TERMS), ...(terms.length > MOST_TERMS ? ["…"] : [])].join(" + ");

/**
 * @param {Phase} phase
 * @param {string} stabilizer
 * @param {Record<string, any>} scheme
 */
export function formulasOf(phase, stabilizer, scheme) {
  const split = stabilizer === "um-srd-split";
  const slope = scheme.order === 2 ? " + slope term" : "";
  const mean = (/** @type {string} */ of) =>
    `Q_{j}[${of}] = [[Σ w_{ij} α_{i} ${of.replace("*", "^{*}")}_{i}|Σ w_{ij} α_{i}]]`;
  switch (phase) {
    case "fluxes":
      return [
        `F = the flux out through each face, from U${scheme.order === 2 ? " and its slopes" : ""}`,
      ];
    case "star":
      return ["U^{*}_{i} = U_{i} + ΔU_{i}", "ΔU_{i} = − [[Δt|V_{i}]] Σ length · F"];
    case "indicator":
      if (split) {
        return [
          "m = [[max α_{i} ‖ΔU_{i}‖|CFL]]",
          "d = max ‖U_{i} − Q_{j}[U]‖",
          "s_{j} = min(1, (m / (τ d))^{p})",
        ];
      }
      return [
        scheme.indicator === "unnormalized"
          ? "η = max ‖ΔU_{i}‖"
          : "η = [[max ‖ΔU_{i}‖|ε + max ‖ΔU_{i}‖]]",
        "s_{j} = [[η^{p}|η^{p} + τ^{p}]]",
      ];
    case "average":
      if (split) return [mean("U"), mean("ΔU")];
      return [
        mean("U*"),
        ...(stabilizer === "srd" ? [`U^{new}_{i} = Σ w_{ij} ${sloped("Q_{j}[U*]", scheme)}`] : []),
      ];
    case "blend":
      if (stabilizer === "flux") {
        return [
          "U^{new}_{i} = U_{i} + α_{i} ΔU_{i} + (1 − α_{i}) · the mean ΔU of its block + shares of what other cut cells leave out",
        ];
      }
      return split
        ? [`U^{new}_{i} = Σ w_{ij} (U_{i} + Q_{j}[ΔU] + s_{j} (Q_{j}[U] − U_{i}${slope}))`]
        : [`U^{new}_{i} = Σ w_{ij} ((1 − s_{j}) U^{*}_{i} + s_{j} ${sloped("Q_{j}[U*]", scheme)})`];
    default:
      return ["U^{n+1} = ½ (U^{n} + U^{new} of the second stage)"];
  }
}

/** @param {Working} working */
function heldBy({ scene, stage, cell }) {
  return cell.shares.flatMap(({ neighborhood: j }) =>
    j === null ? [] : [{ ...scene.neighborhoods[j], ...stage.neighborhoods[j] }],
  );
}

/** @param {Working} working */
function indicatorLines(working) {
  const { tau, p, epsilon, indicator } = working.scene.problem.scheme;
  return heldBy(working).map(({ owner, max_update, eta, change, spread, s }) => {
    if (working.stabilizer === "um-srd-split") {
      const formula = `s_{${owner}} = min(1, (${n(change)} / (${n(tau)} · ${n(spread)}))^{${p}})`;
      if (spread === 0) return `d = 0: there is nothing to flatten, and s_{${owner}} = ${n(s)}`;
      const guarded = s === 1 && change < tau * spread;
      return guarded
        ? `${formula} is raised, to keep the state physical: s = 1`
        : `${formula} = ${n(s)}`;
    }
    const ratio =
      indicator === "unnormalized"
        ? ""
        : `[[${n(max_update)}|${n(epsilon)} + ${n(max_update)}]] = `;
    const power = `(${n(eta)})^{${p}}`;
    return `η = ${ratio}${n(eta)},  s_{${owner}} = [[${power}|${power} + (${n(tau)})^{${p}}]] = ${n(s)}`;
  });
}

/** @param {Working} working */
function averageLines(working) {
  const { stage, c } = working;
  return heldBy(working).flatMap(({ owner, members, weights, state, update, updated }) => {
    const masses = members.map(
      (i, k) => `${weights[k] === 1 ? "" : `${n(weights[k])} · `}${n(stage.cells[i].fraction)}`,
    );
    /** @type {(name: string, key: "before" | "update" | "star", result: number[]) => string} */
    const line = (name, key, result) => {
      const terms = members.map((i, k) => `${masses[k]} · ${factor(stage.cells[i][key][c])}`);
      return `Q_{${owner}}[${name}] = [[${sum(terms)}|${sum(masses)}]] = ${n(result[c])}`;
    };
    return working.stabilizer === "um-srd-split"
      ? [line("U", "before", state), line("ΔU", "update", update)]
      : [line("U*", "star", updated)];
  });
}

/** @param {Working} working */
function blendLines({ scene, stabilizer, stage, cell, c }) {
  const slope = scene.problem.scheme.order === 2 ? " + slope term" : "";
  const [before, star, after] = [cell.before[c], cell.star[c], n(cell.after[c])];
  if (cell.shares.length === 0) return [`U^{new} = ${after}`];
  if (cell.shares[0].neighborhood === null) return [`U^{new} = U* = ${after}`];
  const offers = cell.shares.map(({ neighborhood: j, value }) => {
    if (j === null) return `On its own, U* = ${n(value[c])}`;
    const { s, state, update, updated } = stage.neighborhoods[j];
    const formula = {
      "um-srd": `(1 − ${n(s)}) · ${factor(star)} + ${n(s)} · ${sloped(factor(updated[c]), scene.problem.scheme)} = `,
      "um-srd-split": `${n(before)} + ${factor(update[c])} + ${n(s)} · (${n(state[c])} − ${factor(before)}${slope}) = `,
    }[stabilizer];
    return `From M_{${scene.neighborhoods[j].owner}}:  ${formula ?? ""}${n(value[c])}`;
  });
  const terms = cell.shares.map(({ weight, value }) => `${n(weight)} · ${factor(value[c])}`);
  return [...offers, `U^{new} = ${sum(terms)} = ${after}`];
}

/**
 * @param {Phase} phase
 * @param {Working} working
 * @returns {string[]}
 */
export function numbersOf(phase, working) {
  const { scene, stabilizer, inspection, cell, c } = working;
  const alone = heldBy(working).length === 0 ? ["No small cell leans on this one."] : [];
  switch (phase) {
    case "fluxes": {
      const name = (/** @type {Cell["faces"][0]} */ { neighbor, boundary }) =>
        neighbor ?? (boundary === "solids" ? "wall" : boundary);
      return [
        cell.faces.map((face) => `F_{→${name(face)}}\u00a0=\u00a0${n(face.flux[c])}`).join(",  "),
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
        `ΔU = − [[${n(inspection.timeStep)}|${n(cell.size)}]] (${sum(terms)}) =\u00a0${n(cell.update[c])}`,
        `U* = ${n(cell.before[c])} + ${factor(cell.update[c])} = ${n(cell.star[c])}`,
      ];
    }
    case "indicator":
      return [...alone, ...indicatorLines(working)];
    case "average":
      return [
        ...alone,
        ...averageLines(working),
        ...(stabilizer === "srd" ? blendLines(working) : []),
      ];
    case "blend":
      return blendLines(working);
    default: {
      const [first, second] = inspection.stages.map(({ cells }) => cells[cell.volume]);
      if (inspection.result === undefined) return ["The run diverges in this step."];
      const result = c === 0 ? ` = ${n(inspection.result)}` : "";
      return [`U^{n+1} = ½ (${n(first.before[c])} + ${factor(second.after[c])})${result}`];
    }
  }
}
