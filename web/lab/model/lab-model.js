// A lab's state, and the commands that change it. It knows nothing of the DOM.
import { focusOf } from "../../views/state/focus.js";
import { sharedRange } from "../../views/state/shared-scale.js";
import { DEFAULT_VIEW, PLOTTED_KEYS } from "../../views/state/view.js";
import { Remote } from "../../worker/client.js";
import { toFailure } from "../../worker/protocol.js";
import { Runs } from "../../worker/runs.js";
import { Editor } from "./editor.js";

/** @import { Sketch } from "../../views/state/lab-state.js" */
/** @import { View } from "../../views/state/view.js" */
/** @import { Frame, Setup } from "../../worker/protocol.js" */

/** @type {Sketch} */
const NO_SKETCH = { tool: "move", points: [] };

/** Fires "change" after each change of state. */
export class LabModel extends EventTarget {
  /** @type {Setup | undefined} The last one that the core accepted. */
  setup;
  /** @type {import("../../api/types.js").ProblemJson} The setup's problem file. Replaced, like `view`. */
  file = {};
  /** @type {string | undefined} The file's text as the reader has typed it, until it is applied. */
  typedFile;
  editor = new Editor(this);
  sketch = NO_SKETCH;
  /** @type {View} Replaced, never changed in place: see show(). */
  view = DEFAULT_VIEW;
  /** @type {import("../../views/state/lab-state.js").LabState | undefined} */
  state;
  /** @type {import("../../worker/protocol.js").Failure & {origin?: string} | undefined} */
  failure;

  /** These two are for use within enqueue(). The second takes the commands that need no run. */
  runs = new Runs();
  remote = new Remote("lab");
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * Starts afresh with a setup made from the current one. If that is refused, the run stays.
   * @param {(current: Setup) => Setup | Promise<Setup>} revise
   * @param {string} [origin] The control beside which to show a refusal.
   * @param {Partial<View>} [opening] A view to start from, in place of the current one.
   */
  load(revise, origin, opening) {
    return this.enqueue(async () => {
      const setup = await revise(this.setup ?? { source: {}, settings: [] });
      const file = await this.remote.call("problemFile", setup);
      const fresh = opening && { ...DEFAULT_VIEW, ...opening };
      const { scene, plotted, frame } = await this.runs.load(setup, file, fresh ?? this.view);
      const view = { ...(fresh ?? this.view), ...plotted };
      if (fresh) {
        this.editor.forget();
        this.sketch = NO_SKETCH;
      }
      if (JSON.stringify(file) !== JSON.stringify(this.file)) this.typedFile = undefined;
      this.setup = setup;
      this.file = file;
      this.view = view;
      this.failure = undefined;
      const range = sharedRange({ scene, frame, view });
      const focus = focusOf({ scene, frame, view });
      this.state = { scene, frame, view, range, focus, sketch: this.sketch };
    }, origin);
  }

  /**
   * Changes values of the problem, such as {"scheme.cfl": "0.9"}.
   * @param {Record<string, string>} values
   * @param {string} [origin]
   */
  set(values, origin) {
    const settings = Object.entries(values).map(([key, value]) => `${key}=${value}`);
    return this.editor.change((setup) => ({ ...setup, source: this.file, settings }), { origin });
  }

  /**
   * Changes the state of the drawing tools.
   * @param {Partial<Sketch>} changes
   */
  draw(changes) {
    this.sketch = { ...this.sketch, ...changes };
    this.state &&= { ...this.state, sketch: this.sketch };
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string | undefined} text */
  typeFile(text) {
    this.typedFile = text;
    this.dispatchEvent(new Event("change"));
  }

  reset() {
    return this.load((setup) => setup);
  }

  /**
   * Takes as many of `steps` as fit in one slice, and says how many that was.
   * @param {number} steps
   */
  advance(steps) {
    return this.enqueue(async () => {
      const before = this.#loaded().frame.steps;
      return this.accept(await this.runs.advance(steps)).frame.steps - before;
    });
  }

  /**
   * Takes up a frame that a command has returned.
   * @param {Frame} frame
   */
  accept(frame) {
    const before = this.#loaded();
    const state = { ...before, frame };
    const ended = (/** @type {Frame} */ { runs }) =>
      runs.map(({ summary }) => summary.status).join();
    const focus = ended(frame) === ended(before.frame) ? before.focus : focusOf(state);
    this.state = { ...state, focus, range: sharedRange(state, before.range) };
    return this.state;
  }

  /**
   * Changes keys of the view: at once, unless frames must carry something else.
   * @param {Partial<View>} changes
   */
  show(changes) {
    if (!PLOTTED_KEYS.some((key) => key in changes)) {
      this.#changeView(changes);
      this.dispatchEvent(new Event("change"));
      return Promise.resolve();
    }
    return this.enqueue(async () => {
      const { scene } = this.#loaded();
      const frame = await this.runs.show({ ...this.view, ...changes });
      this.#changeView(changes);
      if (!this.failure?.origin) this.failure = undefined;
      const range = sharedRange({ scene, frame, view: this.view });
      this.state = { ...this.#loaded(), frame, range };
    });
  }

  /** The state once the commands given so far are done, with its summaries up to date. */
  async settled() {
    await this.#queue;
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

  /** Frees the simulations. reset() brings them back. */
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

  /**
   * Runs commands one after another. A failure is recorded, so a caller may ignore the result.
   * @template T
   * @param {() => Promise<T>} command
   * @param {string} [origin]
   */
  enqueue(command, origin) {
    const result = this.#queue.then(command);
    this.#queue = result
      .catch((error) => {
        this.failure = { ...toFailure(error), origin };
      })
      .then(() => this.dispatchEvent(new Event("change")));
    return result;
  }
}
