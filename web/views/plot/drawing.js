// The strokes and fills that layers are made of.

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
