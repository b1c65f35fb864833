import { FrameBuilder } from "./frame-builder.js";
import { History } from "./history.js";
import { TimeSeries } from "./time-series.js";

/** @import { PlottedField, ProblemJson, Run, Scene, Setup, Solver } from "./protocol.js" */

/** @param {string} own The stabilizer that the problem names. */
function defaultStabilizers(own) {
  return ["none", "srd", own === "none" || own === "srd" ? "um-srd" : own];
}

/** @param {Run[]} runs */
function disposeAll(runs) {
  for (const { simulation } of runs) simulation.dispose();
}

/** The simulations of one lab. lab-commands.js lists its further commands. */
export class LabSession {
  /** @type {Run[]} */
  runs = [];
  /** @type {ProblemJson} */
  problem = {};
  /** @type {History | undefined} */
  history;
  /** What the latest frame took to make. */
  frameMilliseconds = 0;
  /** @type {FrameBuilder | undefined} */
  #frames;

  /** @param {Solver} solver */
  constructor(solver) {
    this.solver = solver;
  }

  /**
   * Replaces the runs. If the setup is refused, the old ones stay as they were.
   * @param {Setup} setup
   * @param {PlottedField} wanted Kept as far as the new problem allows.
   */
  load({ source, settings, stabilizers }, wanted) {
    const problem = this.solver.resolve(source, settings);
    const names = stabilizers ?? defaultStabilizers(problem.scheme.stabilizer);
    /** @type {Run[]} */
    const runs = [];
    try {
      for (const stabilizer of names) {
        const own = [...settings, `scheme.stabilizer=${stabilizer}`];
        runs.push({
          stabilizer,
          simulation: this.solver.simulation(source, own),
          timeSeries: new TimeSeries(),
        });
      }
    } catch (error) {
      disposeAll(runs);
      throw error;
    }
    this.dispose();
    this.runs = runs;
    this.problem = problem;
    this.history = new History(runs, problem);

    const { simulation } = runs[0];
    const fieldNames = simulation.fieldNames();
    const derivedNames = simulation.derivedFieldNames();
    /** @type {Scene} */
    const scene = {
      problem,
      geometry: simulation.geometry(),
      neighborhoods: simulation.neighborhoods(),
      stabilizers: names,
      fieldNames,
      derivedNames,
    };
    const field = [...fieldNames, ...derivedNames].includes(wanted.field)
      ? wanted.field
      : fieldNames[0];
    const unknown = wanted.quantity === "error" && problem.exact?.[field] === undefined;
    const plotted = { field, quantity: unknown ? "value" : wanted.quantity };
    return { scene, plotted, frame: this.show({ ...wanted, ...plotted }) };
  }

  /**
   * Chooses what frames carry, and gives a whole one.
   * @param {PlottedField} plotted
   */
  show(plotted) {
    this.#frames = new FrameBuilder(this, plotted);
    return /** @type {import("./protocol.js").Frame} */ (this.frame());
  }

  /** The runs as they are now. In a hurried frame, costly summaries may lag. */
  frame({ hurried = false } = {}) {
    if (!this.#frames) throw new Error("No problem is loaded.");
    const start = performance.now();
    const frame = this.#frames.next(hurried);
    this.frameMilliseconds = performance.now() - start;
    return frame;
  }

  dispose() {
    this.history?.dispose();
    disposeAll(this.runs);
    this.runs = [];
    this.#frames = undefined;
  }
}
