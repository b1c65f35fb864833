// A lab's runs, and the state that is drawn from them: their latest frame, and the reader's view.
import { focusOf } from "../../views/state/focus.js";
import { sharedRange } from "../../views/state/shared-scale.js";
import { extentOf } from "../../views/state/solids.js";
import { DEFAULT_VIEW, PLOTTED_KEYS } from "../../views/state/view.js";
import { Remote } from "../../worker/client.js";
import { movedScene } from "../../worker/moved-mesh.js";
import { toFailure } from "../../worker/protocol.js";
import { Runs } from "../../worker/runs.js";
import { CommandQueue } from "./command-queue.js";

/** @import { LabState } from "../../views/state/lab-state.js" */
/** @import { View } from "../../views/state/view.js" */
/** @import { Frame, Scene } from "../../worker/protocol.js" */

/** A solid takes a dozen steps or more to go this far. */
const TRAILING_CELLS = 5;

/** @type {(scene: Scene, frame: Frame) => Scene} */
const sceneOf = (scene, { runs }) =>
  movedScene(
    scene,
    runs.map(({ mesh }) => mesh),
  );

/**
 * Whether the solid in hand is still some way from the hand. More steps then get it there sooner than
 * more frames would.
 * @param {LabState} state
 */
function isTrailing(state) {
  const { grip } = state;
  const center = grip?.goal && extentOf(state, grip.panel, grip.solid)?.center;
  if (!grip?.goal || !center) return false;
  const [edges] = state.scene.geometry.edges;
  const way = Math.hypot(grip.goal[0] - center[0], grip.goal[1] - center[1]);
  return way > TRAILING_CELLS * (edges[1] - edges[0]);
}

export class RunModel extends CommandQueue {
  /** @type {View} Replaced, never changed in place: see show(). */
  view = DEFAULT_VIEW;
  /** @type {LabState | undefined} */
  state;
  /** These two are for use within enqueue(). The second takes the commands that need no run. */
  runs = new Runs();
  remote = new Remote("lab");
  /** @type {((state: LabState) => import("../../api/types.js").Action | undefined) | undefined} Asked before each slice of steps. */
  steering;
  /** Before the latest slice. */
  #wasMoved = false;

  /**
   * Takes as many of `steps` as fit in one slice, and says how many that was.
   * @param {number} steps
   */
  advance(steps) {
    return this.enqueue(async () => {
      const before = this.#loaded().frame.steps;
      const move = this.steering?.(this.#loaded());
      // The flow goes on, though a move may be refused, as it is past the limit on inputs.
      const moved = this.act(move).catch((error) => this.recordFailure(toFailure(error)));
      // A hand that has just set off sees its first step at once.
      const count = move && !this.#wasMoved ? 1 : steps;
      this.#wasMoved = move !== undefined;
      const isAwaited = this.steering !== undefined && !isTrailing(this.#loaded());
      // Commands run in order, so the steps need not wait for a reply, which drawing would hold up.
      const [frame] = await Promise.all([this.runs.advance(count, isAwaited), moved]);
      return this.accept(frame).frame.steps - before;
    });
  }

  /**
   * Does something to the runs, unless they have ended. It is for use within enqueue().
   * @param {import("../../api/types.js").Action} [action]
   */
  async act(action) {
    if (!action || !this.#loaded().frame.running) return;
    await this.runs.act(action);
    this.state = { ...this.#loaded(), end: undefined };
  }

  /**
   * Takes up a frame that a command has returned.
   * @param {Frame} frame
   */
  accept(frame) {
    const before = this.#loaded();
    const state = { ...before, frame, scene: sceneOf(before.scene, frame) };
    const ended = (/** @type {Frame} */ { runs }) =>
      runs.map(({ summary }) => summary.status).join();
    const isAlike = state.scene === before.scene && ended(frame) === ended(before.frame);
    const focus = isAlike ? before.focus : focusOf(state);
    const end = frame.running ? before.end : frame.progress;
    this.state = { ...state, focus, end, range: sharedRange(state, before.range) };
    return this.state;
  }

  /**
   * Changes keys of the view: at once, unless frames must carry something else.
   * @param {Partial<View>} changes
   */
  show(changes) {
    if (!PLOTTED_KEYS.some((key) => key in changes)) {
      this.#changeView(changes);
      this.changed();
      return Promise.resolve();
    }
    return this.enqueue(async () => {
      const before = this.#loaded().scene;
      const frame = await this.runs.show({ ...this.view, ...changes });
      this.#changeView(changes);
      if (!this.failure?.origin) this.failure = undefined;
      const state = { ...this.#loaded(), frame, scene: sceneOf(before, frame) };
      const focus = state.scene === before ? state.focus : focusOf(state);
      this.state = { ...state, focus, range: sharedRange(state) };
    });
  }

  /** @param {View} view In place of the whole of the present one. */
  showOnly(view) {
    const unset = Object.fromEntries(Object.keys(this.view).map((key) => [key, undefined]));
    return this.show({ ...unset, ...view });
  }

  /** The state once the commands given so far are done, with its summaries up to date. */
  async settled() {
    await this.idle();
    if (!this.#loaded().frame.stale) return this.#loaded();
    return this.enqueue(async () => this.state && this.accept(await this.runs.frame())).then(
      (state) => state ?? this.#loaded(),
    );
  }

  /** @param {Partial<View>} changes */
  #changeView(changes) {
    const view = { ...this.view, ...changes };
    this.view = view;
    if (!this.state) return;
    const state = { ...this.state, view };
    const focus = "focus" in changes ? focusOf(state) : state.focus;
    const range = "range" in changes || "follow" in changes ? sharedRange(state) : state.range;
    this.state = { ...state, focus, range };
  }

  /** Frees the simulations. Loading brings them back. */
  release() {
    return this.enqueue(async () => {
      this.state = undefined;
      await this.runs.dispose();
      await this.remote.call("dispose");
    });
  }

  #loaded() {
    if (this.state) return this.state;
    throw Object.assign(new Error(), this.failure, { message: "No problem is loaded." });
  }
}
