// The way back through a lab's runs: a few checkpoints, from which the steps between are replayed.

/** @import { Run } from "./protocol.js" */
/** @typedef {{steps: number, snapshots: import("../api/simulation.js").Snapshot[]}} Checkpoint */

const HISTORY_BYTES = 48 * 2 ** 20;
const MOST_CHECKPOINTS = 32;
const STEPS_BETWEEN_CHECKPOINTS = 16;
/** A snapshot holds each cell's state, and five numbers for a neighborhood. */
const NEIGHBORHOOD_BYTES = 40;

/**
 * Of the run that is furthest on.
 * @param {Run[]} runs
 */
export const stepsOf = (runs) => Math.max(...runs.map(({ simulation }) => simulation.steps()));

export class History {
  #runs;
  #capacity;
  /** @type {Checkpoint[]} In order of time. */
  #checkpoints = [];

  /**
   * @param {Run[]} runs
   * @param {import("./protocol.js").ProblemJson} problem
   */
  constructor(runs, { grid: { cells } }, budget = HISTORY_BYTES) {
    const { simulation } = runs[0];
    const { cut_cells } = simulation.summary().mesh;
    const volumes = cells[0] * (cells[1] ?? 1) + cut_cells;
    const bytes = 8 * volumes * simulation.componentNames().length + NEIGHBORHOOD_BYTES * cut_cells;
    this.#runs = runs;
    this.#capacity = Math.min(MOST_CHECKPOINTS, Math.floor(budget / (bytes * runs.length)));
  }

  /**
   * Keeps the present moment, if it is far enough from the last one kept.
   * @param {number} steps Taken so far.
   */
  note(steps) {
    const last = this.#checkpoints.at(-1)?.steps ?? -Infinity;
    if (this.#capacity === 0 || steps < last + STEPS_BETWEEN_CHECKPOINTS) return;
    if (this.#checkpoints.length === this.#capacity) this.#drop(this.#leastMissed(steps), 1);
    const snapshots = this.#runs.map(({ simulation }) => simulation.snapshot());
    this.#checkpoints.push({ steps, snapshots });
  }

  /**
   * Returns to the latest checkpoint that is not after `steps`, and says whether there was one.
   * @param {number} steps
   */
  restore(steps) {
    this.#drop(this.#checkpoints.filter((checkpoint) => checkpoint.steps <= steps).length);
    const checkpoint = this.#checkpoints.at(-1);
    checkpoint?.snapshots.forEach((snapshot, i) => {
      this.#runs[i].simulation.restore(snapshot);
    });
    return checkpoint !== undefined;
  }

  dispose() {
    this.#drop(0);
  }

  /**
   * The checkpoint that leaves the smallest gap for its age, so that the recent past stays dense.
   * The first goes only if it is alone.
   * @param {number} now
   */
  #leastMissed(now) {
    const times = [...this.#checkpoints.map(({ steps }) => steps), now];
    const losses = this.#checkpoints.map(({ steps }, i) =>
      i === 0 ? Infinity : (times[i + 1] - times[i - 1]) / (now - steps),
    );
    return losses.indexOf(Math.min(...losses));
  }

  /** @param {number} start */
  #drop(start, count = Infinity) {
    for (const { snapshots } of this.#checkpoints.splice(start, count)) {
      for (const snapshot of snapshots) snapshot.dispose();
    }
  }
}
