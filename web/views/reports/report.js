// Any study's report: figures, tables, and published numbers beside computed ones.
import { css, html } from "lit";
import "../plot/chart.js";
import { outlines, raster, solidGround } from "../layers/field-layers.js";
import { colorBar, VIRIDIS } from "../plot/colormap.js";
import "../plot/plot.js";
import { formatNumber } from "../common/format.js";
import { extent, widen } from "../common/ranges.js";

/** @import { Panel, Report } from "../../api/types.js" */
/** @import { Palette } from "../common/theme.js" */

export const reportStyles = css`
  figure { margin: 1.5em 0 2.2em; }
  figcaption { max-width: 46em; margin: 0.7em 0; font-size: 0.9375em; }
  .figure-panels {
    display: grid; gap: 1.2em 1em;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 17em), 1fr));
  }
  .figure-panels.many { grid-template-columns: repeat(auto-fit, minmax(min(100%, 23em), 1fr)); }
  .figure-panels > div { min-width: 0; max-width: 34em; }
  .figure-panels.maps { grid-template-columns: repeat(auto-fit, minmax(min(100%, 13em), 1fr)); }
  .maps .panel-title { margin: 0 0.8em 0 3.8em; }
  .map-bar { max-width: 32em; margin: 0.5em auto 0; }
  .panel-title { margin: 0; text-align: center; font: 600 0.8125em / 1.5 var(--sans); }
  .scroll { overflow-x: auto; }
  table {
    color: inherit; border-collapse: collapse; border-block: 1.5px solid var(--ink);
    font: 0.875em / 1.35 var(--sans); font-variant-numeric: tabular-nums;
  }
  thead { border-bottom: 1px solid var(--ink); }
  th, td { padding: 0.35em 0.9em; text-align: right; vertical-align: baseline; }
  @media (max-width: 30em) { th, td { padding-inline: 0.45em; } }
  th { font-weight: 600; }
  th:first-child, td:first-child { text-align: left; }
  td:not(:first-child) { white-space: nowrap; }
  .verdict { white-space: normal; }
  .published { margin-left: 0.4em; color: var(--muted); }
  .differs { color: var(--danger); font-weight: 600; }
  summary { cursor: pointer; margin: 0.6em 0; }
`;

/**
 * The value of the pixel under a point.
 * @param {import("../../api/types.js").Image} image
 * @param {import("../plot/plot.js").Place} point
 */
export function valueIn({ cells, lower, upper, values }, { x, y }) {
  const [column, row] = [x, y].map((at, axis) =>
    Math.min(
      Math.floor((cells[axis] * (at - lower[axis])) / (upper[axis] - lower[axis])),
      cells[axis] - 1,
    ),
  );
  return values[row * cells[0] + column];
}

/**
 * @param {Panel} panel
 * @param {NonNullable<Panel["image"]>} image
 * @param {Palette} palette
 */
function imageView(panel, image, palette) {
  const range = widen(extent(image.values));
  /** @type {import("../plot/viewport.js").Region} */
  const region = { x: [image.lower[0], image.upper[0]], y: [image.lower[1], image.upper[1]] };
  const colors = raster(region, image.cells, (pixels) => {
    image.values.forEach((value, i) => {
      if (value !== null) pixels[i] = VIRIDIS.pixel(value, range);
    });
  });
  const picture = {
    description: `${image.label}: ${panel.title}`,
    region,
    labels: { x: panel.x.label, y: panel.y.label },
    layers: [solidGround, colors, outlines(image.outlines, 1)],
    probe: (/** @type {import("../plot/plot.js").Place} */ point) =>
      `${image.label} = ${formatNumber(valueIn(image, point))} at (${formatNumber(point.x, 3)}, ${formatNumber(point.y, 3)})`,
    maxHeight: 300,
  };
  return html`<umsrd-plot .picture=${picture} .palette=${palette}></umsrd-plot>
    <umsrd-plot .picture=${colorBar(image.label, range)} .palette=${palette}></umsrd-plot>`;
}

/** @param {{title: string, caption: string}} item */
function captionView({ title, caption }) {
  return html`<figcaption><b>${title.replace(/\.?$/, ".")}</b> ${caption}</figcaption>`;
}

/**
 * @param {Report["figures"][number]} figure
 * @param {Palette} palette
 */
function figureView(figure, palette) {
  const panelView = (/** @type {Panel} */ panel) =>
    panel.image
      ? imageView(panel, panel.image, palette)
      : html`<umsrd-chart .panel=${panel} .palette=${palette}></umsrd-chart>`;
  return html`<figure>
    <div class="figure-panels ${figure.panels.length > 3 ? "many" : ""}">
      ${figure.panels.map(
        (panel) => html`<div><p class="panel-title">${panel.title}</p>${panelView(panel)}</div>`,
      )}
    </div>
    ${captionView(figure)}
  </figure>`;
}

/**
 * @param {string} title
 * @param {string[]} columns
 * @param {unknown[][]} rows
 */
function grid(title, columns, rows) {
  return html`<div class="scroll" tabindex="0" role="group" aria-label=${title}>
    <table>
      <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
    </table>
  </div>`;
}

/** @param {Report["tables"][number]} table */
function tableView(table) {
  const rows = table.rows.map((row) =>
    row.map(({ text, value, published }, k) => {
      if (published) return html`${text} <span class="published">[${published}]</span>`;
      const isVerdict = value === null && table.columns[k] === "Order";
      return isVerdict ? html`<span class="verdict">${text}</span>` : text;
    }),
  );
  const compared = table.rows.flat().some((cell) => cell.published);
  const caption = `${table.caption}${compared ? " Published values are in brackets." : ""}`;
  return html`<figure>
    ${captionView({ title: table.title, caption })} ${grid(table.title, table.columns, rows)}
  </figure>`;
}

/** @param {Report} report */
function comparisonView({ comparisons, disagreements }) {
  if (comparisons.length === 0) return undefined;
  const agreeing = comparisons.filter((comparison) => comparison.matches).length;
  const rows = [...comparisons, ...disagreements].map((one) => [
    one.quantity,
    one.published_text,
    one.computed_text,
    one.matches
      ? "agrees"
      : html`<span class="differs">${disagreements.includes(one) ? "known to differ" : "differs"}</span>`,
  ]);
  const known = disagreements.length > 0 ? `; known disagreements: ${disagreements.length}` : "";
  return html`<details class="comparisons" ?open=${agreeing < rows.length}>
    <summary>Checked digit by digit: ${agreeing} of these ${rows.length} published results agree${known}</summary>
    ${grid("Published and computed", ["Quantity", "Published", "Computed", "Verdict"], rows)}
  </details>`;
}

/**
 * @param {Report} report
 * @param {Palette} palette
 */
export function reportView(report, palette) {
  const { tables, figures } = report;
  return html`${report.warnings.map((warning) => html`<p class="differs">${warning}.</p>`)}
  ${figures.map((figure) => figureView(figure, palette))} ${tables.map(tableView)}
  ${comparisonView(report)}`;
}
