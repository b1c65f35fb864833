// Zoom, and what is drawn over the data.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { formatNumber } from "../../views/common/format.js";
import { rounded, span } from "../../views/common/ranges.js";
import { hasDials } from "../../views/overlays/inspector-overlay.js";
import { isInspecting } from "../../views/state/cells.js";
import { confine, zoomedRegion } from "../../views/state/zoom.js";
import { toggleView } from "./choice.js";
import { zoomBy } from "./zoom-tool.js";

/** @import { LabContext } from "../model/context.js" */

/** With more columns in view, a picture may have no room for grid lines. */
const MOST_RULED_COLUMNS = 50;

/** Across the middle of what is in view. @param {LabContext["state"]} state */
function firstLine({ scene, view }) {
  const { x, y } = zoomedRegion(scene.geometry, view.zoom);
  return [0.05, 0.95].map((share) =>
    [x[0] + share * span(x), y[0] + span(y) / 2].map((at) => rounded(at, span(x))),
  );
}

/** @param {LabContext} lab */
function view(lab) {
  const { model, state } = lab;
  const { scene, view } = state;
  const blend = [
    toggleView(lab, "showBlend", "Blend s"),
    hasDials(state) ? html`<span class="note">Dials: empty at s = 0, full at s = 1</span>` : "",
  ];
  if (scene.geometry.dimension === 1) {
    return isInspecting(state) ? html`<div class="options">${blend}</div>` : undefined;
  }
  const { factor } = confine(scene.geometry, view.zoom);
  const fine = scene.geometry.cells[0] / factor > MOST_RULED_COLUMNS;
  return html`<div class="options">
      ${toggleView(lab, "showContours", "Contours")}
      ${scene.fieldNames.includes("v") ? toggleView(lab, "showStreamlines", "Streamlines") : ""}
      ${view.theory ? toggleView(lab, "showTheory", "Theory") : ""}
      ${toggleView(lab, "line", "Plot along a line", firstLine(state))}
    </div>
    <div class="options">
      <div>
        <button aria-label="Zoom out" aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0.5)}>−</button>
        <button aria-label="Zoom in" title="Or pinch, or Ctrl and the wheel. Drag to pan."
          @click=${() => zoomBy(model, 2)}>+</button>
        <button aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0)}>Fit</button>
        <span class="factor">×${formatNumber(factor, 3)}</span>
      </div>
      ${toggleView(lab, "showGrid", fine ? "Grid (zoom in)" : "Grid")}
      ${toggleView(lab, "showCutCells", "Cut cells")}
      ${toggleView(lab, "showNeighborhoods", "All neighborhoods")} ${blend}
    </div>`;
}

/** @type {import("../model/context.js").Part} */
export const pictureControlsPart = {
  id: "overlays",
  view: (lab) =>
    guard([lab.state.scene.problem, lab.state.view, hasDials(lab.state)], () => view(lab)),
  styles: css`
    .factor { min-width: 2em; }
    umsrd-plot.zoomable { touch-action: pan-x pan-y; }
  `,
};
