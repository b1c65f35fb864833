// Makes a run's frames, and keeps them cheap on a large grid.
import { InputError } from "../api/errors.js";
import { landedAt } from "./landing.js";
import { streamDirection, wallProfile } from "./loads.js";
import { movedMesh } from "./moved-mesh.js";
import { diagramData, isDry, landOf, raysOf } from "./picture-data.js";
import { measuredField } from "./protocol.js";
import { SpaceTime } from "./space-time.js";
import { spectrumOf } from "./spectrum.js";
import { SMALL_RUN_VOLUMES } from "./time-series.js";

/** @import { PlottedField, Run, Simulation, Solver, Summary } from "./protocol.js" */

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
  let [low, high, sizes, squares, count] = [Infinity, -Infinity, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (isDry(land, i)) continue;
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
    sizes += Math.abs(value);
    squares += value * value;
    count++;
  }
  return { low, high, meanSize: sizes / (count || 1), rms: Math.sqrt(squares / (count || 1)) };
}

/** @type {(scale: {low: number, high: number}, value: number) => number[]} */
const extentWith = ({ low, high }, value) =>
  Number.isFinite(value) ? [Math.min(low, value), Math.max(high, value)] : [low, high];

/** @param {Simulation} simulation */
const blendOf = (simulation) =>
  simulation.steps() > 0 ? Float64Array.from(simulation.activity(), ({ s }) => s) : undefined;

/** A run that has become steady counts only the time that it took. @param {Run} run */
const progressOf = ({ simulation, problem: { end_time, steps } }) =>
  Math.min(1, end_time ? simulation.time() / end_time : simulation.steps() / (steps || 1));

export class FrameBuilder {
  #solver;
  #run;
  #plotted;
  /** @type {Float64Array | undefined} On the mesh of `#meshKey`, like `#exact`. */
  #initial;
  #meshKey;
  #hasMoved = false;
  #stream;
  #isWater;
  #hasShores;
  #exactMoves;
  #spectrum;
  /** @type {SpaceTime | undefined} */
  #spaceTime;
  /** @type {{time: number, values: Float64Array | null} | undefined} */
  #exact;
  /** @type {{summary: Summary, wall?: import("./loads.js").WallProfile, due: number} | undefined} */
  #summarized;

  /**
   * @param {Solver} solver
   * @param {Run} run
   * @param {PlottedField} plotted
   */
  constructor(solver, run, plotted) {
    const { simulation, problem } = run;
    const { field, quantity } = plotted;
    const names = [...simulation.fieldNames(), ...simulation.derivedFieldNames()];
    if (!names.includes(field)) throw new InputError("field", `must be one of ${names.join(", ")}`);
    if (!["value", "change", "error"].includes(quantity)) {
      throw new InputError("quantity", "must be value, change or error");
    }
    if (quantity === "error" && !run.exactFields.includes(field)) {
      throw new InputError("quantity", `the error needs an exact solution for ${field}`);
    }
    this.#solver = solver;
    this.#run = run;
    this.#plotted = plotted;
    this.#meshKey = run.firstMeshKey;
    this.#stream = streamDirection(simulation);
    this.#spectrum = plotted.eigenvalues ? spectrumOf(solver, run, plotted.frozenBlend) : undefined;
    this.#isWater = names.includes("surface");
    this.#hasShores = this.#isWater && problem.grid.cells.length === 2;
    this.#exactMoves = problem.riemann
      ? run.exactFields.includes(field)
      : solver.dependencies(problem.exact?.[field] ?? 0, problem.parameters).time;
  }

