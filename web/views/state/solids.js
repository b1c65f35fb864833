// Where a lab's solids are, by the walls of the mesh. That serves every kind of shape.
import { polygonContains } from "d3-polygon";
import { startOf } from "../../worker/moved-mesh.js";
import { volumeAt } from "./cells.js";

/** @import { Geometry, Point } from "../../api/types.js" */
/** @import { LabState } from "./lab-state.js" */

/**
 * The mean place of a solid's walls, and their least and greatest distance from it.
 * @typedef {{center: Point, inner: number, outer: number}} Extent
 */

/**
 * Each wall's middle, and the way from one end to the other.
 * @param {Geometry} geometry
 */
export const wallsOf = ({ walls, wall_solids }) =>
  Array.from(wall_solids, (solid, i) => {
    const [x, y, toX, toY] = walls.subarray(4 * i);
    const [dx, dy] = [toX - x, toY - y];
    return { solid, x: x + dx / 2, y: y + dy / 2, dx, dy, length: Math.hypot(dx, dy) };
  }).filter(({ length }) => length > 0);

/** @type {WeakMap<Geometry, Extent[]>} */
const known = new WeakMap();

/**
 * By solid, for those that have a wall in the box.
 * @param {Geometry} geometry
 */
function extentsOf(geometry) {
  const extents = known.get(geometry) ?? [];
  if (known.has(geometry)) return extents;
  const walls = wallsOf(geometry);
  /** @type {number[]} */
  const lengths = [];
  for (const { solid, x, y, length } of walls) {
    extents[solid] ??= { center: [0, 0], inner: Infinity, outer: 0 };
    lengths[solid] = (lengths[solid] ?? 0) + length;
    const { center } = extents[solid];
    center[0] += (length / lengths[solid]) * (x - center[0]);
    center[1] += (length / lengths[solid]) * (y - center[1]);
  }
  for (const { solid, x, y, length } of walls) {
    const extent = extents[solid];
    const distance = Math.hypot(x - extent.center[0], y - extent.center[1]);
    extent.inner = Math.min(extent.inner, distance - length / 2);
    extent.outer = Math.max(extent.outer, distance);
  }
  known.set(geometry, extents);
  return extents;
}

/**
 * That of a solid which has left the box is reckoned from its start.
 * @param {Pick<LabState, "scene" | "frame">} state
 * @param {number} panel
 * @param {number} solid
 * @returns {Extent & {isGone?: boolean} | undefined}
 */
export function extentOf({ scene, frame }, panel, solid) {
  const [now, first] = [scene, startOf(scene)].map(
    ({ panels }) => extentsOf(panels[panel].geometry)[solid],
  );
  if (now || !first) return now;
  const { x, y } = frame.runs[panel].bodies[solid];
  return { ...first, center: [first.center[0] + x, first.center[1] + y], isGone: true };
}

/**
 * @param {Geometry} geometry
 * @param {{x: number, y: number}} point
 */
export function isFluid(geometry, point) {
  const volume = volumeAt(geometry, point, 0);
  if (volume === undefined) return false;
  const pieces = geometry.cut_cells.filter(
    (cut) => geometry.cell[cut.volume] === geometry.cell[volume],
  );
  const around = pieces
    .flatMap(({ outline }) => outline)
    .filter((loop) => polygonContains(loop, [point.x, point.y]));
  return pieces.length === 0 || around.length % 2 === 1;
}

/**
 * The solid that covers a point of the box, or has a wall within reach of it.
 * @param {Geometry} geometry
 * @param {{x: number, y: number}} point
 * @param {number} reach
 */
export function solidAt(geometry, point, reach) {
  let nearest = isFluid(geometry, point) ? reach : Infinity;
  let found;
  for (const { solid, x, y, length } of wallsOf(geometry)) {
    const distance = Math.hypot(x - point.x, y - point.y) - length / 2;
    if (distance < nearest) [nearest, found] = [distance, solid];
  }
  return found;
}
