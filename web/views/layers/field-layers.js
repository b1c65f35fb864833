// Layers for a 2D mesh: its grid, outlines and walls. field-colors.js has the data.
import { widen } from "../common/ranges.js";
import { circle, fill, stroke, tag } from "../plot/drawing.js";
import { avoided } from "../plot/labels.js";
import { gridIndexOf } from "../state/cells.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Range } from "../common/ranges.js" */
/** @import { Canvas, Layer } from "../plot/plot.js" */
/** @typedef {number[][][]} Loops Closed loops of [x, y]. */

// On the color map, which is the same in light and dark.
const OUTLINE_COLOR = "#ffffff";
const OUTLINE_SHADOW = "#00000099";
export const NEIGHBORHOOD_COLOR = "#ff9d2e";
export const RING_COLOR = "#ff2d55";

/** Narrower cells get no grid lines or outlines, which would hide their colors. */
export const RULED_CELL_WIDTH = 8;

/**
 * Whether the box around a loop meets the region shown.
 * @param {Canvas} canvas
 * @param {Loops[number]} loop
 */
export const inView = ({ viewport: { region } }, loop) =>
  [region.x, region.y].every(
    ([low, high], axis) =>
      loop.some((point) => point[axis] >= low) && loop.some((point) => point[axis] <= high),
  );

/**
 * @param {Canvas} canvas
 * @param {Loops} loops
 */
export function trace(canvas, loops) {
  const { context, viewport } = canvas;
  for (const loop of loops) {
    if (!inView(canvas, loop)) continue;
    context.moveTo(viewport.x(loop[0][0]), viewport.y(loop[0][1]));
    for (const point of loop) context.lineTo(viewport.x(point[0]), viewport.y(point[1]));
    context.closePath();
  }
}

/**
 * The boundary of any control volume, cut or not.
 * @param {Geometry} geometry
 * @param {number} volume
 * @returns {Loops}
 */
export function outlineOf(geometry, volume) {
  const cut = geometry.cut_cells.find((candidate) => candidate.volume === volume);
  if (cut) return cut.outline;
  const [i, j] = gridIndexOf(geometry, volume);
  const [xs, ys] = geometry.edges;
  return [[0, 1, 1, 0].map((right, k) => [xs[i + right], ys[j + (k >> 1)]])];
}

/**
 * The part of an image that holds all its clear pixels, or all its painted ones, and one more each way.
 * @param {Uint32Array} pixels
 * @param {ArrayLike<number>} cells
 * @param {boolean} clear
 * @returns {[number, number, number, number]} Its first column and row, and its size.
 */
function partWith(pixels, { 0: columns, 1: rows }, clear) {
  let [left, right, low, high] = [columns, 0, rows, 0];
  for (let row = 0; row < rows; row++) {
    let first = 0;
    let last = columns - 1;
    while (first < columns && (pixels[row * columns + first] === 0) !== clear) first++;
    if (first === columns) continue;
    while ((pixels[row * columns + last] === 0) !== clear) last--;
    left = Math.max(0, Math.min(left, first - 1));
    right = Math.min(columns, Math.max(right, last + 2));
    low = Math.max(0, Math.min(low, row - 1));
    high = Math.min(rows, row + 2);
  }
  return [left, low, Math.max(0, right - left), Math.max(0, high - low)];
}

/**
 * A pixel for each cell of a uniform grid. Those that are not painted stay clear.
 * @param {import("../plot/viewport.js").Region} region
 * @param {ArrayLike<number>} cells
 * @param {(pixels: Uint32Array) => void} paint Fills in pixels, row by row from the bottom.
 * @returns {(canvas: Canvas, inPath?: boolean) => void} It may be kept to the present path.
 */
export function raster(region, cells, paint, { smooth = false } = {}) {
  const image = new ImageData(cells[0], cells[1]);
  const pixels = new Uint32Array(image.data.buffer);
  paint(pixels);
  // Without a GPU each pixel of the screen costs time, so a sharp image goes only where it shows.
  const sharp = partWith(pixels, cells, smooth);
  const canvas = new OffscreenCanvas(cells[0], cells[1]);
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return ({ context, viewport }, inPath) => {
    const [left, bottom] = [viewport.x(region.x[0]), viewport.y(region.y[0])];
    const [width, height] = [viewport.x(region.x[1]) - left, bottom - viewport.y(region.y[1])];
    context.save();
    context.translate(left, bottom);
    context.scale(1, -1);
    const [across, up] = [width / cells[0], height / cells[1]];
    // The sharp image stays beneath, where the smooth one fades toward a clear pixel.
    for (const smoothing of smooth ? [false, true] : [false]) {
      context.imageSmoothingEnabled = smoothing;
      const pattern = inPath && context.createPattern(canvas, "no-repeat");
      if (pattern) {
        pattern.setTransform({ a: across, d: up });
        fill(context, pattern);
        stroke(context, pattern);
      } else {
        const [x, y, columns, rows] = smoothing ? [0, 0, cells[0], cells[1]] : sharp;
        context.drawImage(
          canvas,
          x,
          y,
          columns,
          rows,
          x * across,
          y * up,
          columns * across,
          rows * up,
        );
      }
    }
    context.restore();
  };
}

