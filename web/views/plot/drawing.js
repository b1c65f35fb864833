// The strokes, fills and tags that layers are made of.
import { addLabel } from "./labels.js";

export { TICK_FONT } from "./labels.js";

/** @typedef {CanvasRenderingContext2D} Context */

/** @type {(context: Context, color: string | CanvasPattern, width?: number) => void} */
export function stroke(context, color, width = 1) {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

/** @type {(context: Context, color: string | CanvasPattern) => void} */
export function fill(context, color) {
  context.fillStyle = color;
  context.fill();
}

/** @type {(context: Context, x: number, y: number, radius: number) => void} Starts a new path. */
export function circle(context, x, y, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/**
 * Text on a patch of paper, as near to a point as is clear and within the axes.
 * @param {import("./plot.js").Canvas} canvas
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export const tag = (canvas, text, x, y) => addLabel(canvas, { text, x, y, isFramed: true });
