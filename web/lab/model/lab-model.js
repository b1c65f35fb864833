// A lab's state, and the commands that change it. It knows nothing of the DOM.
import { focusOf } from "../../views/state/focus.js";
import { sharedRange } from "../../views/state/shared-scale.js";
import { DEFAULT_VIEW, PLOTTED_KEYS } from "../../views/state/view.js";
import { Remote } from "../../worker/client.js";
import { physicsOf } from "../../worker/exact-solution.js";
import { toFailure } from "../../worker/protocol.js";
import { Runs } from "../../worker/runs.js";
import { Editor } from "./editor.js";
import { followingSolids } from "./typed.js";

/** @import { Sketch } from "../../views/state/lab-state.js" */
/** @import { View } from "../../views/state/view.js" */
/** @import { Frame, Setup } from "../../worker/protocol.js" */

/** @type {Sketch} */
const NO_SKETCH = { tool: "move", points: [] };

/** Fires "change" after each change of state, and "startover" once the reader has done that. */
export class LabModel extends EventTarget {
  /** @type {Setup | undefined} The last one that the core accepted. */
  setup;
  /** @type {import("../../api/types.js").ProblemJson} The setup's problem file. Replaced, like `view`. */
  file = {};
  /** @type {{setup: Setup, file: LabModel["file"], stabilizers: string[], view: View} | undefined} As its author set it up. */
  original;
  /** Whether the file differs from the original's. */
  isEdited = false;
  /** @type {import("./typed.js").Typed} Replaced, like `view`. */
  typed = {};
  editor = new Editor(this);
  sketch = NO_SKETCH;
  /** @type {View} Replaced, never changed in place: see show(). */
  view = DEFAULT_VIEW;
  /** @type {import("../../views/state/lab-state.js").LabState | undefined} */
  state;
  /** @type {import("../../worker/protocol.js").Failure & {origin?: string} | undefined} */
  failure;
  /** @type {{text: string, action?: {label: string, act: () => void}} | undefined} Until the next edit. */
  notice;

  /** These two are for use within enqueue(). The second takes the commands that need no run. */
  runs = new Runs();
  remote = new Remote("lab");
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** Whether there is anything for startOver() to undo. */
  get isChanged() {
    const { original, state, sketch, typed } = this;
    const hasLooseEnds = sketch.points.length + Object.keys(typed).length > 0;
    const hasOtherSchemes = state?.scene.stabilizers.join() !== original?.stabilizers.join();
    return this.isEdited || hasLooseEnds || hasOtherSchemes;
  }

  changed() {
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Takes up an author's setup. Any edits to the last one are kept for Undo.
   * @param {() => Setup} setupOf
   * @param {Partial<View>} opening
   */
  open(setupOf, opening) {
    return this.enqueue(async () => {
      const edited = this.isEdited ? this.file : undefined;
      await this.#run(setupOf(), opening, true);
      if (!edited) return;
      this.editor.putBeneath(edited);
      const action = { label: "Bring back my changes", act: () => this.editor.go("undo") };
      this.notice = { text: "The page has set this figure up anew.", action };
    });
  }

  /**
   * Starts afresh with a setup made from the current one. If that is refused, the run stays.
   * @param {(current: Setup) => Setup | Promise<Setup>} revise
   * @param {string} [origin] The control beside which to show a refusal.
   * @param {Partial<View>} [opening] A view to start from, in place of the current one.
   */
  load(revise, origin = "", opening = undefined) {
    const sent = this.typed[origin]?.text;
    return this.enqueue(async () => {
      await this.#run(await revise(this.setup ?? { source: {}, settings: [] }), opening);
      if (this.typed[origin]?.text === sent) this.#setTyped(origin, undefined);
    }, origin || undefined);
  }

  /**
   * @param {Setup} setup
   * @param {Partial<View>} [opening]
   */
  async #run(setup, opening, isOriginal = false) {
    const file = await this.remote.call("problemFile", setup);
    const fresh = opening && { ...DEFAULT_VIEW, ...opening };
    const { scene, plotted, frame } = await this.runs.load(setup, file, fresh ?? this.view);
    const view = { ...(fresh ?? this.view), ...plotted };
    if (isOriginal || !this.original) {
      this.original = { setup, file, stabilizers: scene.stabilizers, view };
      this.editor.forget();
    }
    this.typed = followingSolids(this.typed, this.file.solids, file.solids);
    const end = setup === this.setup ? this.state?.end : undefined;
    Object.assign(this, { setup, file, view, failure: undefined, notice: undefined });
    this.isEdited = JSON.stringify(file) !== JSON.stringify(this.original.file);
    this.state = {
      scene,
      frame,
      view,
      range: sharedRange({ scene, frame, view }),
      focus: focusOf({ scene, frame, view }),
      sketch: this.sketch,
      end,
      outdatesTheory: physicsOf(file) !== physicsOf(this.original.file),
    };
  }

  /** Goes back to the original. It can be undone, like any edit. */
  async startOver() {
    const { original } = this;
    if (!original) return;
    this.typed = {};
    this.draw({ ...NO_SKETCH, selected: undefined });
    const setup = { ...original.setup, stabilizers: original.stabilizers };
    await (this.isChanged ? this.editor.change(() => setup, { verbatim: true }) : this.reset());
    await this.showOnly({ ...original.view, sections: this.view.sections });
    this.dispatchEvent(new Event("startover"));
    this.changed();
  }

  /**
   * Shows a fault that the page has found, as it does the core's.
   * @param {unknown} error
   * @param {string} [origin]
   */
  async refuse(error, origin) {
    await this.enqueue(() => Promise.reject(error), origin).catch(() => {});
  }

  /** @param {LabModel["notice"]} notice */
  tell(notice) {
    this.notice = notice;
    this.changed();
  }

  /** Takes any message away. */
  dismiss() {
    this.failure = undefined;
    this.tell(undefined);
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
    const drawn = changes.points && { undone: [], editsBefore: this.editor.history.undo.length };
    this.sketch = { ...this.sketch, ...drawn, ...changes };
    this.state &&= { ...this.state, sketch: this.sketch };
    this.changed();
  }

  /**
   * @param {string} key A field's.
   * @param {string | undefined} text Undefined discards what was typed there.
   */
  type(key, text) {
    this.#setTyped(key, text === undefined ? text : { ...this.typed[key], text });
    if (text === undefined && this.failure?.origin === key) this.failure = undefined;
    this.changed();
  }

  /**
   * @param {string} key
   * @param {LabModel["typed"][string] | undefined} entry
   */
  #setTyped(key, entry) {
    const { [key]: before, ...others } = this.typed;
    if (entry || before) this.typed = entry ? { ...others, [key]: entry } : others;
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
      const { scene } = this.#loaded();
      const frame = await this.runs.show({ ...this.view, ...changes });
      this.#changeView(changes);
      if (!this.failure?.origin) this.failure = undefined;
      const range = sharedRange({ scene, frame, view: this.view });
      this.state = { ...this.#loaded(), frame, range };
    });
  }

  /** @param {View} view In place of the whole of the present one. */
  showOnly(view) {
    const unset = Object.fromEntries(Object.keys(this.view).map((key) => [key, undefined]));
    return this.show({ ...unset, ...view });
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
        const refusal = toFailure(error);
        this.failure = { ...refusal, origin };
        if (origin && this.typed[origin])
          this.#setTyped(origin, { ...this.typed[origin], refusal });
      })
      .then(() => this.changed());
    return result;
  }
}
