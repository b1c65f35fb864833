// What a run's solids feel, as the live plots show it.

/** @import { Simulation, Summary } from "./protocol.js" */
/** @import { Point } from "../api/types.js" */

/**
 * The pressure, or for water the depth, along the walls. Each stretch runs one way along the axis,
 * which is y only if most of the walls are steep, as a pier's are, and says which way it faces.
 * @typedef {{field: string, axis: string, stretches: {x: number[], y: number[], facing: string}[]}} WallProfile
 */

/** The fields that press on a wall. */
const PRESSING = ["p", "h"];
/** Only the longest are plotted: more would be a tangle. */
const MOST_STRETCHES = 16;

/**
 * @param {Simulation} simulation
 * @returns {WallProfile | undefined}
 */
export function wallProfile(simulation) {
  const names = simulation.fieldNames();
  const index = names.findIndex((name) => PRESSING.includes(name));
  const faces = index < 0 ? [] : simulation.walls();
  if (faces.length === 0) return undefined;
  const steepness = faces.reduce(
    (sum, { length, normal }) => sum + length * (Math.abs(normal[0]) - 2 * Math.abs(normal[1])),
    0,
  );
  const [along, across] = steepness > 0 ? [1, 0] : [0, 1];
  /** @type {WallProfile["stretches"]} */
  const stretches = [];
  faces.forEach(({ solid, center, length, normal, fields }, i) => {
    const last = faces[i - 1];
    const goesOn =
      last?.solid === solid &&
      last.normal[across] > 0 === normal[across] > 0 &&
      Math.hypot(center[0] - last.center[0], center[1] - last.center[1]) <= length + last.length;
    const facing = ["left", "right", "down", "up"][2 * across + Number(normal[across] > 0)];
    if (!goesOn) stretches.push({ x: [], y: [], facing });
    stretches.at(-1)?.x.push(center[along]);
    stretches.at(-1)?.y.push(fields[index]);
  });
  stretches.sort((a, b) => b.x.length - a.x.length);
  // A body's two sides keep their order, and so their dashes, whichever is the longer.
  stretches.unshift(...stretches.splice(0, 2).sort((a, b) => b.facing.localeCompare(a.facing)));
  return { field: names[index], axis: "xy"[along], stretches: stretches.slice(0, MOST_STRETCHES) };
}

/**
 * The direction of the mean initial velocity, if there is any. Drag is along it.
 * @param {Simulation} simulation
 * @returns {Point | undefined}
 */
export function streamDirection(simulation) {
  if (!simulation.fieldNames().includes("v")) return undefined;
  const [u, v] = ["u", "v"].map((name) => simulation.initialField(name).reduce((a, b) => a + b));
  const speed = Math.hypot(u, v);
  return speed > 0 ? [u / speed, v / speed] : undefined;
}

/**
 * On all the solids together. They are the core's coefficients if the problem has a `reference`.
 * @param {Summary} summary
 * @param {Point} stream
 */
export function loadsOf({ forces }, [along, across]) {
  const total = (/** @type {keyof Summary["forces"][0]} */ key) =>
    forces.reduce((sum, force) => sum + (force[key] ?? 0), 0);
  if (forces.some((force) => "lift_coefficient" in force)) {
    return {
      lift: total("lift_coefficient"),
      drag: total("drag_coefficient"),
      moment: total("moment_coefficient"),
    };
  }
  const [x, y] = [total("x"), total("y")];
  return { lift: y * along - x * across, drag: x * along + y * across, moment: null };
}
