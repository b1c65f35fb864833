import { blendCurves } from "./blend-curves.js";
import { FrameBuilder } from "./frame-builder.js";
import { History } from "./history.js";
import { movedMesh } from "./moved-mesh.js";
import { SLICE_MILLISECONDS } from "./protocol.js";
import { changesOf, settingsOf } from "./scheme-text.js";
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
   * @param {string} scheme
   * @param {number} shares How many runs share the lab's memory for checkpoints.
   */
  load({ source, settings }, scheme, shares = 1) {
    const own = [
      ...settings,
      ...settingsOf(changesOf(scheme), this.solver.resolve(source, settings)),
    ];
    const problem = this.solver.resolve(source, own);
    const simulation = this.solver.simulation(source, own);
    this.dispose();
    this.#run = {
      problem,
      stabilizer: problem.scheme.stabilizer,
      simulation,
      firstMeshKey: simulation.meshKey(),
      exactFields: problem.riemann
        ? simulation.fieldNames().filter((name) => simulation.exactField(name))
        : Object.keys(problem.exact ?? {}),
      history: new History(simulation, problem, shares),
      timeSeries: new TimeSeries(),
    };
  }

  /** @returns {Omit<Scene, "schemes" | "panels">} With this run's own problem. */
  scene() {
    const { problem, simulation, exactFields } = this.run;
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
      exactFields,
      blendCurves: blendCurves(this.solver, problem, geometry),
      waves: simulation.waves(),
      // A scalar would only pile up at a solid that its velocity does not carry.
      canSteer: simulation.canSteer() && simulation.fieldNames().includes("v"),
    };
  }

  /** At the run's last whole step. Nothing if no solid has moved. */
  mesh() {
    return movedMesh(this.run);
  }

  /**
   * Chooses what frames carry, and gives one.
   * @param {PlottedField} plotted
   */
  show(plotted) {
    const frames = new FrameBuilder(this.solver, this.run, plotted);
    this.#frames?.dispose();
    this.#frames = frames;
    return this.frame();
  }

  /** The run as it is now. In a hurried frame, a costly summary may lag. */
  frame({ hurried = false } = {}) {
    return this.#builder.next(hurried);
  }

  /**
   * The run at a time that its next step passes.
   * @param {number} time
   * @param {Parameters<FrameBuilder["at"]>[1]} options
   */
  landedFrame(time, options) {
    return this.#builder.at(time, options);
  }

  /** The values alone, which leaves no trace in the live plots. */
  picture() {
    return this.#builder.picture();
  }

  /** For the x-t diagram. Call it until it gives a result. */
  past() {
    return this.#builder.past(performance.now() + SLICE_MILLISECONDS);
  }

  /**
   * @param {boolean} whole Whether to include those that stay the same throughout a run.
   * @param {number} time
   */
  references(whole, time = this.run.simulation.time()) {
    return this.#builder.references(whole, time);
  }

  dispose() {
    this.#frames?.dispose();
    this.#run?.history.dispose();
    this.#run?.simulation.dispose();
    this.#run = this.#frames = undefined;
  }
}
