import { checkNumbers, checkText, checkWhole, InputError, stringify } from "./errors.js";
import { Handle } from "./handle.js";

/** @import { Bound } from "./handle.js" */
/** @import { Activity, Geometry, Neighborhood, Pose, Status } from "./types.js" */
/** @import { StepRecord, Summary, VolumeRecord, WallFace, Wave } from "./types.js" */

/**
 * A moment of a simulation, to return to bit for bit.
 * @typedef {{dispose(): void}} Snapshot
 */

/** @type {WeakMap<Snapshot, {handle: Handle, core: Bound}>} */
const snapshots = new WeakMap();

/**
 * One run of a problem. Control volumes are numbered row by row, skipping solid cells; the further
 * pieces of divided cells come last. While a solid moves, every step numbers them anew. Whatever a
 * method returns is a copy.
 */
export class Simulation {
  #core;
  #handle;

  /**
   * @param {Bound} core
   * @param {Bound} object
   */
  constructor(core, object) {
    this.#core = core;
    this.#handle = new Handle("simulation", object);
  }

  /**
   * Takes up to `count` steps; fewer if the run finishes or diverges.
   * @returns {Status}
   */
  step(count = 1) {
    return this.#handle.call("step", checkWhole("count", count, Number.MAX_SAFE_INTEGER));
  }

  /** @returns {Status} */
  run() {
    return this.#handle.call("run");
  }

  /**
   * Runs no further than a time, and shortens a step to land on it.
   * @param {number} time
   * @returns {Status}
   */
  runUntil(time) {
    if (!Number.isFinite(time))
      throw new InputError("time", `must be a number, not ${String(time)}`);
    return this.#handle.call("runUntil", time);
  }

  /**
   * From now on, a solid goes straight to a pose and stays there, whatever its motion or the fluid.
   * Walls and other solids stop it.
   * @param {number} solid An index into the problem's solids.
   * @param {Partial<Pose>} target What it leaves out is 0.
   * @param {number} [speed] No part of the solid goes faster. By default, that of the fastest wave
   *   at the start.
   */
  steer(solid, target, speed) {
    if (typeof target !== "object" || target === null || Array.isArray(target))
      throw new InputError("target", "must be an object with x, y and angle");
    const { x = 0, y = 0, angle = 0 } = target;
    for (const [key, value] of Object.entries({ x, y, angle, speed: speed ?? 1 })) {
      if (!Number.isFinite(value))
        throw new InputError(key, `must be a number, not ${String(value)}`);
    }
    this.#handle.call("steer", checkWhole("solid", solid), x, y, angle, speed ?? Number.NaN);
  }

  /**
   * Ends steer(). The solid's motion, or the fluid, moves it on from where it is.
   * @param {number} solid
   */
  release(solid) {
    this.#handle.call("release", checkWhole("solid", solid));
  }

  /** @returns {boolean} Whether steer() would be accepted now. */
  canSteer() {
    return this.#handle.call("canSteer");
  }

  /**
   * Appends an input to the problem's, in place of any later ones. No step may have begun at or
   * after its time.
   * @param {import("./types.js").TimedInput} input As in a problem file.
   */
  addInput(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
      throw new InputError("input", "must be an object with a time");
    this.#handle.call("addInput", stringify(input));
  }

  /** @returns {number} The length of a full step from here. */
  timeStep() {
    return this.#handle.call("timeStep");
  }

  /** @returns {Wave[]} Those of a Riemann problem's exact solution, from left to right. */
  waves() {
    return this.#handle.call("waves");
  }

  /**
   * Takes one step and keeps its stages for record() and inspect(), even if it diverges.
   * @returns {Status}
   */
  stepRecorded() {
    return this.#handle.call("stepRecorded");
  }

  /** @returns {StepRecord} It has no stages before stepRecorded(), and after restore(). */
  record() {
    return this.#handle.call("record");
  }

  /**
   * The arithmetic of one control volume in a stage of record().
   * @param {number} volume
   * @returns {VolumeRecord}
   */
  inspect(volume, stage = 0) {
    return this.#handle.call("inspect", checkWhole("volume", volume), checkWhole("stage", stage));
  }

