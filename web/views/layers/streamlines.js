// Evenly spaced streamlines of the present velocity. Each grows both ways from a seed, until it
// enters a tile of the picture that another has claimed, or meets a wall.

import { group } from "d3-array";
import { polygonContains } from "d3-polygon";
import { isDry } from "../../worker/picture-data.js";
import { span } from "../common/ranges.js";
import { stroke } from "../plot/drawing.js";
import { contains } from "../plot/viewport.js";
import { volumeTable } from "../state/cells.js";
import { boundsOf } from "../state/zoom.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Land } from "../../worker/picture-data.js" */
/** @import { Viewport } from "../plot/viewport.js" */

/** In the plot's units. */
const [TILE, STEP, SHORTEST] = [11, 4, 45];
const MOST_STEPS = 1000;
/** How many places along a step are tried for a wall. */
const PROBES = 8;
/** Slower flow than this share of the fastest has no direction worth showing. */
const STILL = 1e-3;

/**
 * Whether a point of the plot is in the fluid, which fills only a part of a cut cell.
 * @param {Geometry} geometry
 * @param {Viewport} viewport
 * @returns {(place: number[]) => boolean}
 */
function fluidTest(geometry, viewport) {
  const { uncut } = volumeTable(geometry);
  const [columns, rows] = geometry.cells;
  const bounds = boundsOf(geometry);
  const pieces = group(geometry.cut_cells, ({ volume }) => geometry.cell[volume]);
  return ([left, top]) => {
    const { x, y } = viewport.locate(left, top);
    const column = Math.floor((columns * (x - bounds.x[0])) / span(bounds.x));
    const cell = Math.floor((rows * (y - bounds.y[0])) / span(bounds.y)) * columns + column;
    if (column < 0 || column >= columns) return false;
    if (uncut[cell] >= 0) return true;
    const loops = pieces.get(cell)?.flatMap(({ outline }) => outline) ?? [];
    return loops.filter((loop) => polygonContains(loop, [x, y])).length % 2 === 1;
  };
}

/**
 * The flow's direction at a point of the plot, interpolated between the cells' centers.
 * @param {Geometry} geometry
 * @param {Float32Array[]} velocity
 * @param {Viewport} viewport
 * @param {Land} [land] A film too thin to show may still flow over it.
 * @returns {(left: number, top: number) => number[] | undefined}
 */
function directions(geometry, [u, v], viewport, land) {
  const { first } = volumeTable(geometry);
  const [columns, rows] = geometry.cells;
  const bounds = boundsOf(geometry);
  let fastest = 0; // Of a sample.
  for (let i = 0; i < u.length; i += 7)
    fastest = Math.max(fastest, Math.abs(u[i]) + Math.abs(v[i]));
  return (left, top) => {
    const point = viewport.locate(left, top);
    const across = (columns * (point.x - bounds.x[0])) / span(bounds.x);
    const up = (rows * (point.y - bounds.y[0])) / span(bounds.y);
    const own = first[Math.floor(up) * columns + Math.floor(across)];
    if (!contains(viewport.region, point) || !(own >= 0) || isDry(land, own)) return undefined;
    let [x, y] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const i = Math.floor(across - 0.5) + (corner & 1);
      const j = Math.floor(up - 0.5) + (corner >> 1);
      const found = i >= 0 && i < columns ? first[j * columns + i] : -1;
      const volume = found >= 0 ? found : own;
      const weight = (1 - Math.abs(i + 0.5 - across)) * (1 - Math.abs(j + 0.5 - up));
      x += weight * u[volume];
      y += weight * v[volume];
    }
    const speed = Math.sqrt(x * x + y * y);
    return speed > Math.max(STILL * fastest, 1e-12) ? [x / speed, -y / speed] : undefined;
  };
}

/**
 * Each is a list of points of the plot, in the order of the flow.
 * @param {Geometry} geometry
 * @param {Float32Array[]} velocity
 * @param {Viewport} viewport
 * @param {Land} [land]
 * @returns {Generator<void, number[][][]>}
 */
export function* traceStreamlines(geometry, velocity, viewport, land) {
  const directionAt = directions(geometry, velocity, viewport, land);
  const isFluid = fluidTest(geometry, viewport);
  const { left, top, width, height } = viewport.box;
  const tileOf = (/** @type {number[]} */ [x, y]) =>
    Math.floor((y - top) / TILE) * Math.ceil(width / TILE + 1) + Math.floor((x - left) / TILE);
  const claimed = new Set();

  /** By the midpoint rule. @type {(seed: number[], step: number, own: Set<number>) => number[][]} */
  const grow = (seed, step, own) => {
    const points = [seed];
    while (points.length < MOST_STEPS) {
      const [x, y] = points[points.length - 1];
      const start = directionAt(x, y);
      const middle = start && directionAt(x + (step * start[0]) / 2, y + (step * start[1]) / 2);
      if (!middle) break;
      const along = (/** @type {number} */ share) => [
        x + share * step * middle[0],
        y + share * step * middle[1],
      ];
      let clear = 0;
      while (clear < PROBES && isFluid(along((clear + 1) / PROBES))) clear++;
      if (clear === 0) break;
      const next = along(clear / PROBES);
      const tile = tileOf(next);
      if (tile !== tileOf([x, y]) && (claimed.has(tile) || own.has(tile))) break;
      own.add(tile);
      points.push(next);
      if (clear < PROBES) break;
    }
    return points;
  };

  const lines = [];
  for (let x = left + TILE / 2; x < left + width - STEP; x += 2 * TILE) {
    for (let y = top + TILE / 2; y < top + height - STEP; y += 2 * TILE) {
      const own = new Set([tileOf([x, y])]);
      if (claimed.has(tileOf([x, y])) || !isFluid([x, y])) continue;
      const line = [...grow([x, y], -STEP, own).reverse(), ...grow([x, y], STEP, own).slice(1)];
      if (line.length * STEP < SHORTEST) continue;
      for (const tile of own) claimed.add(tile);
      lines.push(line);
      yield;
    }
  }
  return lines;
}

/**
 * @param {Geometry} geometry
 * @param {Float32Array[]} velocity
 * @param {(palette: import("../common/theme.js").Palette) => string} colorIn
 * @param {Land} [land]
 * @returns {import("../plot/plot.js").SlowLayer}
 */
export const streamlines = (geometry, velocity, colorIn, land) => ({
  *prepare({ viewport }) {
    const lines = yield* traceStreamlines(geometry, velocity, viewport, land);
    return ({ context, palette }) => {
      for (const line of lines) {
        context.moveTo(line[0][0], line[0][1]);
        for (const [x, y] of line) context.lineTo(x, y);
        // An arrowhead, halfway along.
        const [[x, y], [tipX, tipY]] = line.slice(line.length >> 1);
        const [along, down] = [tipX - x, tipY - y];
        context.moveTo(x - along + down, y - down - along);
        context.lineTo(tipX, tipY);
        context.lineTo(x - along - down, y - down + along);
      }
      stroke(context, colorIn(palette), 0.9);
    };
  },
});
