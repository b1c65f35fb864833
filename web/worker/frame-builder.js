// Makes a lab's frames, and keeps them cheap on a large grid.
import { InputError } from "../api/errors.js";
import { leaderOf } from "./history.js";
import { streamDirection, wallProfile } from "./loads.js";
import { diagramData, isDry, landOf, raysOf } from "./picture-data.js";
import { measuredField } from "./protocol.js";

/** @import { Frame, PlottedField, Run, Simulation, Summary } from "./protocol.js" */

const CHEAP_SUMMARY_MILLISECONDS = 2;
const SUMMARY_INTERVAL_MILLISECONDS = 300;

/**
 * Subtracts in place.
 * @param {Float64Array} values
 * @param {Float64Array | number} base
 */
function subtract(values, base) {
  if (typeof base !== "number") for (let i = 0; i < values.length; i++) values[i] -= base[i];
  else if (base !== 0) for (let i = 0; i < values.length; i++) values[i] -= base;
  return values;
}

/**
 * What a color scale is chosen from.
 * @param {Float64Array} values
 * @param {import("./picture-data.js").Land} [land] It is passed over.
 */
export function statistics(values, land) {
  let [low, high, sizes, squares] = [Infinity, -Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (isDry(land, i)) continue;
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
    sizes += Math.abs(value);
    squares += value * value;
  }
  return { low, high, meanSize: sizes / values.length, rms: Math.sqrt(squares / values.length) };
}

/** @param {Simulation} simulation */
const blendOf = (simulation) =>
  simulation.steps() > 0 ? Float64Array.from(simulation.activity(), ({ s }) => s) : undefined;

export class FrameBuilder {
  #session;
  #runs;
  #plotted;
  #initial;
  /** The field that the live plots follow. */
  #measured;
  #stream;
  /** @type {(import("./loads.js").WallProfile | undefined)[]} */
  #walls = [];
  #hasShores;
  #diagram;
  #exactMoves;
  /** @type {Float64Array | null | undefined} */
  #steadyExact;
  #first = true;
  /** @type {Summary[]} */
  #summaries = [];
  #summariesDue = 0;

  /**
   * @param {Pick<import("./lab-session.js").LabSession, "solver" | "runs" | "problem">} session
   * @param {PlottedField} plotted
   */
  constructor(session, plotted) {
    const { solver, runs, problem } = session;
    const { field, quantity } = plotted;
    const { simulation } = runs[0];
    const names = [...simulation.fieldNames(), ...simulation.derivedFieldNames()];
    if (!names.includes(field)) throw new InputError("field", `must be one of ${names.join(", ")}`);
    this.#measured = measuredField(simulation.fieldNames(), field);
    this.#stream = streamDirection(simulation);
    if (!["value", "change", "error"].includes(quantity)) {
      throw new InputError("quantity", "must be value, change or error");
    }
    const exact = problem.exact?.[field];
    if (quantity === "error" && exact === undefined) {
      throw new InputError("quantity", `the error needs an exact solution for ${field}`);
    }
    this.#session = session;
    this.#runs = runs;
    this.#hasShores = names.includes("surface") && problem.grid.cells.length === 2;
    this.#diagram = diagramData(session, plotted.diagram);
    this.#plotted = plotted;
    this.#initial = simulation.initialField(field);
    this.#exactMoves = solver.dependencies(exact ?? 0, problem.parameters).time;
  }

