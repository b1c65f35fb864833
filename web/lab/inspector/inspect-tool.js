// Chooses the inspected cell: by hover, by click or tap, or with the arrow keys.

import { span } from "../../views/common/ranges.js";
import { ARROWS } from "../../views/plot/probe.js";
import { contains } from "../../views/plot/viewport.js";
import {
  choiceOf,
  inspected,
  isInspecting,
  volumeAt,
  volumeBeside,
} from "../../views/state/cells.js";
import { zoomedRegion } from "../../views/state/zoom.js";
import { setZoom } from "../controls/zoom-tool.js";

/** @import { LabModel } from "../model/lab-model.js" */

/** How far from a sliver a pointer may be. */
const SLACK_PIXELS = { mouse: 4, touch: 12 };

/**
 * Inspects a cell, and brings it into view.
 * @param {LabModel} model
 * @param {number} cell
 * @param {number} panel
 * @param {import("../../worker/protocol.js").Scene} [scene] The one that numbers the cell.
 */
export function inspectCell(model, cell, panel, scene = model.state?.scene) {
  if (!scene) return;
  const { geometry } = scene.panels[panel];
  const [x, y] = [geometry.x[cell], geometry.y[cell]];
  const { zoom } = model.view;
  model.show({ ...choiceOf(scene, panel, cell), hovered: undefined, focus: [x, y] });
  if (!zoom || geometry.dimension === 1) return;
  if (!contains(zoomedRegion(geometry, zoom), { x, y }))
    setZoom(model, { ...zoom, center: [x, y] });
}

/**
 * Says whether the key was one that moves to another cell.
 * @param {KeyboardEvent} event
 * @param {LabModel} model
 * @param {number} [panel]
 */
export function inspectByKey(event, model, panel) {
  const { state } = model;
  const direction = ARROWS[event.key];
  if (!state || !direction || event.shiftKey || event.altKey || event.metaKey) return false;
  const { geometry } = state.scene;
  if (geometry.dimension === 1 && direction[1] !== 0) return false;
  const now = inspected(state);
  const chosen = panel ?? now.panel;
  const [from, to] = [now.panel, chosen].map((one) => state.scene.panels[one].geometry);
  const center = { x: from.x[now.volume], y: from.y[now.volume] };
  const start = from === to ? now.volume : (volumeAt(to, center, 0) ?? 0);
  event.preventDefault();
  inspectCell(model, volumeBeside(to, start, direction), chosen);
  return true;
}

/** @type {import("../model/context.js").Tool} */
export function inspectTool({ event, point, plot, run }, { model, state }) {
  if (!isInspecting(state) || !plot.viewport) return false;
  const panel = run?.panel ?? inspected(state).panel;
  const { geometry } = state.scene.panels[panel];
  const { region, box } = plot.viewport;
  if (event instanceof KeyboardEvent) {
    if (!inspectByKey(event, model, panel)) return false;
    // The picture's own probe has lost these keys, so it follows the cell.
    const { x, y, dimension } = geometry;
    const { volume } = inspected({ ...state, view: model.view });
    plot.readAt({
      x: x[volume],
      y: dimension === 1 ? region.y[0] + span(region.y) / 2 : y[volume],
    });
    return true;
  }

  const { pointerType, buttons } = /** @type {PointerEvent} */ (event);
  const touch = pointerType === "touch";
  const slack = (SLACK_PIXELS[touch ? "touch" : "mouse"] * span(region.x)) / box.width;
  const pointing = point && event.type !== "pointerleave" && contains(region, point);
  const cell = pointing ? volumeAt(geometry, point, slack) : undefined;
  if (event.type === "click" && cell !== undefined) {
    inspectCell(model, cell, panel, state.scene);
    return true;
  }
  if (event.type === "pointerleave" || (event.type === "pointermove" && !touch && !buttons)) {
    const hovered = cell === undefined ? undefined : choiceOf(state.scene, panel, cell);
    const last = model.view.hovered;
    if (hovered?.cell !== last?.cell || hovered?.panel !== last?.panel) model.show({ hovered });
  }
  return false;
}
