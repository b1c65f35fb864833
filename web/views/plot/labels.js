// The text within a picture. It is drawn after all the layers, so that it can keep off their lines.
import { FONTS } from "../common/theme.js";
import { LabelPlacement } from "./label-placement.js";

/** @import { Canvas, Layer } from "./plot.js" */

export const TICK_FONT = `11px ${FONTS.sans}`;

/**
 * @typedef {object} Label
 * @property {string} text
 * @property {number} x
 * @property {number} y Of its middle.
 * @property {number} [side] It is −1 if it ends at x, and 1 if it starts there. By default it is centered.
 * @property {boolean} [isFramed]
 */

/** @type {WeakMap<Canvas, {layers: Layer[], labels: Label[]}>} Each drawing has a new canvas. */
const pending = new WeakMap();

/** @param {Canvas} canvas */
function pendingOn(canvas) {
  const known = pending.get(canvas) ?? { layers: [], labels: [] };
  pending.set(canvas, known);
  return known;
}

/** @type {(layer: Layer) => Layer} The same layer, whose paths labels keep off. */
export const avoided = (layer) => (canvas) => {
  layer(canvas);
  pendingOn(canvas).layers.push(layer);
};

/** @type {(canvas: Canvas, label: Label) => void} It goes as near to its place as is clear. */
export function addLabel(canvas, label) {
  pendingOn(canvas).labels.push(label);
}

/**
 * Runs a layer on a context that draws nothing, and tells a placement of its paths.
 * @param {LabelPlacement} placement
 * @param {Canvas} canvas
 * @param {Layer} layer
 */
function rehearse(placement, canvas, layer) {
  /** @type {number[][][]} */
  const lines = [[]];
  /** @type {Record<string | symbol, (...numbers: number[]) => unknown>} */
  const pen = {
    beginPath: () => lines.push([]),
    moveTo: (x, y) => lines.push([[x, y]]),
    lineTo: (x, y) => lines[lines.length - 1].push([x, y]),
    closePath: () => lines[lines.length - 1].push(...lines[lines.length - 1].slice(0, 1)),
    arc: (x, y, radius) => placement.avoidCircle(x, y, radius),
  };
  /** @type {any} */
  const context = new Proxy({}, { get: (_, name) => pen[name] ?? (() => {}) });
  layer({ ...canvas, context });
  for (const line of lines) placement.avoid(line);
}

/** @param {Canvas} canvas */
export function drawLabels(canvas) {
  const { context, viewport, palette } = canvas;
  const { box } = viewport;
  const { layers, labels } = pendingOn(canvas);
  pending.delete(canvas);
  if (labels.length === 0) return;
  const placement = new LabelPlacement({
    left: box.left + 2,
    top: box.top + 2,
    width: box.width - 4,
    height: box.height - 4,
  });
  for (const layer of layers) rehearse(placement, canvas, layer);
  context.save();
  Object.assign(context, { font: TICK_FONT, textAlign: "center", strokeStyle: palette.rule });
  context.fillStyle = palette.paper;
  const places = labels.map(({ text, x, y, side = 0, isFramed }) => {
    const width = Math.min(context.measureText(text).width + (isFramed ? 10 : 2), box.width - 4);
    const height = isFramed ? 17 : 12;
    const wanted = { left: x + ((side - 1) * width) / 2, top: y - height / 2, width, height };
    const place = placement.place(wanted, !isFramed);
    const { left, top } = place;
    // A curve that has blown up leaves no room, so it is cut short of the edge.
    if (place.isAtEdge) context.fillRect(box.left, top - 2, box.width, height + 4);
    else context.fillRect(left, top, width, height);
    if (isFramed) context.strokeRect(left, top, width, height);
    return place;
  });
  context.fillStyle = palette.ink;
  for (const [k, { left, top, width, height }] of places.entries())
    context.fillText(labels[k].text, left + width / 2, top + height / 2 + 4, width);
  context.restore();
}
