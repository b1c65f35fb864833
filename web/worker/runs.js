// The runs of a lab, from the page's side. Each has a session of its own, and on a large grid a
// worker of its own. They take the same steps, and their frames are joined into one.

import { hasWorkers, Remote } from "./client.js";
import { availableQuantity, SLICE_MILLISECONDS } from "./protocol.js";

/** @import { Frame, PlottedField, ProblemJson, RunFrame, Setup } from "./protocol.js" */
/** @typedef {Remote<"lab">} Session */

/** With fewer cells than this, another worker is not worth its memory. */
const PARALLEL_CELLS = 2500;
/** In a worker, a slice grows to this many times the cost of a frame, so that most time goes to steps. */
const SLICE_PER_FRAME = 3;
const LONGEST_SLICE_MILLISECONDS = 150;
/** A slice has at most this many times the steps of the one before. */
const MOST_GROWTH = 8;

/** @param {string} own The stabilizer that the problem names. */
const defaultStabilizers = (own) => [
  "none",
  "srd",
  own === "none" || own === "srd" ? "um-srd" : own,
];

/** @param {RunFrame[]} runs */
const leaderIn = (runs) =>
  runs.reduce((best, { steps }, i) => (steps >= runs[best].steps ? i : best), 0);

/** @param {Session[]} sessions */
const disposeAll = (sessions) => Promise.all(sessions.map((session) => session.call("dispose")));

export class Runs {
  /** @type {Session[]} By panel. */
  sessions = [];
  /** @type {Frame | undefined} */
  #latest;
  #stepsPerSlice = 1;

  /**
   * Replaces the runs. If the setup is refused, the old ones stay as they were.
   * @param {Setup} setup
   * @param {ProblemJson} file Its problem file.
   * @param {PlottedField} wanted Kept as far as the new problem allows.
   */
  async load(setup, file, wanted) {
    const stabilizers = setup.stabilizers ?? defaultStabilizers(file.scheme.stabilizer);
    const [columns, rows = 1] = file.grid.cells;
    const isSmall = columns * rows < PARALLEL_CELLS;
    const sessions = stabilizers.map((_, panel) => new Remote("lab", isSmall ? 0 : panel));
    try {
      await Promise.all(
        sessions.map((session, panel) =>
          session.call("load", setup, stabilizers[panel], sessions.length),
        ),
      );
      const scene = { ...(await sessions[0].call("scene")), stabilizers };
      const isKnown = [...scene.fieldNames, ...scene.derivedNames].includes(wanted.field);
      const field = isKnown ? wanted.field : scene.fieldNames[0];
      const plotted = { field, quantity: availableQuantity(scene.problem, field, wanted.quantity) };
      const runs = await Promise.all(
        sessions.map((session) => session.call("show", { ...wanted, ...plotted })),
      );
      await this.dispose();
      this.sessions = sessions;
      return { scene, plotted, frame: await this.#join(runs, true) };
    } catch (error) {
      await disposeAll(sessions);
      throw error;
    }
  }

  /** @param {PlottedField} plotted */
  async show(plotted) {
    return this.#join(await this.#each((session) => session.call("show", plotted)), true);
  }

  async frame() {
    return this.#join(await this.#each((session) => session.call("frame")));
  }

  /**
   * @param {import("./lab-inspection.js").StepPosition} position
   * @param {number[]} around
   */
  async frameAt(position, around) {
    return this.#join(await this.#each((session) => session.call("frameAt", position, around)));
  }

  /**
   * Takes up to `steps` steps: as many as should fit in a slice, and at least one.
   * @param {number} steps
   */
  async advance(steps) {
    const count = Math.min(steps, this.#stepsPerSlice);
    const goal = (this.#latest?.steps ?? 0) + count;
    const results = await this.#each((session) => session.call("advance", goal));
    const longest = (/** @type {"stepping" | "framing"} */ part) =>
      Math.max(...results.map((result) => result[part]));
    const sharing = Math.ceil(
      this.sessions.length / new Set(this.sessions.map(({ worker }) => worker)).size,
    );
    const grown = (await hasWorkers())
      ? Math.min(SLICE_PER_FRAME * longest("framing"), LONGEST_SLICE_MILLISECONDS / sharing)
      : 0;
    const fitting = (count * Math.max(SLICE_MILLISECONDS / sharing, grown)) / longest("stepping");
    this.#stepsPerSlice = Math.max(1, Math.round(Math.min(fitting, MOST_GROWTH * count)));
    return this.#join(results.map(({ frame }) => frame));
  }

  /** @param {number} steps */
  async seek(steps) {
    const arrival = async (/** @type {Session} */ session) => {
      for (;;) {
        const frame = await session.call("seek", steps);
        if (frame) return frame;
      }
    };
    return this.#join(await this.#each(arrival));
  }

  /**
   * Goes to the latest checkpoint that is not past a share of the run, unless the runs are nearer.
   * @param {number} progress
   */
  async jumpToward(progress) {
    const steps = Math.max(
      ...(await this.#each((session) => session.call("checkpointBefore", progress))),
    );
    const now = this.#latest;
    return now && now.progress <= progress && now.steps >= steps ? this.frame() : this.seek(steps);
  }

  async dispose() {
    const { sessions } = this;
    this.sessions = [];
    this.#latest = undefined;
    this.#stepsPerSlice = 1;
    await disposeAll(sessions);
  }

  /**
   * @template T
   * @param {(session: Session) => Promise<T>} command
   */
  #each(command) {
    return Promise.all(this.sessions.map(command));
  }

  /**
   * @param {RunFrame[]} runs
   * @param {boolean} whole Whether what is plotted has changed.
   */
  async #join(runs, whole = false) {
    const leader = leaderIn(runs);
    const { steps, time, progress } = runs[leader];
    const references = await this.sessions[leader].call("references", whole);
    this.#latest = /** @type {Frame} */ ({
      ...(whole ? {} : this.#latest),
      ...references,
      steps,
      time,
      progress,
      running: runs.some(({ summary }) => summary.status === "running"),
      stale: runs.some((run) => run.summary.steps !== run.steps),
      runs,
    });
    return this.#latest;
  }
}