  /** @returns {Status} */
  status() {
    return this.#handle.call("status");
  }

  /** @returns {number} */
  steps() {
    return this.#handle.call("steps");
  }

  /** @returns {number} */
  time() {
    return this.#handle.call("time");
  }

  /** @returns {number} From 0 to 1. */
  progress() {
    return this.#handle.call("progress");
  }

  /** @returns {Summary} What `umsrd run --json` prints. */
  summary() {
    return JSON.parse(this.#handle.call("summary"));
  }

  /** @returns {Summary["bodies"]} Those of the summary, without the cost of the rest. */
  bodies() {
    return this.#handle.call("bodies");
  }

  /**
   * The row that `umsrd run --history` writes for the present step. What is missing is null.
   * @returns {Record<string, number | null>}
   */
  historyRow() {
    return this.#handle.call("historyRow");
  }

  /**
   * The state, as `umsrd run --out FILE.csv` writes it.
   * @param {string[]} columns Further ones, of s, fraction and the derived fields.
   * @returns {string}
   */
  csv(columns = []) {
    if (!Array.isArray(columns)) throw new InputError("columns", "must be an array of names");
    const names = Array.from(columns, (name) => checkText("columns", name));
    return this.#handle.call("csvLines", names).join("");
  }

  /**
   * Changes one of the first fields, which are as many as the components. The others stay.
   * @param {string} name
   * @param {ArrayLike<number>} values One per control volume.
   */
  setField(name, values) {
    this.#handle.call("setField", checkText("field", name), checkNumbers("values", values));
  }

  /** @returns {string[]} */
  fieldNames() {
    return this.#handle.call("fieldNames");
  }

  /** @returns {string[]} Further names that field() takes, such as mach and schlieren. */
  derivedFieldNames() {
    return this.#handle.call("derivedFieldNames");
  }

  /** @returns {string[]} The conserved variables, in the order of records. */
  componentNames() {
    return this.#handle.call("componentNames");
  }

  /**
   * @param {string} name
   * @returns {Float64Array} A value per control volume.
   */
  field(name) {
    return this.#handle.call("field", checkText("field", name));
  }

  /**
   * @param {string} name
   * @returns {Float64Array}
   */
  initialField(name) {
    return this.#handle.call("initialField", checkText("field", name));
  }

  /**
   * @param {string} name
   * @returns {Float64Array | null} At the current time; null if there is no exact solution.
   */
  exactField(name) {
    const values = this.#handle.call("exactField", checkText("field", name));
    return values.length > 0 ? values : null;
  }

  /** @returns {WallFace[]} By solid, and in order along each wall. */
  walls() {
    return this.#handle.call("walls");
  }

  /** @returns {Geometry} */
  geometry() {
    return this.#handle.call("geometry");
  }

  /** @returns {number} A hash of the mesh, which tells cheaply whether geometry() has changed. */
  meshKey() {
    return this.#handle.call("meshKey");
  }

  /** @returns {Neighborhood[]} Those of the small cells, whether or not the stabilizer uses them. */
  neighborhoods() {
    return this.#handle.call("neighborhoods");
  }

  /** @returns {Activity[]} For each neighborhood, in the latest step. */
  activity() {
    return this.#handle.call("activity");
  }

  /** @returns {Snapshot} */
  snapshot() {
    const handle = new Handle("snapshot", this.#handle.call("snapshot"));
    const snapshot = { dispose: () => handle.dispose() };
    snapshots.set(snapshot, { handle, core: this.#core });
    return snapshot;
  }

  /** @param {Snapshot} snapshot Of this simulation, or of one like it from the same load(). */
  restore(snapshot) {
    const contents = snapshots.get(snapshot);
    if (contents?.core !== this.#core) {
      throw new InputError("snapshot", "must come from snapshot(), within the same load()");
    }
    this.#handle.call("restore", contents.handle.object);
  }

  /** Frees the memory now, and not when the garbage collector gets to it. */
  dispose() {
    this.#handle.dispose();
  }
}
