// The lines that show which cells a neighborhood holds.

/** @import { Geometry, Neighborhood } from "../../api/types.js" */

/** The cut cells that are below the target fraction. @param {import("../../worker/protocol.js").Scene} scene */
export const smallVolumesOf = ({ geometry, problem }) =>
  new Set(
    geometry.cut_cells
      .filter(({ fraction }) => fraction < problem.scheme.target_fraction - 1e-12)
      .map(({ volume }) => volume),
  );

/**
 * Joins each member to the nearest small one. A merged neighborhood has several of those, and may
 * reach round a solid, so they are joined in a chain that follows the wall.
 * @param {Geometry} geometry
 * @param {Neighborhood} neighborhood
 * @param {Set<number>} small
 * @returns {number[][]} Pairs of volumes.
 */
export function linksOf({ x, y }, { owner, members }, small) {
  /** @type {(a: number, b: number) => number} */
  const distance = (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const links = members.filter((i) => i !== owner).map((i) => [owner, i]);
  const loose = new Set(links);
  for (;;) {
    const waiting = [...loose].filter(([, to]) => small.has(to));
    if (waiting.length === 0) return links;
    const next = waiting.reduce((a, b) => (distance(b[0], b[1]) < distance(a[0], a[1]) ? b : a));
    loose.delete(next);
    for (const link of loose) {
      if (distance(next[1], link[1]) < distance(link[0], link[1])) link[0] = next[1];
    }
  }
}