  /**
   * @param {boolean} hurried Whether a costly summary may lag behind.
   * @returns {import("./protocol.js").OwnFrame}
   */
  next(hurried) {
    const { stabilizer, simulation, timeSeries } = this.#run;
    const { field } = this.#plotted;
    const { summary, wall } = this.#summarize(hurried);
    return {
      stabilizer,
      steps: simulation.steps(),
      time: simulation.time(),
      progress: progressOf(this.#run),
      summary,
      isStale: summary.steps !== simulation.steps(),
      samples: timeSeries.upTo(
        summary,
        measuredField(simulation.fieldNames(), field),
        this.#stream ?? [1, 0],
      ),
      wall,
      hasStream: this.#stream !== undefined,
      spectrum: this.#spectrum,
      blend: this.#blend(),
      ...this.picture(summary.divergence),
    };
  }

  /**
   * A frame at a later time than that of the run's last whole step, if it can get there.
   * @param {number} time
   * @param {{hurried: boolean, summarizes: boolean}} options Unless it summarizes, only the picture
   *   is of that time.
   * @returns {import("./protocol.js").OwnFrame}
   */
  at(time, { hurried, summarizes }) {
    const { simulation, timeSeries } = this.#run;
    const frame = this.next(hurried);
    const field = measuredField(simulation.fieldNames(), this.#plotted.field);
    const landed = landedAt(simulation, time, () => {
      const there = this.picture();
      // Another mesh has other neighborhoods.
      const blend = there.mesh?.key === frame.mesh?.key ? frame.blend : this.#blend();
      const picture = { time, blend, ...there };
      if (!summarizes) return picture;
      if (hurried && frame.summary.mesh.control_volumes > SMALL_RUN_VOLUMES)
        return { ...picture, isStale: true };
      const summary = simulation.summary();
      const samples = timeSeries.before(summary, field, this.#stream ?? [1, 0]);
      return { ...picture, summary, samples, wall: wallProfile(simulation), isStale: false };
    });
    return { ...frame, ...landed };
  }

  /**
   * The plotted values so far, or nothing if there is more to do after the deadline.
   * @param {number} deadline
   */
  past(deadline) {
    const { simulation, problem } = this.#run;
    const { field } = this.#plotted;
    this.#spaceTime ??= new SpaceTime(this.#solver.simulation(problem), (replay) => {
      const values = subtract(replay.field(field), this.#base(replay));
      const land = this.#isWater ? landOf((name) => replay.field(name)) : undefined;
      return land ? values.map((value, i) => (isDry(land, i) ? NaN : value)) : values;
    });
    return this.#spaceTime.upTo(simulation.steps(), deadline);
  }

  dispose() {
    this.#spaceTime?.dispose();
  }

  /**
   * What the runs on this grid are compared with.
   * @param {boolean} whole
   * @param {number} time
   * @returns {import("./protocol.js").References}
   */
  references(whole, time) {
    const { simulation, problem } = this.#run;
    const { field, quantity, levels, theory, diagram } = this.#plotted;
    const level = levels?.[field] ?? 0;
    const isValue = quantity === "value";
    // Once a solid has moved, each picture brings its own.
    const givesExact = isValue && !this.#hasMoved;
    const read = () => simulation.exactField(field);
    const landed = givesExact && this.#exactMoves ? landedAt(simulation, time, read) : undefined;
    const exact = landed ?? (givesExact && (whole || this.#exactMoves) ? read() : undefined);
    const moving = {
      theory: raysOf(this.#solver, theory, problem, time),
      ...(exact && { exact: subtract(exact, level) }),
    };
    if (!whole) return moving;
    const land = this.#hasShores ? landOf((name) => simulation.initialField(name)) : undefined;
    this.#follow(simulation.meshKey());
    const initial = this.#initialValues();
    return {
      initial: initial.map((value, i) => (!isValue ? 0 : isDry(land, i) ? NaN : value - level)),
      origin: quantity === "change" && !this.#hasMoved ? initial.slice() : undefined,
      exact: null,
      ...diagramData(this.#run, diagram),
      ...moving,
    };
  }

  /** Forgets what was read on another mesh. @param {number} key */
  #follow(key) {
    if (key === this.#meshKey) return;
    this.#meshKey = key;
    this.#hasMoved = true;
    this.#initial = this.#exact = undefined;
  }

  #initialValues() {
    this.#initial ??= this.#run.simulation.initialField(this.#plotted.field);
    return this.#initial;
  }

  #blend() {
    return this.#plotted.showBlend ? blendOf(this.#run.simulation) : undefined;
  }

  /** @returns {import("./protocol.js").References} */
  #onMesh() {
    const { field, quantity, levels } = this.#plotted;
    const exact = quantity === "value" ? this.#run.simulation.exactField(field) : null;
    return {
      exact: exact && subtract(exact, levels?.[field] ?? 0),
      origin: quantity === "change" ? this.#initialValues().slice() : undefined,
    };
  }

  /** What the values are measured from. @param {Simulation} simulation */
  #base(simulation) {
    const { field, quantity, levels } = this.#plotted;
    if (quantity === "value") return levels?.[field] ?? 0;
    if (quantity === "change") return this.#initialValues();
    const time = this.#exactMoves ? simulation.time() : 0;
    if (this.#exact?.time !== time) this.#exact = { time, values: simulation.exactField(field) };
    return this.#exact.values ?? 0;
  }

  /**
   * The part of a frame that has a value per volume.
   * @param {Summary["divergence"]} [divergence]
   */
  picture(divergence) {
    const { simulation, firstMeshKey } = this.#run;
    const mesh = movedMesh(this.#run);
    this.#follow(mesh?.key ?? firstMeshKey);
    const { field, showStreamlines } = this.#plotted;
    const names = simulation.fieldNames();
    const base = this.#base(simulation);
    const values = subtract(simulation.field(field), base);
    const land = this.#hasShores ? landOf((name) => simulation.field(name)) : undefined;
    const scale = statistics(values, land);
    // The state is that before the failed step, which can look perfect.
    if (divergence && names.includes(field)) {
      const { cell, fields } = divergence;
      const origin = typeof base === "number" ? base : base[cell];
      values[cell] = (fields[names.indexOf(field)] ?? Infinity) - origin;
      // An axis has room for the spike, where a color scale would be all one color.
      if (this.#run.problem.grid.cells.length === 1)
        [scale.low, scale.high] = extentWith(scale, values[cell]);
    }
    const velocity =
      showStreamlines && names.includes("v")
        ? ["u", "v"].map((name) => new Float32Array(simulation.field(name)))
        : undefined;
    const onMesh = this.#hasMoved ? this.#onMesh() : undefined;
    return { values, land, velocity, mesh, onMesh, bodies: simulation.bodies(), ...scale };
  }

  /** @param {boolean} hurried */
  #summarize(hurried) {
    const { simulation } = this.#run;
    const last = this.#summarized;
    const start = performance.now();
    if (last?.summary.status === simulation.status()) {
      const behind = simulation.steps() - last.summary.steps;
      if (behind === 0 || (behind > 0 && hurried && start < last.due)) return last;
    }
    const renewed = { summary: simulation.summary(), wall: wallProfile(simulation) };
    const cost = performance.now() - start;
    const interval = Math.max(SUMMARY_INTERVAL_MILLISECONDS, 6 * cost);
    const isSmall = renewed.summary.mesh.control_volumes <= SMALL_RUN_VOLUMES;
    this.#summarized = {
      ...renewed,
      due: isSmall || cost < CHEAP_SUMMARY_MILLISECONDS ? 0 : start + interval,
    };
    return this.#summarized;
  }
}
