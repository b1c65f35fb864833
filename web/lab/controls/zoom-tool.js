// Zoom and pan in 2D. A plain wheel and one finger are left to the page, which they scroll.

import { span } from "../../views/common/ranges.js";
import { ARROWS } from "../../views/plot/probe.js";
import { contains } from "../../views/plot/viewport.js";
import { inspected, isInspecting } from "../../views/state/cells.js";
import { confine, zoomedRegion } from "../../views/state/zoom.js";

/** @import { Plot } from "../../views/plot/plot.js" */
/** @import { LabModel } from "../model/lab-model.js" */
/** @typedef {{x: number, y: number}} Point */

/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5, 0: 0 };
const DRAG_PIXELS = 4;

/**
 * The pointers that are down on a plot, and what they took hold of.
 * @typedef {object} Drag
 * @property {Map<number, PointerEvent>} pointers
 * @property {{anchor: Point, factor: number, distance: number, clientX: number, clientY: number}} [start]
 * @property {boolean} moved
 */

/** @type {WeakMap<Plot, Drag>} */
const drags = new WeakMap();

/**
 * @param {LabModel} model
 * @param {import("../../views/state/zoom.js").Zoom} wanted
 */
export function setZoom(model, wanted) {
  const zoom = model.state && confine(model.state.scene.geometry, wanted);
  model.show({ zoom: zoom?.factor === 1 ? undefined : zoom });
}

/**
 * From the whole domain it heads for the cell of interest, since the middle is often solid.
 * @param {LabModel} model
 * @param {number} ratio 0 for the whole domain.
 */
export function zoomBy(model, ratio) {
  const { state } = model;
  if (!state) return;
  const { geometry } = state.scene;
  const { center, factor } = confine(geometry, state.view.zoom);
  const { volume, own } = inspected(state);
  const [x, y] = [own.scene.geometry.x[volume], own.scene.geometry.y[volume]];
  const visible = contains(zoomedRegion(geometry, state.view.zoom), { x, y });
  const homing = ratio > 1 && visible && (state.focus || isInspecting(state));
  setZoom(model, { center: homing ? [x, y] : center, factor: factor * ratio });
}

/**
 * Zooms to `wanted`, with `anchor` where `point` is now.
 * @param {LabModel} model
 * @param {Point} anchor
 * @param {Point} point
 * @param {number} wanted
 */
function bring(model, anchor, point, wanted) {
  if (!model.state) return;
  const { geometry } = model.state.scene;
  const { center, factor: before } = confine(geometry, model.view.zoom);
  const { factor } = confine(geometry, { center, factor: wanted });
  const ratio = before / factor;
  setZoom(model, {
    center: [anchor.x - (point.x - center[0]) * ratio, anchor.y - (point.y - center[1]) * ratio],
    factor,
  });
}

/**
 * The middle of one or two pointers, and how far apart they are.
 * @param {Drag} drag
 */
function measure({ pointers }) {
  const [a, b = a] = pointers.values();
  return {
    clientX: (a.clientX + b.clientX) / 2,
    clientY: (a.clientY + b.clientY) / 2,
    distance: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1,
  };
}

/**
 * @param {PointerEvent} event
 * @param {Plot} plot
 * @param {LabModel} model
 * @param {number} factor
 */
function follow(event, plot, model, factor) {
  /** @type {Drag} */
  const drag = drags.get(plot) ?? { pointers: new Map(), moved: false };
  drags.set(plot, drag);
  const { pointers, start } = drag;
  if (event.type === "click") return drag.moved;
  if (event.type === "pointermove") {
    if (!pointers.has(event.pointerId) || !start) return false;
    pointers.set(event.pointerId, event);
    const now = measure(drag);
    const point = plot.locate(now);
    const far = Math.hypot(now.clientX - start.clientX, now.clientY - start.clientY) > DRAG_PIXELS;
    drag.moved ||= far || pointers.size > 1;
    if (!drag.moved || !point) return false;
    plot.setPointerCapture(event.pointerId);
    bring(model, start.anchor, point, (start.factor * now.distance) / start.distance);
    return true;
  }
  if (event.type === "pointerdown" && event.button === 0) {
    if (pointers.size === 0) drag.moved = false;
    pointers.set(event.pointerId, event);
  } else pointers.delete(event.pointerId);
  const holding =
    pointers.size > 1 || (pointers.size === 1 && event.pointerType !== "touch" && factor > 1);
  const held = holding ? measure(drag) : undefined;
  const anchor = held && plot.locate(held);
  drag.start = anchor && { ...held, anchor, factor };
  return false;
}

/** @type {import("../model/context.js").Tool} */
export function zoomTool({ event, point, plot, closeUp }, { model, state }) {
  const { scene } = state;
  if (closeUp || scene.geometry.dimension === 1) return false;
  const { center, factor } = confine(scene.geometry, model.view.zoom);
  if (event instanceof KeyboardEvent) {
    // The inspector, while it is open, takes the arrows without Shift. Otherwise the probe takes
    // those with Shift.
    const arrow = factor > 1 && event.shiftKey === isInspecting(state) && ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (arrow) {
      const { x, y } = zoomedRegion(scene.geometry, model.view.zoom);
      setZoom(model, {
        center: [center[0] + (arrow[0] * span(x)) / 8, center[1] + (arrow[1] * span(y)) / 8],
        factor,
      });
    } else if (event.key in ZOOM_KEYS) zoomBy(model, ZOOM_KEYS[event.key]);
    else return false;
  } else if (event instanceof WheelEvent) {
    // A pinch on a trackpad comes as a wheel with Ctrl.
    if (!point || !(event.ctrlKey || event.metaKey)) return false;
    bring(model, point, point, factor * 2 ** -Math.max(-0.5, Math.min(0.5, event.deltaY / 60)));
  } else
    return (
      /^(pointer|click)/.test(event.type) &&
      follow(/** @type {PointerEvent} */ (event), plot, model, factor)
    );
  event.preventDefault();
  return true;
}
