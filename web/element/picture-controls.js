// Under the pictures: zoom, and what is drawn over the data.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { isInspecting } from "../views/cells.js";
import { formatNumber } from "../views/format.js";
import { hasDials } from "../views/inside-overlay.js";
import { confine } from "../views/zoom.js";
import { zoomBy } from "./zoom-tool.js";

/** @param {import("./lab.js").LabContext} lab */
function controlsView({ model, moment }) {
  const { scene, view } = moment;
  /**
   * @param {"showGrid" | "showCutCells" | "showNeighborhoods" | "showBlend"} key
   * @param {string} label
   */
  const toggle = (key, label) =>
    html`<label><input type="checkbox" .checked=${Boolean(view[key])}
      @change=${() => model.show({ [key]: !view[key] })} />${label}</label>`;
  const blend = toggle("showBlend", "Blend s");
  const key =
    hasDials(moment) && html`<span class="note">Dials: empty at s = 0, full at s = 1</span>`;
  if (scene.geometry.dimension === 1) {
    return isInspecting(moment)
      ? html`<div class="picture-controls">${blend}${key || ""}</div>`
      : "";
  }
  const { factor } = confine(scene.geometry, view.zoom);
  return html`<div class="picture-controls">
    <div>
      <button aria-label="Zoom out" aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0.5)}>−</button>
      <button aria-label="Zoom in" title="Or pinch, or Ctrl and the wheel. Drag to pan."
        @click=${() => zoomBy(model, 2)}>+</button>
      <button aria-disabled=${factor === 1} @click=${() => zoomBy(model, 0)}>Fit</button>
      <span class="factor">×${formatNumber(factor, 3)}</span>
    </div>
    ${toggle("showGrid", "Grid")} ${toggle("showCutCells", "Cut cells")}
    ${toggle("showNeighborhoods", "Neighborhoods")} ${blend} ${key || ""}
  </div>`;
}

/** @type {import("./parts.js").Part} */
export const pictureControlsPart = {
  id: "overlays",
  view: (lab) =>
    guard([lab.moment.scene, lab.moment.view, hasDials(lab.moment)], () => controlsView(lab)),
  styles: css`
    .picture-controls {
      display: flex; flex-wrap: wrap; justify-content: center; align-items: center; gap: 0 1.2em;
      margin-top: 0.5em; font: 0.8125em var(--sans); color: var(--muted);
    }
    .picture-controls > :is(div, label) { display: flex; align-items: center; gap: 0.35em; min-height: 2.4em; }
    .picture-controls button { min-width: 2.4em; min-height: 2.4em; padding: 0 0.6em; font-size: 1em; }
    .picture-controls button:not([aria-disabled="true"]) { color: var(--ink); }
    .picture-controls .factor { min-width: 2.8em; }
    .picture-controls .note { font-size: 1em; }
    umsrd-plot.zoomable { touch-action: pan-x pan-y; }
  `,
};
