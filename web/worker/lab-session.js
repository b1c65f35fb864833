import { SLICE_MILLISECONDS } from "./protocol.js";

/** @typedef {import("./protocol.js").Frame} Frame */
/** @typedef {{stabilizer: string, simulation: import("./protocol.js").Simulation}} Run */

/** @param {string} own The stabilizer that the problem names. */
function defaultStabilizers(own) {
  return ["none", "srd", own === "none" || own === "srd" ? "um-srd" : own];
}

/** @param {Run[]} runs */
function disposeAll(runs) {
  for (const { simulation } of runs) simulation.dispose();
}

/** The simulations of one lab, advanced in lock-step. */
export class LabSession {
  #solver;
  /** @type {Run[]} */
  #runs = [];
  #field = "";

  /** @param {import("./protocol.js").Solver} solver */
  constructor(solver) {
    this.#solver = solver;
  }

  /**
   * Replaces the runs. If the setup is refused, the old ones stay as they were.
   * @param {import("./protocol.js").Setup} setup
   * @returns {{scene: import("./protocol.js").Scene, frame: Frame}}
   */
  load({ source, settings, stabilizers, field = "" }) {
    const problem = this.#solver.resolve(source, settings);
    const names = stabilizers ?? defaultStabilizers(problem.scheme.stabilizer);
    /** @type {Run[]} */
    const runs = [];
    try {
      for (const stabilizer of names) {
        const own = [...settings, `scheme.stabilizer=${stabilizer}`];
        runs.push({ stabilizer, simulation: this.#solver.simulation(source, own) });
      }
    } catch (error) {
      disposeAll(runs);
      throw error;
    }
    this.dispose();
    this.#runs = runs;

    const { simulation } = runs[0];
    const fieldNames = simulation.fieldNames();
    const scene = {
      problem,
      geometry: simulation.geometry(),
      neighborhoods: simulation.neighborhoods(),
      stabilizers: names,
      fieldNames,
    };
    return { scene, frame: this.show(fieldNames.includes(field) ? field : fieldNames[0]) };
  }

  /**
   * Takes up to `steps` steps: as many as fit in a slice, and at least one. A run that has finished
   * or diverged stays behind while the others go on.
   * @param {number} steps
   */
  advance(steps) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let live = this.#runs;
    for (let taken = 0; taken < steps && live.length > 0; taken++) {
      live = live.filter(({ simulation }) => simulation.step(1) === "running");
      if (performance.now() >= deadline) break;
    }
    return this.#frame();
  }

  /**
   * Chooses the field that frames carry.
   * @param {string} field
   */
  show(field) {
    this.#field = field;
    return this.#frame();
  }

  dispose() {
    disposeAll(this.#runs);
    this.#runs = [];
  }

  /** @returns {Frame} */
  #frame() {
    const field = this.#field;
    const simulations = this.#runs.map((run) => run.simulation);
    const leader = simulations.reduce((a, b) => (b.steps() >= a.steps() ? b : a));
    return {
      steps: leader.steps(),
      time: leader.time(),
      progress: leader.progress(),
      running: simulations.some((simulation) => simulation.status() === "running"),
      field,
      initial: leader.initialField(field),
      exact: leader.exactField(field),
      runs: this.#runs.map(({ stabilizer, simulation }) => ({
        stabilizer,
        summary: simulation.summary(),
        values: simulation.field(field),
      })),
    };
  }
}
