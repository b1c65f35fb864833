// Looks at a run at a time between two of its steps, and leaves it as it was. So whatever a panel is
// compared with, its run stays the one that the command gives.

/** @import { Simulation } from "./protocol.js" */

/** A run that is further behind than this is blowing up, and is shown where it is. */
const MOST_STEPS = 32;

/**
 * Whether one time comes before another, by more than the rounding of a sum of steps.
 * @type {(time: number, other: number) => boolean}
 */
export const isBefore = (time, other) => time < other * (1 - 1e-12);

/**
 * @template T
 * @param {Simulation} simulation
 * @param {number} time
 * @param {() => T} read
 * @returns {T | undefined} Nothing if the run is there already, or cannot get there.
 */
export function landedAt(simulation, time, read) {
  const isShort = () => simulation.status() === "running" && isBefore(simulation.time(), time);
  if (!isShort()) return undefined;
  const now = simulation.snapshot();
  try {
    for (let steps = 0; steps < MOST_STEPS && isShort(); steps++) {
      if (simulation.time() + simulation.timeStep() < time) simulation.step(1);
      else simulation.runUntil(time);
    }
    return isBefore(simulation.time(), time) ? undefined : read();
  } finally {
    simulation.restore(now);
    now.dispose();
  }
}