/** Fills the axes with the color of solids. @type {Layer} */
export function solidGround({ context, viewport: { box }, palette }) {
  context.rect(box.left, box.top, box.width, box.height);
  fill(context, palette.solid);
}

/**
 * Rings a volume that may be too small to see, and names it.
 * @param {Geometry} geometry
 * @param {number} volume
 * @param {string} [label]
 * @returns {Layer}
 */
export const ring = (geometry, volume, label) =>
  avoided((canvas) => {
    const { context, viewport } = canvas;
    const [x, y] = [viewport.x(geometry.x[volume]), viewport.y(geometry.y[volume])];
    circle(context, x, y, 6);
    stroke(context, OUTLINE_COLOR, 3.5);
    stroke(context, RING_COLOR, 1.75);
    if (label) tag(canvas, label, x, y + (y - viewport.box.top < 32 ? 19 : -19));
  });

/**
 * Rings the cut cells that have left the scale far behind: a sliver is too small to show by color.
 * @param {Geometry} geometry
 * @param {Float64Array} values
 * @param {Range} range
 * @returns {Layer[]}
 */
export function offScaleRings(geometry, values, range) {
  const [low, high] = widen(range, 0.5);
  const rings = geometry.cut_cells
    .filter(({ volume }) => !(values[volume] >= low && values[volume] <= high))
    .map(({ volume }) => ring(geometry, volume));
  // In the corner, since rings crowd along a wall.
  return rings.length > 0 ? [...rings, (canvas) => tag(canvas, "Off the scale", 0, Infinity)] : [];
}

/**
 * The grid, once its cells are large enough to tell apart.
 * @param {Geometry} geometry
 * @returns {Layer}
 */
export const gridLines = (geometry) => (canvas) => {
  const { context, viewport } = canvas;
  const size = viewport.cellWidth(geometry.edges[0]);
  if (size < RULED_CELL_WIDTH) return;
  const { left, top, width, height } = viewport.box;
  const [xs, ys] = [viewport.region.x, viewport.region.y].map(([low, high], axis) =>
    geometry.edges[axis].filter((edge) => edge >= low && edge <= high),
  );
  for (const x of xs) context.rect(viewport.x(x) - 0.25, top, 0.5, height);
  for (const y of ys) context.rect(left, viewport.y(y) - 0.25, width, 0.5);
  context.globalAlpha = Math.min(0.5, size / 28);
  fill(context, OUTLINE_SHADOW);
};

/**
 * A line with a dark edge, which shows on any color.
 * @param {Loops} loops
 * @param {number} width
 * @returns {Layer}
 */
export const outlines =
  (loops, width, color = OUTLINE_COLOR) =>
  (canvas) => {
    const { context } = canvas;
    trace(canvas, loops);
    context.lineJoin = "round";
    stroke(context, OUTLINE_SHADOW, 1.8 * width);
    stroke(context, color, width);
  };

/**
 * @param {Geometry} geometry
 * @returns {Layer}
 */
export const cutCellOutlines = (geometry) => (canvas) => {
  const size = canvas.viewport.cellWidth(geometry.edges[0]);
  if (size < RULED_CELL_WIDTH) return;
  canvas.context.globalAlpha = Math.max(0.45, Math.min(1, size / 20));
  const loops = geometry.cut_cells.flatMap((cut) => cut.outline);
  outlines(loops, Math.min(1.25, size / 7))(canvas);
};

/**
 * The surface of the solids, which shows even a body thinner than a pixel.
 * @param {Geometry} geometry
 * @returns {Layer}
 */
export const walls = ({ walls }) =>
  avoided(({ context, viewport, palette }) => {
    for (let i = 0; i < walls.length; i += 4) {
      context.moveTo(viewport.x(walls[i]), viewport.y(walls[i + 1]));
      context.lineTo(viewport.x(walls[i + 2]), viewport.y(walls[i + 3]));
    }
    stroke(context, palette.ink);
  });

/**
 * @param {Geometry} geometry
 * @param {number[]} members
 */
export function neighborhoodOutline(geometry, members) {
  const loops = members.flatMap((volume) => outlineOf(geometry, volume));
  return outlines(loops, 2, NEIGHBORHOOD_COLOR);
}
