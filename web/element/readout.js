// The numbers under a panel.
import { css, html } from "lit";
import { formatNumber } from "../views/format.js";

/** @typedef {import("../api/types.js").Summary} Summary */

export const readoutStyles = css`
  .readout {
    margin: 0.2em 10px 0 50px;
    font: 0.8125em / 1.55 var(--sans); font-variant-numeric: tabular-nums;
  }
  .readout div { display: flex; justify-content: space-between; gap: 0.5em; white-space: nowrap; }
  .readout dt { color: var(--muted); }
  .readout dd { margin: 0; }
`;

/** @param {Summary} summary */
function blendText({ s_range }) {
  const ends = (s_range ?? [undefined]).map((s) => formatNumber(s, 3));
  return [...new Set(ends)].join(" to ");
}

/**
 * @param {import("../worker/protocol.js").RunFrame} run
 * @param {string} field
 */
export function readoutView({ stabilizer, summary }, field) {
  const { max_abs, l1_error, drift } = summary.fields[field];
  const rows = [
    [`max |${field}|`, formatNumber(max_abs)],
    l1_error === undefined
      ? ["Largest change", formatNumber(drift)]
      : ["L¹ error", formatNumber(l1_error)],
    ["Mass", formatNumber(summary.mass.final, 7)],
    ...(stabilizer.startsWith("um-srd") ? [["Blend s", blendText(summary)]] : []),
  ];
  return html`<dl class="readout">
    ${rows.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}
  </dl>`;
}
