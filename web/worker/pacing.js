// Keeps a lab's runs together. Each pace gives their frames at one of the lab's steps.
import { isBefore } from "./landing.js";

/** @import { OwnFrame } from "./protocol.js" */
/** @typedef {import("./client.js").Remote<"lab">} Session */

/**
 * @typedef {object} Moment
 * @property {OwnFrame[]} runs
 * @property {number} steps
 * @property {number} time
 * @property {number} progress
 * @property {boolean} running
 */

/** @typedef {Moment & {stepping: number, framing: number}} Timed With the milliseconds that one run took. */

/**
 * Repeats a command that works in slices, until it has a result.
 * @template T
 * @param {() => Promise<T | undefined>} slice
 */
export async function completed(slice) {
  for (;;) {
    const result = await slice();
    if (result) return result;
  }
}

/** @param {OwnFrame} run */
const isRunning = ({ summary }) => summary.status === "running";

/**
 * For panels that differ only in the stabilizer. A step of the lab is a step of each run, as a host
 * that asks for their summaries expects. Where their times part, the pictures are of the latest.
 */
export class SharedSteps {
  #sessions;
  #isSmall;

  /**
   * @param {Session[]} sessions
   * @param {boolean} isSmall Whether even a hurried frame has time to spare.
   */
  constructor(sessions, isSmall) {
    this.#sessions = sessions;
    this.#isSmall = isSmall;
  }

  /** How many runs wait for each other. */
  get sharing() {
    const workers = new Set(this.#sessions.map(({ worker }) => worker));
    return Math.ceil(this.#sessions.length / workers.size);
  }

  /**
   * @param {number} goal
   * @returns {Promise<Timed>}
   */
  async advance(goal) {
    const results = await Promise.all(this.#sessions.map((one) => one.call("advance", goal)));
    const longest = (/** @type {"stepping" | "framing"} */ part) =>
      Math.max(...results.map((result) => result[part]));
    const runs = results.map(({ frame }) => frame);
    const moment = await this.#aligned(runs, true);
    return { ...moment, stepping: longest("stepping"), framing: longest("framing") };
  }

  /** @param {number} steps */
  async seek(steps) {
    const arrivals = this.#sessions.map((one) => completed(() => one.call("seek", steps)));
    return this.#aligned(await Promise.all(arrivals), false);
  }

  /** The present moment again. @param {OwnFrame[]} runs Each at its last whole step. */
  renew(runs) {
    return this.#aligned(runs, false);
  }

  /** The latest step that is known not to be past a share of the run. @param {number} progress */
  async checkpointBefore(progress) {
    const steps = this.#sessions.map((one) => one.call("checkpointBefore", progress));
    return Math.max(...(await Promise.all(steps)));
  }

  /**
   * @param {OwnFrame[]} frames
   * @param {boolean} hurried
   * @returns {Promise<Moment>}
   */
  async #aligned(frames, hurried) {
    const { steps, progress } = frames.reduce((a, b) => (b.steps >= a.steps ? b : a));
    const present = frames.filter((run) => run.steps === steps || !run.summary.divergence);
    const time = Math.max(...present.map((run) => run.time));
    const runs = frames.map((run, panel) => {
      if (!isRunning(run) || !isBefore(run.time, time)) return run;
      if (hurried && !this.#isSmall) return { ...run, isStale: true };
      return this.#sessions[panel].call("landedFrame", time, { hurried, summarizes: false });
    });
    return {
      runs: await Promise.all(runs),
      steps,
      time,
      progress,
      running: frames.some(isRunning),
    };
  }
}

/**
 * From the lab's step `first` on, that step is `offset` more than this panel's own.
 * @typedef {{panel: number, first: number, offset: number}} Leg
 */

/**
 * For panels whose steps differ. The one with the shortest sets the pace, and the others are shown
 * at its time. If it stops early, the next takes over.
 */
export class SharedTime {
  #sessions;
  /** The panels, by the length of their first step. */
  #order;
  /** @type {Leg[]} Those found so far. A replay gives the same bits, so they stay true. */
  #legs;
  /** The step that was last asked for. */
  #goal = 0;

  /**
   * @param {Session[]} sessions
   * @param {OwnFrame[]} runs At their start.
   */
  constructor(sessions, runs) {
    const lengths = runs.map(({ summary }) => summary.time_step);
    this.#sessions = sessions;
    this.#order = [...runs.keys()].sort((a, b) => lengths[a] - lengths[b]);
    this.#legs = [{ panel: this.#order[0], first: 0, offset: 0 }];
  }

  get sharing() {
    return this.#sessions.length;
  }

  /** @param {number} goal */
  advance(goal) {
    return this.#reach(goal, true);
  }

  /** @param {number} steps */
  seek(steps) {
    return this.#reach(steps, false);
  }

  /** For after an input, which changes all that follows. */
  forgetLaterLegs() {
    this.#legs = this.#legs.filter(({ first }) => first <= this.#goal + 1);
  }

  renew() {
    return this.#reach(this.#goal, false);
  }

  /** @param {number} progress */
  async checkpointBefore(progress) {
    const steps = this.#legs.map(async ({ panel, first, offset }) => {
      const step = offset + (await this.#sessions[panel].call("checkpointBefore", progress));
      return step >= first ? step : 0;
    });
    return Math.max(...(await Promise.all(steps)));
  }

  /**
   * @param {number} goal
   * @param {boolean} hurried Only on the way forward.
   * @returns {Promise<Timed>}
   */
  async #reach(goal, hurried) {
    this.#goal = goal;
    const legs = this.#legs.filter(({ first }) => first <= goal);
    const { panel: pacer, offset } = legs[legs.length - 1];
    const session = this.#sessions[pacer];
    const { frame, ...costs } = hurried
      ? await session.call("advance", goal - offset)
      : {
          frame: await completed(() => session.call("seek", goal - offset)),
          stepping: 0,
          framing: 0,
        };
    const { time, progress, summary } = frame;
    const hasPaced = (/** @type {number} */ panel) => legs.some((leg) => leg.panel === panel);
    const runs = await Promise.all(
      this.#sessions.map((one, panel) => {
        if (panel === pacer) return frame;
        return completed(() =>
          hasPaced(panel) ? one.call("seek", Infinity) : one.call("seekTime", time, hurried),
        );
      }),
    );
    const steps = frame.steps + offset;
    // A run that has taken all its steps ends the comparison, since it has no later time to show.
    const hasStoppedEarly = summary.divergence || summary.steady;
    const next = hasStoppedEarly ? this.#order.find((panel) => isRunning(runs[panel])) : undefined;
    if (next !== undefined) {
      this.#legs[legs.length] ??= {
        panel: next,
        first: steps + 1,
        offset: steps - runs[next].steps,
      };
      if (steps < goal) return this.#reach(goal, hurried);
    }
    const running = isRunning(frame) || next !== undefined;
    return { runs, steps, time, progress, running, ...costs };
  }
}
