// The border between water and land as a curve, by marching squares over the cells' centers.
import { least } from "d3-array";
import { isDry } from "../../worker/picture-data.js";
import { gridIndexOf, volumesAround, volumeTable } from "../state/cells.js";
import { outlineOf } from "./field-layers.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Land } from "../../worker/picture-data.js" */

/** Loops close this many cells out of sight. */
const MARGIN = 4;
/** Smoothing moves a point by at most this share of a cell, and leaves a shorter loop alone. */
const [STRAY, SHORTEST] = [0.4, 16];

/**
 * Whether two nearby volumes share a corner, as those on the two sides of a thin wall do not.
 * @type {(geometry: Geometry, pair: number[]) => boolean}
 */
function touch(geometry, pair) {
  const { uncut } = volumeTable(geometry);
  if (pair.every((volume) => uncut[geometry.cell[volume]] >= 0)) return true;
  const [own, other] = pair.map((volume) => outlineOf(geometry, volume).flat());
  const [[left, right]] = geometry.edges;
  return own.some(([x, y]) =>
    other.some((point) => Math.hypot(point[0] - x, point[1] - y) < 1e-6 * (right - left)),
  );
}

/**
 * Takes a shore straight on where it meets a wall or a side, beyond which its points are made up.
 * @param {number[][]} loop
 * @param {number} reach
 */
const runOn = (loop, reach) =>
  loop.flatMap((point, k) => {
    const ends = [-1, 1].flatMap((way) => {
      const [last, before] = [1, 2].map((n) => loop[(k + way * n + loop.length) % loop.length]);
      if (!point[2] || last[2] || before[2]) return [];
      const share = reach / Math.hypot(last[0] - before[0], last[1] - before[1]);
      return share < 1e3
        ? [last.map((at, axis) => (axis < 2 ? at + share * (at - before[axis]) : 1))]
        : [];
    });
    return ends.length > 0 ? ends : [point];
  });

/**
 * Evens out the steps that a thin film leaves on a slope. Made-up points stay.
 * @param {number[][]} loop
 * @param {number} most The farthest move.
 */
function smoothed(loop, most) {
  const { length } = loop;
  /** @param {number[]} values */
  const blur = (values) => {
    for (let pass = 0; pass < 8; pass++) {
      values = values.map((at, k, all) =>
        loop[k][2] ? at : (all[(k || length) - 1] + 2 * at + all[(k + 1) % length]) / 4,
      );
    }
    return values;
  };
  if (length < SHORTEST) return loop;
  // Taking the detail twice keeps a bend from shrinking.
  const detail = (/** @type {number[]} */ values) => blur(values).map((at, k) => values[k] - at);
  const [xs, ys] = [0, 1].map((axis) => detail(detail(loop.map((point) => point[axis]))));
  return loop.map(([x, y], k) => {
    const share = Math.min(1, most / Math.hypot(xs[k], ys[k]));
    return [x - share * xs[k], y - share * ys[k]];
  });
}

/**
 * Loops around the land in a block of cells and, for each volume on a shore, the nearest one across it.
 * Only in those volumes do the loops mean anything.
 * @param {Geometry} geometry
 * @param {Land} land
 * @param {{first: number, count: number}[]} block Along x and y.
 * @returns {Generator<void, {loops: number[][][], opposite: Map<number, number>}>}
 */
