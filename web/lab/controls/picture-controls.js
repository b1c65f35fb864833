// The row under the pictures: zoom, what is drawn over the data, and the schemes compared.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { formatNumber } from "../../views/common/format.js";
import { hasDials } from "../../views/overlays/inspector-overlay.js";
import { isInspecting } from "../../views/state/cells.js";
import { confine } from "../../views/state/zoom.js";
import { compareControls } from "./compare.js";
import { zoomBy } from "./zoom-tool.js";

/** With more columns in view, a small picture has no room for grid lines. */
const MOST_RULED_COLUMNS = 50;

/** @param {import("../model/context.js").LabContext} lab */
function overlayControls({ model, state }) {
  const { scene, view } = state;
  /**
   * @param {"showGrid" | "showCutCells" | "showNeighborhoods" | "showBlend"} key
   * @param {string} label
   */
  const toggle = (key, label) =>
    html`<label><input type="checkbox" .checked=${Boolean(view[key])}
      @change=${() => model.show({ [key]: !view[key] })} />${label}</label>`;
  const blend = toggle("showBlend", "Blend s");
  const key =
    hasDials(state) && html`<span class="note">Dials: empty at s = 0, full at s = 1</span>`;
  if (scene.geometry.dimension === 1) return isInspecting(state) ? [blend, key || ""] : "";
  const { factor } = confine(scene.geometry, view.zoom);
  const fine = scene.geometry.cells[0] / factor > MOST_RULED_COLUMNS;
  return html`<div>
      <button aria-label="Zoom out" aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0.5)}>−</button>
      <button aria-label="Zoom in" title="Or pinch, or Ctrl and the wheel. Drag to pan."
        @click=${() => zoomBy(model, 2)}>+</button>
      <button aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0)}>Fit</button>
      <span class="factor">×${formatNumber(factor, 3)}</span>
    </div>
    ${toggle("showGrid", fine ? "Grid (best zoomed in)" : "Grid")} ${toggle("showCutCells", "Cut cells")}
    ${toggle("showNeighborhoods", "All neighborhoods")} ${blend} ${key || ""}`;
}

/** @type {import("../model/context.js").Part} */
export const pictureControlsPart = {
  view: (lab) => {
    const { state } = lab;
    const [overlays, schemes] = [lab.offers("overlays"), lab.offers("schemes")];
    return guard(
      [state.scene, state.view, hasDials(state), overlays, schemes],
      () => html`<div class="picture-controls">
        ${overlays ? overlayControls(lab) : ""} ${schemes ? compareControls(lab) : ""}
      </div>`,
    );
  },
  styles: css`
    .picture-controls {
      display: flex; flex-wrap: wrap; align-items: center; gap: 0 1em;
      font: 0.8125em var(--sans); color: var(--muted);
    }
    .picture-controls > * { margin-top: 0.6em; }
    .picture-controls :is(div, label) { display: flex; align-items: center; gap: 0.35em; min-height: 2.4em; }
    .picture-controls .compare { flex-wrap: wrap; gap: 0.35em 1em; }
    .picture-controls :is(button, select) { min-width: 2.4em; min-height: 2.4em; padding: 0 0.6em; font-size: 1em; }
    .picture-controls :is(button, select):not([aria-disabled="true"]) { color: var(--ink); }
    .picture-controls .factor { min-width: 2em; }
    .picture-controls .note { order: 1; margin-top: 0.6em; font-size: 1em; }
    umsrd-plot.zoomable { touch-action: pan-x pan-y; }
  `,
};
