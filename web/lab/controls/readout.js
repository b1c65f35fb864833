// The numbers under a panel. Their rows stay the same throughout a run, so that nothing jumps.
import { css, html, nothing } from "lit";
import { stabilizerOf } from "../../api/description.js";
import { formatNumber } from "../../views/common/format.js";
import { fieldSymbol, inWords, loadTitle } from "../../views/common/labels.js";
import { isSigned, ROUNDING } from "../../views/state/shared-scale.js";

/** @import { Summary } from "../../api/types.js" */
/** @import { LabState } from "../../views/state/lab-state.js" */
/** @import { RunFrame } from "../../worker/protocol.js" */

export const readoutStyles = css`
  .numbers-below { position: relative; flex: none; margin: 0.2em 0.6em 0; }
  .readout {
    display: grid; grid-template-columns: repeat(auto-fit, minmax(11.5em, 1fr)); gap: 0 1.4em;
    margin: 0; font: 0.8125em / 1.45 var(--sans); font-variant-numeric: tabular-nums;
  }
  .readout div { display: flex; gap: 0.5em; min-width: 0; white-space: nowrap; }
  @container (min-width: 30em) {
    .one .readout { display: flex; flex-wrap: wrap; justify-content: center; }
    .one .readout div { flex: 0 0 11.5em; min-width: max-content; justify-content: center; }
    .one .readout div.long { flex-basis: 15.5em; }
  }
  .readout dt { overflow: hidden; text-overflow: ellipsis; color: var(--muted); }
  .readout dd { flex: none; margin: 0; }
  .readout.signed .long { grid-column: 1 / -1; }
  .readout.forces { grid-template-columns: repeat(auto-fit, minmax(8.5em, 1fr)); }
  .readout:is(.motion, .coefficients) { grid-template-columns: repeat(auto-fit, minmax(min(100%, 15.5em), 1fr)); }
  .four .readout:first-child { min-height: 5.8em; align-content: start; }
  .readout.signed div:first-child > * { color: var(--ink); font-weight: 600; }
  .readout:has(~ .cause) { visibility: hidden; }
  .cause { position: absolute; inset: 0; margin: 0; font: 0.8125em / 1.35 var(--sans); color: var(--danger); }
`;

/** @param {Summary} summary */
function blendText({ s_range }) {
  const ends = (s_range ?? [undefined]).map((s) => formatNumber(s, 3));
  return [...new Set(ends)].join(" to ");
}

/**
 * @param {RunFrame} run
 * @param {LabState["view"]} view
 */
function fieldRows({ summary, low, high }, view) {
  if (!summary.fields[view.field]) {
    return [["Range", `${formatNumber(low, 3)} to ${formatNumber(high, 3)}`]];
  }
  const { max_abs, l1_error, linf_error, drift } = summary.fields[view.field];
  const change = ["Largest change", drift === 0 ? "exactly 0" : formatNumber(drift)];
  const error = l1_error === undefined ? undefined : ["L¹ error", formatNumber(l1_error)];
  const headline = view.quantity === "error" ? ["Largest error", formatNumber(linf_error)] : change;
  const size = [`max |${fieldSymbol(view.field)}|`, formatNumber(max_abs)];
  return isSigned(view) ? [headline, ...(error ? [error] : [])] : [size, error ?? change];
}

/** @type {["lift" | "drag" | "moment", string][]} */
const LOADS = [
  ["lift", "The force on all the solids, across the stream"],
  ["drag", "The force on all the solids, along the stream"],
  ["moment", "The moment on all the solids, about the reference’s center"],
];

/**
 * @param {RunFrame} run
 * @param {LabState["scene"]} scene
 */
function forceRows({ wall, hasStream, samples }, { problem }) {
  const last = samples.at(-1);
  if (!wall || !last || !(hasStream || problem.reference)) return [];
  // Rounding in the pressure all round would otherwise read as a force.
  const noise = ROUNDING * Math.max(1, Math.hypot(last.lift, last.drag));
  return LOADS.flatMap(([load, meaning]) => {
    const value = last[load];
    if (value === null) return [];
    return [[loadTitle(load, problem), formatNumber(Math.abs(value) < noise ? 0 : value), meaning]];
  });
}

