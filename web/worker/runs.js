// The runs of a lab, from the page's side. Each has a session of its own, and on a large grid a
// worker of its own. pacing.js keeps them together, and their frames are joined into one.

import { hasWorkers, Remote } from "./client.js";
import { isBefore } from "./landing.js";
import { completed, SharedSteps, SharedTime } from "./pacing.js";
import { availableQuantity, SLICE_MILLISECONDS } from "./protocol.js";
import { loadScene } from "./scene.js";
import { changesOf, isPlain } from "./scheme-text.js";

/** @import { Frame, PlottedField, ProblemJson, Scene, Setup } from "./protocol.js" */
/** @import { Moment, Session } from "./pacing.js" */

/** With fewer cells than this, another worker is not worth its memory. */
const PARALLEL_CELLS = 2500;
/** In a worker, a slice grows to this many times the cost of a frame, so that most time goes to steps. */
const SLICE_PER_FRAME = 3;
const LONGEST_SLICE_MILLISECONDS = 150;
/** A move of the hand waits for the slice that is under way. */
const AWAITED_SLICE_MILLISECONDS = 12;
/** A slice has at most this many times the steps of the one before. */
const MOST_GROWTH = 8;

/** @param {string} own The stabilizer that the problem names. */
const defaultStabilizers = (own) => [
  "none",
  "srd",
  own === "none" || own === "srd" ? "um-srd" : own,
];

/** @param {Session[]} sessions */
const disposeAll = (sessions) => Promise.all(sessions.map((session) => session.call("dispose")));

export class Runs {
  /** @type {Session[]} By panel. */
  sessions = [];
  /** @type {Frame | undefined} */
  #latest;
  /** @type {Scene["panels"]} */
  #panels = [];
  /** @type {SharedSteps | SharedTime} */
  #pace = new SharedSteps([], true);
  #stepsPerSlice = 1;
  #showsPast = false;
  /** @type {import("../api/types.js").TimedInput[]} As the problem file has them, and those given since. */
  inputs = [];

  /** Whether a step of the lab is a step of every run. */
  get sharesSteps() {
    return this.#pace instanceof SharedSteps;
  }

  /**
   * Replaces the runs. If the setup is refused, the old ones stay as they were.
   * @param {Setup} setup
   * @param {ProblemJson} file Its problem file.
   * @param {PlottedField} wanted Kept as far as the new problem allows.
   */
  async load(setup, file, wanted) {
    const schemes = setup.schemes ?? defaultStabilizers(file.scheme.stabilizer);
    const [columns, rows = 1] = file.grid.cells;
    const finest = Math.max(
      ...schemes.map((one) => Number(changesOf(one).cells ?? columns) / columns),
    );
    const isSmall = columns * rows * finest ** file.grid.cells.length < PARALLEL_CELLS;
    const sessions = schemes.map((_, panel) => new Remote("lab", isSmall ? 0 : panel));
    try {
      const scene = await loadScene(sessions, setup, schemes);
      const isKnown = [...scene.fieldNames, ...scene.derivedNames].includes(wanted.field);
      const field = isKnown ? wanted.field : scene.fieldNames[0];
      const plotted = { field, quantity: availableQuantity(scene, field, wanted.quantity) };
      const runs = await Promise.all(
        sessions.map((session) => session.call("show", { ...wanted, ...plotted })),
      );
      await this.dispose();
      this.sessions = sessions;
      this.#panels = scene.panels;
      this.inputs = file.inputs ?? [];
      this.#pace = schemes.every(isPlain)
        ? new SharedSteps(sessions, isSmall)
        : new SharedTime(sessions, runs);
      return { scene, plotted, frame: await this.#shown(runs, wanted) };
    } catch (error) {
      await disposeAll(sessions);
      throw error;
    }
  }

  /** @param {PlottedField} plotted */
  async show(plotted) {
    return this.#shown(await this.#each((session) => session.call("show", plotted)), plotted);
  }

  async frame() {
    return this.#join(await this.#pace.renew(await this.#each((session) => session.call("frame"))));
  }

  /**
   * @param {import("./lab-inspection.js").StepPosition} position
   * @param {number[][]} around By panel.
   */
  async frameAt(position, around) {
    const runs = await this.#each((session, panel) =>
      session.call("frameAt", position, around[panel]),
    );
    return this.#join({ .../** @type {Frame} */ (this.#latest), runs });
  }

