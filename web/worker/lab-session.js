import { FrameBuilder } from "./frame-builder.js";
import { History } from "./history.js";
import { TimeSeries } from "./time-series.js";

/** @import { PlottedField, Run, Scene, Setup, Solver } from "./protocol.js" */

/** One run of a lab. lab-commands.js lists its further commands, some of which need no run. */
export class LabSession {
  /** @type {Run | undefined} */
  #run;
  /** @type {FrameBuilder | undefined} */
  #frames;

  /** @param {Solver} solver */
  constructor(solver) {
    this.solver = solver;
  }

  get run() {
    if (this.#run) return this.#run;
    throw new Error("No problem is loaded.");
  }

  get #builder() {
    if (this.#frames) return this.#frames;
    throw new Error("No field is shown.");
  }

  /**
   * @param {Setup} setup
   * @param {string} stabilizer
   * @param {number} shares How many runs share the lab's memory for checkpoints.
   */
  load({ source, settings }, stabilizer, shares = 1) {
    const problem = this.solver.resolve(source, settings);
    const simulation = this.solver.simulation(source, [
      ...settings,
      `scheme.stabilizer=${stabilizer}`,
    ]);
    this.dispose();
    const history = new History(simulation, problem, shares);
    this.#run = { problem, stabilizer, simulation, history, timeSeries: new TimeSeries() };
  }

  /** @returns {Omit<Scene, "stabilizers">} */
  scene() {
    const { problem, simulation } = this.run;
    const geometry = simulation.geometry();
    // The paper's `nominal` layout samples its data at other places than where its cells are drawn.
    const [edges] = geometry.edges;
    if (geometry.dimension === 1)
      geometry.x = geometry.x.map((_, i) => (edges[i] + edges[i + 1]) / 2);
    return {
      problem,
      geometry,
      neighborhoods: simulation.neighborhoods(),
      fieldNames: simulation.fieldNames(),
      derivedNames: simulation.derivedFieldNames(),
    };
  }

  /**
   * Chooses what frames carry, and gives one.
   * @param {PlottedField} plotted
   */
  show(plotted) {
    this.#frames = new FrameBuilder(this.solver, this.run, plotted);
    return this.frame();
  }

  /** The run as it is now. In a hurried frame, a costly summary may lag. */
  frame({ hurried = false } = {}) {
    return this.#builder.next(hurried);
  }

  /** @param {boolean} whole Whether to include those that stay the same throughout a run. */
  references(whole) {
    return this.#builder.references(whole);
  }

  dispose() {
    this.#run?.history.dispose();
    this.#run?.simulation.dispose();
    this.#run = this.#frames = undefined;
  }
}
