// Finding a lab's cells: by place, by direction, and the one that is inspected.
import { bisectRight } from "d3-array";
import { cellsAround } from "./focus.js";
import { panelState } from "./panel-state.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { LabState } from "./lab-state.js" */

/** @type {WeakMap<Geometry, {first: Int32Array, uncut: Int32Array, further: Map<number, number[]>}>} */
const tables = new WeakMap();

/**
 * By 2D grid cell: its first control volume or −1; the same with −1 in cut cells; and the further
 * volumes of a divided one.
 * @param {Geometry} geometry
 */
export function volumeTable(geometry) {
  const known = tables.get(geometry);
  if (known) return known;
  const { cell, cells, cut_cells } = geometry;
  const first = new Int32Array(cells[0] * cells[1]).fill(-1);
  /** @type {Map<number, number[]>} */
  const further = new Map();
  for (let volume = 0; volume < cell.length; volume++) {
    const at = cell[volume];
    if (first[at] < 0) first[at] = volume;
    else further.set(at, [...(further.get(at) ?? []), volume]);
  }
  const uncut = first.slice();
  for (const { volume } of cut_cells) uncut[cell[volume]] = -1;
  tables.set(geometry, { first, uncut, further });
  return { first, uncut, further };
}

/**
 * The control volumes in a grid cell: none in a solid, and several in a divided one.
 * @param {Geometry} geometry
 * @param {number} column
 * @param {number} row
 */
function volumesIn(geometry, column, row) {
  if (geometry.dimension === 1) return [column];
  const { first, further } = volumeTable(geometry);
  const at = row * geometry.cells[0] + column;
  return first[at] < 0 ? [] : [first[at], ...(further.get(at) ?? [])];
}

/**
 * Its column and row.
 * @param {Geometry} geometry
 * @param {number} volume
 */
export function gridIndexOf({ cell, cells, dimension }, volume) {
  return dimension === 1
    ? [volume, 0]
    : [cell[volume] % cells[0], Math.floor(cell[volume] / cells[0])];
}

/**
 * The region of a block of 2D cells around one.
 * @param {Geometry} geometry
 * @param {number} volume
 * @param {number} across How many cells it reaches along x.
 */
export function regionAround(geometry, volume, across, up = across) {
  const [column, row] = gridIndexOf(geometry, volume);
  const [xs, ys] = geometry.edges;
  return { x: cellsAround(xs, column, across).range, y: cellsAround(ys, row, up).range };
}

/**
 * The volumes of a block of cells around one.
 * @param {Geometry} geometry
 * @param {number} volume
 * @param {number} reach
 */
export function volumesAround(geometry, volume, reach) {
  const [column, row] = gridIndexOf(geometry, volume);
  const columns = cellsAround(geometry.edges[0], column, reach).cells;
  const rows = geometry.dimension === 1 ? [0] : cellsAround(geometry.edges[1], row, reach).cells;
  return rows.flatMap((j) => columns.flatMap((i) => volumesIn(geometry, i, j)));
}

/** @type {(edges: Float64Array, at: number) => number} It is −1 outside the grid. */
const cellAlong = (edges, at) => (at < edges[edges.length - 1] ? bisectRight(edges, at) - 1 : -1);

/**
 * The volume under a point. One too small to hit is taken from `slack` away.
 * @param {Geometry} geometry
 * @param {{x: number, y: number}} point
 * @param {number} slack
 * @returns {number | undefined}
 */
export function volumeAt(geometry, point, slack) {
  const { dimension, edges, sizes, x, y } = geometry;
  const distance = (/** @type {number} */ i) =>
    Math.hypot(x[i] - point.x, dimension === 1 ? 0 : y[i] - point.y);
  const nearest = (/** @type {number[]} */ volumes) =>
    volumes.sort((a, b) => distance(a) - distance(b)).at(0);
  const slivers = (slack > 0 ? geometry.cut_cells : [])
    .map(({ volume }) => volume)
    .filter((i) => sizes[i] < (2 * slack) ** dimension && distance(i) < slack);
  const column = cellAlong(edges[0], point.x);
  const row = dimension === 1 ? 0 : cellAlong(edges[1], point.y);
  if (column < 0 || row < 0) return undefined;
  return nearest(slivers) ?? nearest(volumesIn(geometry, column, row));
}

/**
 * The next volume in a direction, across any solid; itself at the end of the grid.
 * @param {Geometry} geometry
 * @param {number} volume
 * @param {number[]} direction
 */
export function volumeBeside(geometry, volume, [right, up]) {
  const { dimension, edges } = geometry;
  const rows = dimension === 1 ? 1 : edges[1].length - 1;
  let [i, j] = gridIndexOf(geometry, volume);
  for (;;) {
    const pieces = volumesIn(geometry, i, j);
    if (right + up < 0) pieces.reverse();
    const next = pieces[pieces.indexOf(volume) + 1];
    if (next !== undefined) return next;
    [i, j] = [i + right, j + up];
    if (i < 0 || j < 0 || i >= edges[0].length - 1 || j >= rows) return volume;
  }
}

/** @param {LabState} state */
export const isInspecting = ({ view }) => view.sections.includes("inside");

/**
 * The keys of a view that choose a cell of a panel.
 * @param {LabState["scene"]} scene
 * @param {number} panel
 * @param {number} cell
 * @returns {{cell: number, panel: number, place: [number, number] | undefined}}
 */
export function choiceOf({ panels, start }, panel, cell) {
  const { x, y } = panels[panel].geometry;
  return { cell, panel, place: start && [x[cell], y[cell]] };
}

/**
 * The volume that is now where a chosen cell was, unless a solid covers that place.
 * @param {LabState["scene"]} scene
 * @param {number} panel
 * @param {Pick<LabState["view"], "cell" | "place">} choice
 */
function chosenVolume({ panels, start }, panel, { cell, place }) {
  if (cell === undefined || !(start || place)) return cell;
  const first = (start?.panels ?? panels)[panel].geometry;
  const [x, y] = place ?? [first.x[cell], first.y[cell]];
  return volumeAt(panels[panel].geometry, { x, y }, 0);
}

/**
 * The cell and the panel that are inspected, and that panel's state. A number that its mesh lacks is
 * passed over.
 * @param {LabState} state
 */
export function inspected(state) {
  const { scene, view } = state;
  const choice = view.hovered ?? view;
  const valid = (/** @type {unknown} */ index, /** @type {ArrayLike<unknown>} */ list) =>
    typeof index === "number" && list[index] !== undefined ? index : undefined;
  const chosen = valid(choice.panel, scene.panels) ?? scene.panels.length - 1;
  const own = panelState(state, chosen);
  const { sizes } = own.scene.geometry;
  return {
    volume:
      valid(chosenVolume(scene, chosen, choice), sizes) ?? own.focus?.volume ?? sizes.length >> 1,
    panel: chosen,
    own,
  };
}

/**
 * @param {Geometry} geometry
 * @param {number} volume
 */
export const fractionOf = ({ cut_cells }, volume) =>
  cut_cells.find((cut) => cut.volume === volume)?.fraction ?? 1;
