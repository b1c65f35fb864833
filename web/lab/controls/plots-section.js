// Live plots of each run's measures, folded away.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import "../../views/plot/chart.js";
import { legend, lineSwatch } from "../../views/common/legend.js";
import { colorOf } from "../../views/common/theme.js";
import { timeSeriesPanels } from "../../views/panels/time-series.js";
import { csvRow } from "../../worker/csv.js";
import { download, namePart } from "./files.js";
import { gaugesView } from "./gauges.js";

/** @import { LabContext } from "../model/context.js" */

const styles = css`
  .trends {
    display: grid; gap: 0.7em 0.6em; margin-top: 0.6em;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 14em), 1fr));
  }
  .trends > div { position: relative; min-width: 0; }
  .trends button { position: absolute; top: -0.3em; left: 0; min-height: 2.2em; padding: 0 0.5em; font-size: 0.7em; color: var(--muted); }
  .trends button:not(:hover) { border-color: transparent; text-decoration: underline; }
  .gauges .actions { margin: 0 0 0.3em; }
  .gauges [aria-pressed="true"] { border-color: var(--accent); box-shadow: inset 0 -3px var(--accent); }
  .gauge { display: flex; align-items: start; gap: 0.4em; margin-bottom: 0.3em; }
  .gauge .field { flex: 1 1 0; }
  .gauge .field:first-child { flex-grow: 2; }
  .gauge input { font: 0.875em var(--sans); }
  .gauge > button { margin-top: 1.7em; }
  .trends p { margin: 0 14px 0 54px; overflow-wrap: anywhere; text-align: center; font: 600 0.8125em / 1.5 var(--sans); }
  .trend-key { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 1.5em; }
  .trend-key .legend { margin: 0; justify-content: start; }
  .trend-key label:not([hidden]) { display: flex; align-items: center; gap: 0.5em; min-height: 2.5em; }
`;

/**
 * A row for each point, since the runs need not share their times.
 * @param {import("../../views/plot/chart-options.js").ChartPanel} panel
 * @param {LabContext["model"]} model
 */
function savePlot({ title, x: axis, series }, model) {
  const rows = series.flatMap(({ name, x, y }) => x.map((at, i) => [name, at, y[i]]));
  const lines = [["scheme", axis.label, title], ...rows].map(csvRow);
  download(lines.join(""), model, `-${namePart(title)}.csv`);
}

/** @param {LabContext} lab */
function plotsView({ model, state, palette }) {
  const { scene, view } = state;
  const entries = scene.panels.map(({ title, role }) => ({
    label: title,
    swatch: lineSwatch({ color: colorOf(palette, role), width: 2.5 }),
  }));
  const scalable = view.plots?.some((name) => ["error", "variation", "max"].includes(name)) ?? true;
  return html`<div class="trend-key">
      ${legend(entries)}
      <label class="note" ?hidden=${!scalable}>
        <input type="checkbox" .checked=${Boolean(view.logarithmic)}
          @change=${() => model.show({ logarithmic: !view.logarithmic })} />
        Logarithmic, to follow a blow-up
      </label>
    </div>
    <div class="trends">
      ${timeSeriesPanels(state).map(
        (panel) => html`<div>
          <p>${panel.title}</p>
          <button aria-label="Save ${panel.title} as CSV" title="Save as CSV" @click=${() => savePlot(panel, model)}>CSV</button>
          <umsrd-chart compact .panel=${panel} .palette=${palette}></umsrd-chart>
        </div>`,
      )}
    </div>`;
}

/** @type {import("../model/context.js").Section} */
export const plotsSection = {
  id: "plots",
  title: "Live plots",
  view(lab) {
    const { scene, frame, view } = lab.state;
    // The frames of a large grid come more often than its summaries.
    const reached = frame.runs.map(({ summary }) => [summary.steps, summary.time]).join();
    const plots = guard([scene.problem, reached, view, lab.palette], () => plotsView(lab));
    return [gaugesView(lab), plots];
  },
  styles,
};
