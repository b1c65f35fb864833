// The way back through a lab's runs: a few checkpoints, from which the steps between are replayed.

/** @import { Run } from "./protocol.js" */
/** @typedef {{steps: number, progress: number, snapshots: import("../api/simulation.js").Snapshot[]}} Checkpoint */

const HISTORY_BYTES = 48 * 2 ** 20;
const MOST_CHECKPOINTS = 32;
const STEPS_BETWEEN_CHECKPOINTS = 16;
/** A snapshot holds each cell's state, and five numbers for a neighborhood. */
const NEIGHBORHOOD_BYTES = 40;

/**
 * The simulation that is furthest on.
 * @param {Run[]} runs
 */
export const leaderOf = (runs) =>
  runs.map((run) => run.simulation).reduce((a, b) => (b.steps() >= a.steps() ? b : a));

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
   * Keeps the present moment, if it is far enough from those kept.
   * @param {number} steps Taken so far.
   */
  note(steps, progress = 0) {
    const isNear = (/** @type {Checkpoint} */ one) =>
      Math.abs(one.steps - steps) < STEPS_BETWEEN_CHECKPOINTS;
    if (this.#capacity === 0 || this.#checkpoints.some(isNear)) return;
    if (this.#checkpoints.length === this.#capacity) this.#drop(this.#leastMissed(steps), 1);
    const snapshots = this.#runs.map(({ simulation }) => simulation.snapshot());
    this.#checkpoints.push({ steps, progress, snapshots });
    this.#checkpoints.sort((a, b) => a.steps - b.steps);
  }

  /**
   * The step of the latest checkpoint that is not past a step, or a share of the run.
   * @param {"steps" | "progress"} measure
   * @param {number} target
   */
  latestBy(measure, target) {
    return this.#checkpoints.filter((checkpoint) => checkpoint[measure] <= target).at(-1)?.steps;
  }

  /**
   * Returns to the latest checkpoint that is not after `steps`, and says whether there was one.
   * The later ones stay good, since a replay gives the same bits.
   * @param {number} steps
   */
  restore(steps) {
    const checkpoint = this.#checkpoints.filter((one) => one.steps <= steps).at(-1);
    checkpoint?.snapshots.forEach((snapshot, i) => {
      this.#runs[i].simulation.restore(snapshot);
    });
    return checkpoint !== undefined;
  }

  dispose() {
    this.#drop(0);
  }

  /**
   * The checkpoint that leaves the smallest gap for its distance from the present, so that they
   * stay dense there. The first goes only if it is alone.
   * @param {number} now
   */
  #leastMissed(now) {
    const times = this.#checkpoints.map(({ steps }) => steps);
    const losses = times.map((steps, i) => {
      const next = times[i + 1] ?? (now > steps ? now : Infinity);
      return i === 0 ? Infinity : (next - times[i - 1]) / Math.sqrt(Math.abs(now - steps));
    });
    return losses.indexOf(Math.min(...losses));
  }

  /** @param {number} start */
  #drop(start, count = Infinity) {
    for (const { snapshots } of this.#checkpoints.splice(start, count)) {
      for (const snapshot of snapshots) snapshot.dispose();
    }
  }
}
