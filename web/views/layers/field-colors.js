// Colors a 2D field: an image of the cells, with the true cut polygons on top. Only what is in view
// is colored, and no more finely than the screen shows, so the cost does not grow with the grid.

import { rgb } from "d3-color";
import { isDry } from "../../worker/picture-data.js";
import { span } from "../common/ranges.js";
import { cssOf, pixelOf } from "../plot/colormap.js";
import { fill, stroke } from "../plot/drawing.js";
import { volumesAround, volumeTable } from "../state/cells.js";
import { boundsOf } from "../state/zoom.js";
import { inView, RULED_CELL_WIDTH, raster, trace } from "./field-layers.js";
import { shoreline } from "./shoreline.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Range } from "../common/ranges.js" */
/** @import { Canvas, SlowLayer } from "../plot/plot.js" */
/** @import { Coloring } from "./coloring.js" */

/** A cut cell narrower than this many device pixels is colored whole. */
const POLYGON_PIXELS = 1.5;
/** A smaller cut cell is not blended, which would spread its value far beyond it. */
const BLENDED_FRACTION = 0.1;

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
 * Rounds a loop's corners, by curves between the middles of its sides.
 * @param {Canvas} canvas
 * @param {number[][]} loop
 */
function traceRounded({ context, viewport }, loop) {
  const points = loop.map(([x, y]) => [viewport.x(x), viewport.y(y)]);
  for (let k = 0; k <= points.length; k++) {
    const [[x, y], [toX, toY]] = [points[k % points.length], points[(k + 1) % points.length]];
    if (k === 0) context.moveTo((x + toX) / 2, (y + toY) / 2);
    else context.quadraticCurveTo(x, y, (x + toX) / 2, (y + toY) / 2);
  }
}

/**
 * @param {Geometry} geometry
 * @param {Coloring} coloring
 * @returns {SlowLayer[]}
 */
export function fieldColors(geometry, coloring) {
  const { cell, cells, cut_cells } = geometry;
  const { land } = coloring;
  const bounds = boundsOf(geometry);

  /** @type {SlowLayer["prepare"]} */
  function* prepare(canvas) {
    const { context, scale, viewport } = canvas;
    const x = sampling(bounds.x, cells[0], viewport.region.x, scale * viewport.box.width);
    const y = sampling(bounds.y, cells[1], viewport.region.y, scale * viewport.box.height);
    if (!(x.count > 0 && y.count > 0)) return () => {};
    const polygons = Math.max(x.cellPixels, y.cellPixels) >= POLYGON_PIXELS;
    const { first, uncut, further } = volumeTable(geometry);
    const table = polygons ? uncut : first;
    // Cells too small to be ruled are blended into each other, which a solid must not take part in.
    const smooth = polygons && viewport.cellWidth(geometry.edges[0]) < RULED_CELL_WIDTH;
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

    const hasShore = land && polygons && x.stride * y.stride === 1;
    const shore = hasShore ? yield* shoreline(geometry, land, [x, y]) : undefined;
    const cuts = cut_cells.filter(
      ({ outline }) => polygons && outline.some((loop) => inView(canvas, loop)),
    );

    // Nor is one beside a thin wall, across which its color would leak.
    const blended = new Set(
      cuts
        .filter(({ fraction }) => smooth && fraction > BLENDED_FRACTION)
        .map(({ volume }) => volume)
        .filter(
          (volume) => !further.has(cell[volume]) && volumesAround(geometry, volume, 1).length < 9,
        ),
    );

    /** @type {(colors: Uint32Array, smooth?: boolean) => ReturnType<typeof raster>} */
    const layerOf = (colors, smooth) =>
      raster({ x: x.range, y: y.range }, [x.count, y.count], (pixels) => pixels.set(colors), {
        smooth,
      });
    const solids = smooth ? layerOf(solid) : undefined;

    /** The field, with all the cells on a shore as land or as water. @param {boolean} asLand */
    const coat = (asLand) => {
      const colorOf = (/** @type {number} */ volume) =>
        coloring(isDry(land, volume) === asLand ? volume : (shore?.opposite.get(volume) ?? volume));
      for (const volume of [...blended, ...(shore?.opposite.keys() ?? [])]) {
        const i = (cell[volume] % cells[0]) - x.first;
        const j = Math.floor(cell[volume] / cells[0]) - y.first;
        // A row out of sight is outside the array, and is dropped.
        if ((table[cell[volume]] >= 0 || blended.has(volume)) && i >= 0 && i < x.count)
          fluid[j * x.count + i] = colorOf(volume);
      }
      const image = layerOf(fluid, smooth);
      return () => {
        image(canvas);
        solids?.(canvas);
        context.lineJoin = "bevel";
        context.beginPath();
        for (const { volume, outline } of cuts) if (blended.has(volume)) trace(canvas, outline);
        if (blended.size > 0) image(canvas, true);
        for (const { volume, outline } of cuts) {
          if (blended.has(volume)) continue;
          const color = cssOf(colorOf(volume));
          context.beginPath();
          trace(canvas, outline);
          fill(context, color);
          // Closes the seams that antialiasing leaves between neighbors.
          stroke(context, color);
        }
      };
    };
    const water = coat(false);
    yield;
    if (!shore?.opposite.size) return water;
    const ground = coat(true);
    yield;
    return () => {
      water();
      context.beginPath();
      for (const loop of shore.loops) traceRounded(canvas, loop);
      context.clip();
      ground();
    };
  }
  return [{ prepare }];
}
