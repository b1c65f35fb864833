// The part of the mesh that a close-up shows.

/** @import { Scene } from "../../worker/protocol.js" */

/**
 * @typedef {object} Focus
 * @property {number} volume
 * @property {number} fraction
 * @property {number[]} members Of its neighborhood; only itself if it has none.
 */

/**
 * @param {Scene} scene
 * @param {number} volume
 * @returns {Focus}
 */
function focusAt({ geometry, neighborhoods }, volume) {
  const fraction = geometry.cut_cells.find((cut) => cut.volume === volume)?.fraction ?? 1;
  const neighborhood =
    neighborhoods.find(({ owner }) => owner === volume) ??
    neighborhoods.find(({ members }) => members.includes(volume));
  return { volume, fraction, members: neighborhood?.members ?? [volume] };
}

/**
 * The cut cell nearest to a point or, with none, the smallest. Of equals, the middle one.
 * @param {Pick<Scene, "geometry">} scene
 * @param {[number, number]} [point]
 */
function nearestCut({ geometry }, point) {
  const { cut_cells: cuts, dimension, x, y } = geometry;
  const scores = cuts.map(({ volume, fraction }) =>
    point ? Math.hypot(x[volume] - point[0], dimension === 1 ? 0 : y[volume] - point[1]) : fraction,
  );
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  const best = cuts.filter((_, i) => scores[i] <= least * (1 + 1e-6));
  return best.at(best.length >> 1)?.volume;
}

/**
 * Where the smallest cell was at the start. Beside a moving solid, the smallest leaps about.
 * @param {Scene} scene
 * @returns {[number, number] | undefined}
 */
function firstPlace({ start, geometry }) {
  const first = start?.panels.find((panel) => panel.geometry.cells[0] === geometry.cells[0]);
  const volume = first && nearestCut(first);
  return first && volume !== undefined
    ? [first.geometry.x[volume], first.geometry.y[volume]]
    : undefined;
}

/**
 * Where the reader has put the close-up; or else where the first run on this grid failed; or the smallest cell.
 * @param {Pick<import("./lab-state.js").LabState, "scene" | "frame" | "view">} state
 */
export function focusOf({ scene, frame, view }) {
  const [failure] = frame.runs
    .filter(({ panel }) => scene.panels[panel].geometry === scene.geometry)
    .flatMap(({ summary }) => summary.divergence ?? [])
    .sort((a, b) => a.step - b.step);
  const volume =
    failure && !view.focus ? failure.cell : nearestCut(scene, view.focus ?? firstPlace(scene));
  return volume === undefined ? undefined : focusAt(scene, volume);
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
  /** @type {import("../common/ranges.js").Range} */
  const range = [edges[first], edges[first + count]];
  return { cells: Array.from({ length: count }, (_, i) => first + i), range };
}
