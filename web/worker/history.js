// The way back through a run: a few checkpoints, from which the steps between are replayed.

/** @import { Simulation, Snapshot } from "../api/simulation.js" */
/** @typedef {{steps: number, time: number, progress: number, snapshot: Snapshot}} Checkpoint */

/** For all the runs of a lab. */
const HISTORY_BYTES = 48 * 2 ** 20;
const MOST_CHECKPOINTS = 32;
const STEPS_BETWEEN_CHECKPOINTS = 16;
/** A snapshot holds each cell's state, and five numbers for a neighborhood. */
const NEIGHBORHOOD_BYTES = 40;

export class History {
  #capacity;
  /** @type {Checkpoint[]} In order of time. */
  #checkpoints = [];

  /**
   * @param {Simulation} simulation
   * @param {import("./protocol.js").ProblemJson} problem
   * @param {number} shares How many runs the lab has.
   */
  constructor(simulation, { grid: { cells } }, shares) {
    const { cut_cells } = simulation.summary().mesh;
    const volumes = cells[0] * (cells[1] ?? 1) + cut_cells;
    const bytes = 8 * volumes * simulation.componentNames().length + NEIGHBORHOOD_BYTES * cut_cells;
    this.#capacity = Math.min(MOST_CHECKPOINTS, Math.floor(HISTORY_BYTES / (bytes * shares)));
  }

  /**
   * Keeps the present moment, if it is far enough from those kept.
   * @param {Simulation} simulation
   */
  note(simulation) {
    const steps = simulation.steps();
    const isNear = (/** @type {Checkpoint} */ one) =>
      Math.abs(one.steps - steps) < STEPS_BETWEEN_CHECKPOINTS;
    if (this.#capacity === 0 || this.#checkpoints.some(isNear)) return;
    if (this.#checkpoints.length === this.#capacity) this.#drop(this.#leastMissed(steps), 1);
    this.#checkpoints.push({
      steps,
      time: simulation.time(),
      progress: simulation.progress(),
      snapshot: simulation.snapshot(),
    });
    this.#checkpoints.sort((a, b) => a.steps - b.steps);
  }

  /**
   * The latest checkpoint that is not past a step, a time or a share of the run. Going back leaves the
   * later ones good, since a replay gives the same bits.
   * @param {"steps" | "time" | "progress"} measure
   * @param {number} target
   */
  latestBy(measure, target) {
    return this.#checkpoints.filter((checkpoint) => checkpoint[measure] <= target).at(-1);
  }

  /** @param {number} time That of an input, which changes all that follows. */
  forgetAfter(time) {
    this.#drop(this.#checkpoints.filter((checkpoint) => checkpoint.time <= time).length);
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
    for (const { snapshot } of this.#checkpoints.splice(start, count)) snapshot.dispose();
  }
}