  /**
   * @param {boolean} hurried Whether costly summaries may lag behind.
   * @returns {import("./protocol.js").FrameUpdate}
   */
  next(hurried) {
    const { field, quantity, levels, theory } = this.#plotted;
    const { solver, problem } = this.#session;
    const simulations = this.#runs.map((run) => run.simulation);
    const leader = leaderOf(this.#runs);
    const level = levels?.[field] ?? 0;
    const stale = this.#summarize(simulations, hurried);
    const error = quantity === "error" ? this.#exact(leader) : null;
    /** @param {Simulation} simulation */
    const baseOf = (simulation) => {
      if (!error) return quantity === "change" ? this.#initial : level;
      return simulation.steps() === leader.steps() ? error : (this.#exact(simulation) ?? error);
    };
    return {
      steps: leader.steps(),
      time: leader.time(),
      progress: leader.progress(),
      running: simulations.some((simulation) => simulation.status() === "running"),
      stale,
      field,
      ...this.#references(leader, level),
      ...this.#diagram,
      theory: raysOf(solver, theory, problem, leader.time()),
      runs: this.#runs.map(({ stabilizer, simulation, timeSeries }, i) => {
        const summary = this.#summaries[i];
        const samples = timeSeries.upTo(summary, this.#measured, this.#stream);
        return {
          stabilizer,
          steps: simulation.steps(),
          summary,
          samples,
          wall: this.#walls[i],
          blend: this.#plotted.showBlend ? blendOf(simulation) : undefined,
          ...this.#picture(simulation, summary, baseOf(simulation)),
        };
      }),
    };
  }

  /**
   * @param {Simulation} simulation
   * @param {Summary} summary
   * @param {Float64Array | number} base What the values are measured from.
   */
  #picture(simulation, { divergence }, base) {
    const { field, showStreamlines } = this.#plotted;
    const names = simulation.fieldNames();
    const values = subtract(simulation.field(field), base);
    const land = this.#hasShores ? landOf((name) => simulation.field(name)) : undefined;
    const scale = statistics(values, land);
    // The state is that before the failed step, which can look perfect.
    if (divergence && names.includes(field)) {
      const { cell, fields } = divergence;
      const origin = typeof base === "number" ? base : base[cell];
      values[cell] = (fields[names.indexOf(field)] ?? Infinity) - origin;
    }
    const velocity =
      showStreamlines && names.includes("v")
        ? ["u", "v"].map((name) => new Float32Array(simulation.field(name)))
        : undefined;
    return { values, land, velocity, ...scale };
  }

  /** @param {Simulation} simulation */
  #initialOverWater(simulation) {
    const land = this.#hasShores ? landOf((name) => simulation.initialField(name)) : undefined;
    return this.#initial.map((value, i) => (isDry(land, i) ? NaN : value));
  }

  /** @param {Simulation} simulation */
  #exact(simulation) {
    if (this.#exactMoves) return simulation.exactField(this.#plotted.field);
    this.#steadyExact ??= simulation.exactField(this.#plotted.field);
    return this.#steadyExact;
  }

  /**
   * The initial and exact fields, unless the page has them already.
   * @param {Simulation} leader
   * @param {number} level
   * @returns {Partial<Pick<Frame, "initial" | "exact" | "origin">>}
   */
  #references(leader, level) {
    const first = this.#first;
    this.#first = false;
    if (this.#plotted.quantity !== "value") {
      if (!first) return {};
      const origin = this.#plotted.quantity === "change" ? this.#initial.slice() : undefined;
      return { initial: new Float64Array(this.#initial.length), exact: null, origin };
    }
    if (!first && !this.#exactMoves) return {};
    const exact = leader.exactField(this.#plotted.field);
    return {
      ...(first && { initial: subtract(this.#initialOverWater(leader), level) }),
      exact: exact && subtract(exact, level),
    };
  }

  /**
   * Renews the summaries if it is time, and says whether they lag.
   * @param {Simulation[]} simulations
   * @param {boolean} hurried
   */
  #summarize(simulations, hurried) {
    const start = performance.now();
    const areOnlyBehind = simulations.every(
      (one, i) =>
        one.status() === this.#summaries[i]?.status && one.steps() >= this.#summaries[i].steps,
    );
    if (hurried && areOnlyBehind && start < this.#summariesDue) return true;
    this.#summaries = simulations.map((simulation) => simulation.summary());
    this.#walls = simulations.map(wallProfile);
    const cost = performance.now() - start;
    const interval = Math.max(SUMMARY_INTERVAL_MILLISECONDS, 6 * cost);
    this.#summariesDue = cost < CHEAP_SUMMARY_MILLISECONDS ? 0 : start + interval;
    return false;
  }
}
