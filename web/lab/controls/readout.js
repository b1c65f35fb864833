// The numbers under a panel.
import { css, html } from "lit";
import { stabilizerOf } from "../../api/description.js";
import { formatNumber } from "../../views/common/format.js";
import { fieldSymbol } from "../../views/common/labels.js";
import { isSigned } from "../../views/state/shared-scale.js";

/** @import { Summary } from "../../api/types.js" */

export const readoutStyles = css`
  .readout {
    margin: 0.2em 10px 0 50px;
    font: 0.8125em / 1.55 var(--sans); font-variant-numeric: tabular-nums;
  }
  .readout div { display: flex; justify-content: space-between; gap: 0.5em; white-space: nowrap; }
  .readout dt { color: var(--muted); }
  .readout dd { margin: 0; }
  .single .readout:not(.signed) {
    display: flex; flex-wrap: wrap; justify-content: center; column-gap: 1.8em;
  }
  .readout.signed div:first-child {
    align-items: baseline; margin-bottom: 0.2em; border-bottom: 1px solid var(--rule);
  }
  .readout.signed div:first-child dt { color: var(--ink); }
  .readout.signed div:first-child dd { font-size: 1.5em; font-weight: 600; }
`;

/** @param {Summary} summary */
function blendText({ s_range }) {
  const ends = (s_range ?? [undefined]).map((s) => formatNumber(s, 3));
  return [...new Set(ends)].join(" to ");
}

/**
 * @param {import("../../worker/protocol.js").RunFrame} run
 * @param {import("../../views/state/view.js").View} view
 */
function fieldRows({ summary, low, high }, view) {
  if (!summary.fields[view.field]) {
    return [["Range", `${formatNumber(low, 3)} to ${formatNumber(high, 3)}`]];
  }
  const { max_abs, l1_error, linf_error, drift } = summary.fields[view.field];
  const change = ["Largest change", drift === 0 ? "exactly 0" : formatNumber(drift)];
  const error = l1_error === undefined ? undefined : ["L¹ error", formatNumber(l1_error)];
  const signed = isSigned(view);
  const headline = view.quantity === "error" ? ["Largest error", formatNumber(linf_error)] : change;
  const size = [`max |${fieldSymbol(view.field)}|`, formatNumber(max_abs)];
  return signed ? [headline, ...(error ? [error] : [])] : [size, error ?? change];
}

/**
 * @param {import("../../worker/protocol.js").RunFrame} run
 * @param {import("../../views/state/view.js").View} view
 */
export function readoutView(run, view) {
  const { stabilizer, summary } = run;
  const signed = isSigned(view);
  const rows = [
    ...fieldRows(run, view),
    ...(summary.steady ? [["Steady at t", formatNumber(summary.time, 4)]] : []),
    ["Mass", formatNumber(summary.mass.final, 7)],
    ...(stabilizerOf(stabilizer).has_shutoff ? [["Blend s", blendText(summary)]] : []),
    ...(summary.retried_steps > 0 ? [["Steps retried", summary.retried_steps]] : []),
    ...(summary.first_order_cells > 0 ? [["First-order cells", summary.first_order_cells]] : []),
  ];
  return html`<dl class="readout ${signed ? "signed" : ""}">
    ${rows.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}
  </dl>`;
}
