// The part of the mesh that a close-up shows.

/** @typedef {import("../worker/protocol.js").Scene} Scene */

/**
 * @typedef {object} Focus
 * @property {number} volume
 * @property {number} fraction
 * @property {number[]} members Of its neighborhood; only itself if it has none.
 */

/**
 * The smallest cut cell and, of equally small ones, the middle one.
 * @param {Scene} scene
 * @returns {Focus | undefined}
 */
export function smallestCell({ geometry, neighborhoods }) {
  const cuts = geometry.cut_cells;
  const least = cuts.reduce((fraction, cut) => Math.min(fraction, cut.fraction), Infinity);
  const smallest = cuts.filter(({ fraction }) => fraction <= least * (1 + 1e-6));
  if (smallest.length === 0) return undefined;
  const { volume, fraction } = smallest[smallest.length >> 1];
  const neighborhood =
    neighborhoods.find(({ owner }) => owner === volume) ??
    neighborhoods.find(({ members }) => members.includes(volume));
  return { volume, fraction, members: neighborhood?.members ?? [volume] };
}

/**
 * The cells within `reach` of one along an axis, moved inward at the ends of the grid.
 * @param {Float64Array} edges
 * @param {number} index
 * @param {number} reach
 */
export function cellsAround(edges, index, reach) {
  const count = Math.min(2 * reach + 1, edges.length - 1);
  const first = Math.max(0, Math.min(index - reach, edges.length - 1 - count));
  /** @type {import("./ranges.js").Range} */
  const range = [edges[first], edges[first + count]];
  return { cells: Array.from({ length: count }, (_, i) => first + i), range };
}
