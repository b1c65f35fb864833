// Colors a 2D field: an image of the cells, with the true cut polygons on top. Only what is in view
// is colored, and no more finely than the screen shows, so the cost does not grow with the grid.

import { rgb } from "d3-color";
import { span } from "../common/ranges.js";
import { cssOf, pixelOf } from "../plot/colormap.js";
import { fill, stroke } from "../plot/drawing.js";
import { volumeTable } from "../state/cells.js";
import { boundsOf } from "../state/zoom.js";
import { inView, RULED_CELL_WIDTH, raster, trace } from "./field-layers.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Range } from "../common/ranges.js" */
/** @import { Canvas } from "../plot/plot.js" */
/** @import { Coloring } from "./coloring.js" */

/** A cut cell narrower than this many device pixels is colored whole. */
const POLYGON_PIXELS = 1.5;
/** Pictures of more control volumes than this are drawn one to a task. */
const COSTLY_VOLUMES = 40_000;

/** @param {Geometry} geometry */
export const isCostly = (geometry) => geometry.cell.length > COSTLY_VOLUMES;

/**
 * The cells to color along one axis: `count` of them from `first`, at intervals of `stride`.
 * @param {Range} whole
 * @param {number} cells
 * @param {Range} shown
 * @param {number} pixels Across what is shown.
 */
function sampling(whole, cells, shown, pixels) {
  const width = span(whole) / cells;
  const cellPixels = (pixels * width) / span(shown);
  const stride = Math.max(1, Math.floor(1 / cellPixels));
  const first = Math.max(0, Math.floor((shown[0] - whole[0]) / width));
  const end = Math.min(cells, Math.ceil((shown[1] - whole[0]) / width));
  const count = Math.ceil((end - first) / stride);
  /** @type {Range} */
  const range = [whole[0] + first * width, whole[0] + (first + count * stride) * width];
  return { first, stride, count, range, cellPixels };
}

/**
 * The control volume behind each pixel of the image, or -1.
 * @param {Int32Array} table That of each grid cell.
 * @param {number} columns Of the grid.
 * @param {ReturnType<typeof sampling>} x
 * @param {ReturnType<typeof sampling>} y
 */
function sampled(table, columns, { first, stride, count }, y) {
  const volumes = new Int32Array(count * y.count);
  for (let row = 0; row < y.count; row++) {
    const start = (y.first + row * y.stride) * columns + first;
    for (let i = 0; i < count; i++) volumes[row * count + i] = table[start + i * stride];
  }
  return volumes;
}

/** @type {(pixels: Uint32Array, volumes: Int32Array, coloring: Coloring) => void} */
function paintFluid(pixels, volumes, coloring) {
  for (let i = 0; i < volumes.length; i++) if (volumes[i] >= 0) pixels[i] = coloring(volumes[i]);
}

/** @type {(pixels: Uint32Array, volumes: Int32Array, color: number) => void} */
function paintSolid(pixels, volumes, color) {
  for (let i = 0; i < volumes.length; i++) if (volumes[i] < 0) pixels[i] = color;
}

/**
 * @param {Geometry} geometry
 * @param {Coloring} coloring
 * @returns {import("../plot/plot.js").Layer[]}
 */
export function fieldColors(geometry, coloring) {
  const { cells, cut_cells } = geometry;
  const bounds = boundsOf(geometry);

  /** @param {Canvas} canvas */
  const samplingsOn = ({ context, viewport: { region, box } }) => {
    const ratio = context.getTransform().a;
    const x = sampling(bounds.x, cells[0], region.x, ratio * box.width);
    const y = sampling(bounds.y, cells[1], region.y, ratio * box.height);
    return { x, y, polygons: Math.max(x.cellPixels, y.cellPixels) >= POLYGON_PIXELS };
  };

  /** @param {Canvas} canvas */
  const image = (canvas) => {
    const { x, y, polygons } = samplingsOn(canvas);
    if (!(x.count > 0 && y.count > 0)) return;
    const table = volumeTable(geometry)[polygons ? "uncut" : "first"];
    const volumes = sampled(table, cells[0], x, y);
    /** @type {(paint: (pixels: Uint32Array) => void, smooth?: boolean) => void} */
    const draw = (paint, smooth) =>
      raster({ x: x.range, y: y.range }, [x.count, y.count], paint, { smooth })(canvas);
    // Cells too small to be ruled are blended into each other, which a solid must not take part in.
    const smooth = polygons && canvas.viewport.cellWidth(geometry.edges[0]) < RULED_CELL_WIDTH;
    const solid = pixelOf(rgb(canvas.palette.solid));
    draw((pixels) => {
      paintFluid(pixels, volumes, coloring);
      if (!smooth) paintSolid(pixels, volumes, solid);
    }, smooth);
    if (smooth) draw((pixels) => paintSolid(pixels, volumes, solid));
  };

  /** @param {Canvas} canvas */
  const cut = (canvas) => {
    if (!samplingsOn(canvas).polygons) return;
    const { context } = canvas;
    context.lineJoin = "bevel";
    for (const { volume, outline } of cut_cells) {
      if (!outline.some((loop) => inView(canvas, loop))) continue;
      const color = cssOf(coloring(volume));
      context.beginPath();
      trace(canvas, outline);
      fill(context, color);
      // Closes the seams that antialiasing leaves between neighbors.
      stroke(context, color);
    }
  };
  return [image, cut];
}
