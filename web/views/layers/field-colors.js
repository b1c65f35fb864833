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
/** @import { Canvas, Layer, SlowLayer } from "../plot/plot.js" */
/** @import { Coloring } from "./coloring.js" */

/** A cut cell narrower than this many device pixels is colored whole. */
const POLYGON_PIXELS = 1.5;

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
 * @param {Geometry} geometry
 * @param {Coloring} coloring
 * @returns {(Layer | SlowLayer)[]}
 */
export function fieldColors(geometry, coloring) {
  const { cells, cut_cells } = geometry;
  const bounds = boundsOf(geometry);

  /** @param {Canvas} canvas */
  const samplingsOn = ({ scale, viewport: { region, box } }) => {
    const x = sampling(bounds.x, cells[0], region.x, scale * box.width);
    const y = sampling(bounds.y, cells[1], region.y, scale * box.height);
    return { x, y, polygons: Math.max(x.cellPixels, y.cellPixels) >= POLYGON_PIXELS };
  };

  /** @type {SlowLayer["prepare"]} */
  function* image(canvas) {
    const { x, y, polygons } = samplingsOn(canvas);
    if (!(x.count > 0 && y.count > 0)) return () => {};
    const table = volumeTable(geometry)[polygons ? "uncut" : "first"];
    // Cells too small to be ruled are blended into each other, which a solid must not take part in.
    const smooth = polygons && canvas.viewport.cellWidth(geometry.edges[0]) < RULED_CELL_WIDTH;
    const fluid = new Uint32Array(x.count * y.count);
    const solid = smooth ? new Uint32Array(fluid.length) : fluid;
    const solidColor = pixelOf(rgb(canvas.palette.solid));

    /** @param {number} row */
    const paintRow = (row) => {
      const start = (y.first + row * y.stride) * cells[0] + x.first;
      for (let i = 0; i < x.count; i++) {
        const volume = table[start + i * x.stride];
        if (volume >= 0) fluid[row * x.count + i] = coloring(volume);
        else solid[row * x.count + i] = solidColor;
      }
    };
    for (let row = 0; row < y.count; row++) yield paintRow(row);

    /** @type {(colors: Uint32Array, smooth?: boolean) => Layer} */
    const layerOf = (colors, smooth) =>
      raster({ x: x.range, y: y.range }, [x.count, y.count], (pixels) => pixels.set(colors), {
        smooth,
      });
    const layers = smooth ? [layerOf(fluid, true), layerOf(solid)] : [layerOf(fluid)];
    yield;
    return () => {
      for (const layer of layers) layer(canvas);
    };
  }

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
  return [{ prepare: image }, cut];
}