  /**
   * Takes up to `steps` steps: as many as should fit in a slice, and at least one.
   * @param {number} steps
   * @param {boolean} isAwaited Whether a hand waits for the picture, so that slices must be short.
   */
  async advance(steps, isAwaited = false) {
    const count = Math.min(steps, this.#stepsPerSlice);
    const goal = (this.#latest?.steps ?? 0) + count;
    const { stepping, framing, ...moment } = await this.#pace.advance(goal);
    const { sharing } = this.#pace;
    const grown = (await hasWorkers())
      ? Math.min(SLICE_PER_FRAME * framing, LONGEST_SLICE_MILLISECONDS / sharing)
      : 0;
    const slice = isAwaited
      ? AWAITED_SLICE_MILLISECONDS / sharing
      : Math.max(SLICE_MILLISECONDS / sharing, grown);
    const fitting = (count * slice) / stepping;
    this.#stepsPerSlice = Math.max(1, Math.round(Math.min(fitting, MOST_GROWTH * count)));
    return this.#join(moment);
  }

  /**
   * Gives every run the same input, at the earliest time at which none has begun a step.
   * @param {import("../api/types.js").Action} action
   */
  async act(action) {
    const { runs } = /** @type {Frame} */ (this.#latest);
    const times = runs.map(
      ({ time, summary }) => time + (summary.divergence ? summary.time_step : 0),
    );
    // Just before the step begins. The command's times may differ from these by rounding, and it
    // must take the input in the same step.
    const lead = 1e-5 * Math.min(...runs.map(({ summary }) => summary.time_step));
    const input = { time: Math.max(0, Math.max(...times) - lead), ...action };
    if (this.#pace instanceof SharedTime) this.#pace.forgetLaterLegs();
    const [kept] = await this.#each((session) => session.call("addInput", input));
    this.inputs = [...this.inputs.slice(0, kept), input];
  }

  /** @param {number} steps */
  async seek(steps) {
    return this.#join(await this.#pace.seek(steps));
  }

  /**
   * Goes to the latest checkpoint that is not past a share of the run, unless the runs are nearer.
   * @param {number} progress
   */
  async jumpToward(progress) {
    const steps = await this.#pace.checkpointBefore(progress);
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
   * @param {(session: Session, panel: number) => Promise<T>} command
   */
  #each(command) {
    return Promise.all(this.sessions.map(command));
  }

  /**
   * @param {Moment["runs"]} runs The first frames of something newly plotted.
   * @param {PlottedField} plotted
   */
  async #shown(runs, plotted) {
    this.#showsPast = Boolean(plotted.spaceTime) && this.#panels[0].geometry.dimension === 1;
    return this.#join(await this.#pace.renew(runs), true);
  }

  /**
   * By panel. The run that is furthest on answers for all those on its grid.
   * @param {Moment} moment
   * @param {boolean} whole
   */
  #references({ runs, time }, whole) {
    /** @type {Map<object, Promise<import("./protocol.js").References>>} */
    const byGrid = new Map();
    const furthestFirst = [...runs.keys()].sort((a, b) => runs[b].time - runs[a].time || b - a);
    for (const panel of furthestFirst) {
      const { geometry } = this.#panels[panel];
      if (!byGrid.has(geometry))
        byGrid.set(geometry, this.sessions[panel].call("references", whole, time));
    }
    return Promise.all(
      this.#panels.map(async ({ geometry }, panel) => ({
        ...(whole ? {} : this.#latest?.runs[panel].references),
        ...(await byGrid.get(geometry)),
      })),
    );
  }

  /**
   * @param {Moment} moment
   * @param {boolean} whole Whether what is plotted has changed.
   */
  async #join(moment, whole = false) {
    const { steps, time, progress, running } = moment;
    const references = await this.#references(moment, whole);
    const pasts = this.#showsPast
      ? await this.#each((session) => completed(() => session.call("past")))
      : [];
    const runs = moment.runs.map((run, panel) => {
      const { scheme, title, role } = this.#panels[panel];
      const hasStopped = run.summary.status !== "running";
      const isBehind =
        hasStopped && isBefore(run.time, time) && (!this.sharesSteps || run.steps < steps);
      const past = pasts[panel];
      const own = { ...references[panel], ...run.onMesh };
      return { ...run, panel, scheme, title, role, isBehind, past, references: own };
    });
    const stale = runs.some(({ isStale }) => isStale);
    this.#latest = /** @type {Frame} */ ({
      ...runs[0].references,
      steps,
      time,
      progress,
      running,
      stale,
      runs,
    });
    return this.#latest;
  }
}