/**
 * How the first solid that the problem moves does so.
 * @param {RunFrame} run
 * @param {LabState["scene"]} scene
 */
function motionRows({ summary: { bodies } }, { problem: { solids } }) {
  const item = bodies.findIndex((_, i) => solids[i].motion || solids[i].body);
  if (item < 0) return [];
  const { u, v, angle } = bodies[item];
  const name = bodies.length > 1 ? `Solid ${item + 1}’s` : "Solid’s";
  // Rounding in a rate would otherwise read as a motion.
  const [across, up, turn] = [u, v, angle].map((value) =>
    formatNumber(Math.abs(value) < 1e-9 ? 0 : value, 3),
  );
  return [
    [`${name} velocity`, `(${across}, ${up})`, "That of its pivot, along x and y"],
    [`${name} turn`, `${turn}°`, "Counterclockwise, from where the problem puts it"],
  ];
}

/**
 * @param {NonNullable<Summary["divergence"]>} divergence
 * @param {string[]} fieldNames
 */
function causeOf({ cell, reason, fields }, fieldNames) {
  const [, item, deed] = reason.match(/^solids\[(\d+)\](.*)/) ?? [];
  if (item) return `Solid ${Number(item) + 1}${deed}.`;
  const blamed = Math.max(0, fieldNames.indexOf(reason.split(" ")[0]));
  const value =
    fields[blamed] === null
      ? ""
      : `: ${fieldSymbol(fieldNames[blamed])}\u00a0=\u00a0${formatNumber(fields[blamed], 3)}`;
  return `In cell ${cell}, ${inWords(reason)}${value}.`;
}

/**
 * What has happened in a run, for beside its name.
 * @param {RunFrame} run
 */
export const remarksOn = ({
  isBehind,
  summary: { steady, time, divergence, retried_steps, first_order_cells },
}) =>
  [
    isBehind && !steady && !divergence && `Ended at t = ${formatNumber(time, 4)}`,
    steady && `Steady at t = ${formatNumber(time, 4)}`,
    retried_steps > 0 && `Steps retried: ${retried_steps}`,
    first_order_cells > 0 && `First-order cells: ${first_order_cells}`,
  ]
    .filter(Boolean)
    .join(". ");

/**
 * @param {string[][]} rows Each a name, a value and perhaps a meaning.
 * @param {string} [kind] A class.
 */
export const factsView = (rows, kind = "") =>
  html`<dl class="readout ${kind}">
    ${rows.map(([name, value, meaning]) => html`<div title=${meaning ?? nothing} class=${name.length > 10 || name === "Blend s" ? "long" : ""}><dt>${name}</dt><dd>${value}</dd></div>`)}
  </dl>`;

/**
 * A diverged run's numbers are those before the failure, which can look perfect. The cause covers them.
 * @param {RunFrame} run
 * @param {LabState} state
 * @param {boolean} isBrief Whether to give only the numbers of the plotted field.
 */
export function readoutView(run, { scene, view }, isBrief = false) {
  const { stabilizer, summary } = run;
  const more = [
    ["Mass", formatNumber(summary.mass.final, 7)],
    ...(stabilizerOf(stabilizer).has_shutoff ? [["Blend s", blendText(summary)]] : []),
  ];
  const rows = [...fieldRows(run, view), ...(isBrief ? [] : more)];
  // In a list of their own, so that no break between rows parts them.
  const forces = forceRows(run, scene);
  const motion = motionRows(run, scene);
  return html`<div class="numbers-below">
    ${factsView(rows, isSigned(view) ? "signed" : "")}
    ${forces.length > 0 ? factsView(forces, scene.problem.reference ? "coefficients" : "forces") : undefined}
    ${motion.length > 0 ? factsView(motion, "motion") : undefined}
    ${summary.divergence && html`<p class="cause">${causeOf(summary.divergence, scene.fieldNames)}</p>`}
  </div>`;
}
