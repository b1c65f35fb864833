// Live plots of each run's measures, folded away.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import "../../views/plot/chart.js";
import { legend, lineSwatch } from "../../views/common/legend.js";
import { colorOf } from "../../views/common/theme.js";
import { timeSeriesPanels } from "../../views/panels/time-series.js";

/** @import { LabContext } from "../model/context.js" */

const styles = css`
  .trends {
    display: grid; gap: 0.7em 0.6em; margin-top: 0.6em;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 14em), 1fr));
  }
  .trends > div { min-width: 0; }
  .trends p { margin: 0 14px 0 54px; text-align: center; font: 600 0.8125em / 1.5 var(--sans); }
  .trend-key { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 1.5em; }
  .trend-key .legend { margin: 0; justify-content: start; }
  .trend-key label:not([hidden]) { display: flex; align-items: center; gap: 0.5em; min-height: 2.5em; }
`;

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
    return guard([scene.problem, reached, view, lab.palette], () => plotsView(lab));
  },
  styles,
};
