// What a run's solids feel, as the live plots show it.

/** @import { Simulation, Summary } from "./protocol.js" */
/** @import { Point } from "../api/types.js" */

/**
 * The pressure, or for water the depth, along the walls. A null parts one solid from the next.
 * @typedef {{field: string, x: number[], y: (number | null)[]}} WallProfile
 */

/** The fields that press on a wall. */
const PRESSING = ["p", "h"];

/**
 * @param {Simulation} simulation
 * @returns {WallProfile | undefined}
 */
export function wallProfile(simulation) {
  const names = simulation.fieldNames();
  const index = names.findIndex((name) => PRESSING.includes(name));
  const faces = index < 0 ? [] : simulation.walls();
  if (faces.length === 0) return undefined;
  const points = faces.flatMap(({ solid, center, length, fields }, i) => {
    const last = faces[i - 1] ?? faces[i];
    const gap = Math.hypot(center[0] - last.center[0], center[1] - last.center[1]);
    const point = { x: center[0], y: fields[index] };
    const parted = solid !== last.solid || gap > length + last.length;
    return parted ? [{ x: center[0], y: null }, point] : [point];
  });
  return { field: names[index], x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

/**
 * The direction of the mean initial velocity, or else of the x axis. Drag is along it.
 * @param {Simulation} simulation
 * @returns {Point}
 */
export function streamDirection(simulation) {
  if (!simulation.fieldNames().includes("v")) return [1, 0];
  const [u, v] = ["u", "v"].map((name) => simulation.initialField(name).reduce((a, b) => a + b));
  const speed = Math.hypot(u, v);
  return speed > 0 ? [u / speed, v / speed] : [1, 0];
}

/**
 * On all the solids together.
 * @param {Summary} summary
 * @param {Point} stream
 */
export function liftAndDrag({ forces }, [along, across]) {
  const x = forces.reduce((sum, force) => sum + force.x, 0);
  const y = forces.reduce((sum, force) => sum + force.y, 0);
  return { lift: y * along - x * across, drag: x * along + y * across };
}