export function* shoreline(geometry, land, block) {
  const { x, y, cells, edges } = geometry;
  const { first } = volumeTable(geometry);
  const [left, bottom] = block.map((along) => along.first - MARGIN);
  const [width, height] = block.map(({ count }) => count + 2 * MARGIN);
  /** @type {(i: number, j: number) => number} The cells at the box's sides go on beyond it. */
  const at = (i, j) =>
    first[
      Math.max(0, Math.min(cells[1] - 1, bottom + j)) * cells[0] +
        Math.max(0, Math.min(cells[0] - 1, left + i))
    ];

  // A node in a solid takes a neighbor's volume, so that the shore runs on to the wall.
  const volumes = new Int32Array(width * height).fill(-1);
  const dry = new Uint8Array(volumes.length);
  /** @param {number} j */
  const fillRow = (j) => {
    for (let i = 1; i < width - 1; i++) {
      let volume = at(i, j);
      if (volume < 0) volume = Math.max(at(i - 1, j), at(i + 1, j), at(i, j - 1), at(i, j + 1));
      volumes[j * width + i] = volume;
      if (volume >= 0 && isDry(land, volume)) dry[j * width + i] = 1;
    }
  };

  /** @type {Map<number, number>} From crossing to crossing, each numbered by its wet and dry nodes. */
  const next = new Map();
  /** @param {number} j */
  const linkRow = (j) => {
    for (let node = j * width; node < (j + 1) * width - 1; node++) {
      if ((dry[node] + dry[node + 1] + dry[node + width] + dry[node + width + 1]) % 4 === 0)
        continue;
      const corner = (/** @type {number} */ k) => node + [0, 1, width + 1, width][k % 4];
      for (let k = 0; k < 4; k++) {
        if (dry[corner(k)] || !dry[corner(k + 1)]) continue;
        let last = k + 1;
        while (dry[corner(last + 1)]) last++;
        next.set(
          corner(k) * dry.length + corner(k + 1),
          corner(last + 1) * dry.length + corner(last),
        );
      }
    }
  };
  for (let j = 1; j < height; j++) {
    if (j < height - 1) fillRow(j);
    yield linkRow(j - 1);
  }

  /** @type {Map<number, number>} */
  const opposite = new Map();
  /** @param {number} volume */
  const across = (volume) =>
    volumesAround(geometry, volume, 1).filter(
      (other) => isDry(land, other) !== isDry(land, volume) && touch(geometry, [volume, other]),
    );
  /** @type {Set<number>} */
  const shore = new Set();

  const [dx, dy] = edges.map(([from, to]) => to - from);
  /** @type {(node: number, volume: number) => number[]} Its x and y, and 0 unless it is made up. */
  const placeOf = (node, volume) => {
    const [column, row] = gridIndexOf(geometry, volume);
    const [i, j] = [left + (node % width) - column, bottom + Math.floor(node / width) - row];
    return [x[volume] + i * dx, y[volume] + j * dy, Math.hypot(i, j)];
  };
  /** @param {number} crossing */
  const pointOf = (crossing) => {
    const nodes = [Math.floor(crossing / dry.length), crossing % dry.length];
    const [wet, beach] = nodes.map((node) => volumes[node]);
    if (wet < 0) return placeOf(nodes[0], beach);
    shore.add(wet).add(beach);
    // A level surface meets the bed there. Where the bed is too low for that, the water thins out.
    const { depths, beds } = land;
    const share = depths[wet] / Math.max(beds[beach] - beds[wet], depths[wet] - depths[beach]);
    const [from, to] = [placeOf(nodes[0], wet), placeOf(nodes[1], beach)];
    return from.map((start, axis) => start + (share || 0) * (to[axis] - start));
  };

  const loops = [];
  for (let [crossing] of next) {
    const loop = [];
    while (next.has(crossing)) {
      loop.push(pointOf(crossing));
      const following = Number(next.get(crossing));
      next.delete(crossing);
      crossing = following;
    }
    yield void loops.push(smoothed(runOn(loop, dx), STRAY * Math.min(dx, dy)));
  }
  for (const volume of shore) {
    const others = across(volume);
    const nearest = least(others, (other) =>
      Math.hypot(x[other] - x[volume], y[other] - y[volume]),
    );
    if (nearest !== undefined) opposite.set(volume, nearest);
    for (const other of others) if (!opposite.has(other)) opposite.set(other, volume);
    yield;
  }
  return { loops, opposite };
}
