// The strokes, fills and tags that layers are made of.
import { FONTS } from "../common/theme.js";

export const TICK_FONT = `11px ${FONTS.sans}`;

/** @typedef {CanvasRenderingContext2D} Context */

/** @type {(context: Context, color: string, width?: number) => void} */
export function stroke(context, color, width = 1) {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

/** @type {(context: Context, color: string) => void} */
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
 * Text on a patch of paper, centered on a point but kept within the axes.
 * @param {import("./plot.js").Canvas} canvas
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
export function tag({ context, viewport: { box }, palette }, text, x, y) {
  context.font = TICK_FONT;
  context.textAlign = "left";
  const width = context.measureText(text).width + 10;
  const left = Math.max(box.left + 3, Math.min(box.left + box.width - width - 3, x - width / 2));
  const top = Math.max(box.top + 3, Math.min(box.top + box.height - 20, y - 8));
  context.beginPath();
  context.rect(left, top, width, 17);
  fill(context, palette.paper);
  stroke(context, palette.rule);
  context.fillStyle = palette.ink;
  context.fillText(text, left + 5, top + 12.5);
}
