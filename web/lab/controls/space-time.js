// The x-t diagrams, under the panels.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { legend } from "../../views/common/legend.js";
import { diagramIn } from "../../views/panels/diagrams.js";
import { composeSpaceTime } from "../../views/panels/space-time-composition.js";

const styles = css`
  .space-time {
    display: grid; gap: 0.3em 0.6em; min-height: 0; grid-auto-rows: auto minmax(0, auto);
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 10.5em), 1fr));
  }
  /* The diagrams stay level, however their names wrap. */
  .space-time > div { display: grid; grid-row: span 2; grid-template: subgrid / minmax(0, 1fr); gap: 0; min-height: 0; }
  .space-time umsrd-plot { grid-row: 2; }
  .space-time .name {
    align-self: end; margin: 0.3em 0.7em 0 3.3em; font: 600 0.8125em / 1.2 var(--sans); text-align: center;
  }
  .space-time + .keys { align-items: center; }
  .space-time + .keys .color-bar { flex-basis: 16em; }
  .space-time + .keys .legend { margin: 0 0 0.6em; }
  /* Two rows of pictures need more than a short screen has. */
  .lab:not(.figure) .stage:has(.space-time) { max-height: max(40em, var(--screen) - var(--below)); }
  .lab:not(.figure) .stage:has(.space-time):has(.differences, .many) { max-height: none; }
  .lab.figure .stage:has(.space-time) .pictures .near { display: none; }
  .lab.figure .stage:has(.space-time) .pictures { grid-template-columns: minmax(0, 1fr); }
  @container (max-width: 39em) {
    .lab .main .stage:has(.space-time):has(.two, .three, .four, .overlaid) { max-height: none; --umsrd-plot-height: 150px; }
    .figure .main:has(.space-time) { height: auto; }
  }
`;

/** @param {import("../model/context.js").LabContext} lab */
function view({ state, palette }) {
  if (!state.view.spaceTime || state.scene.geometry.dimension === 2 || diagramIn(state))
    return undefined;
  const { panels, colorBar, legend: entries } = composeSpaceTime(state, palette);
  const isNamed = panels.length > 1;
  return html`<div class="space-time" role="group" aria-label="x–t diagrams">
      ${panels.map(
        ({ run, picture }) => html`<div>
          ${isNamed ? html`<p class="name">${run.title}</p>` : undefined}
          <umsrd-plot .picture=${picture} .palette=${palette}></umsrd-plot>
        </div>`,
      )}
    </div>
    <div class="keys">
      <umsrd-plot class="color-bar" .picture=${colorBar} .palette=${palette}></umsrd-plot>
      ${entries.length > 0 ? legend(entries) : undefined}
    </div>`;
}

/** @type {import("../model/context.js").Part} */
export const spaceTimePart = {
  view: (lab) => guard([lab.state, lab.palette], () => view(lab)),
  styles,
};
