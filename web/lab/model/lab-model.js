// A lab's problem: as its author set it up, and with the reader's changes. It knows nothing of the DOM.
import { focusOf } from "../../views/state/focus.js";
import { sharedRange } from "../../views/state/shared-scale.js";
import { DEFAULT_VIEW } from "../../views/state/view.js";
import { physicsOf } from "../../worker/exact-solution.js";
import { Editor } from "./editor.js";
import { RunModel } from "./run-model.js";
import { followingSolids } from "./typed.js";

/** @import { Sketch } from "../../views/state/lab-state.js" */
/** @import { View } from "../../views/state/view.js" */
/** @import { Setup } from "../../worker/protocol.js" */

/** @type {Sketch} */
const NO_SKETCH = { tool: "move", points: [] };

/** Fires "change" after each change of state, and "startover" once the reader has done that. */
export class LabModel extends RunModel {
  /** @type {Setup | undefined} The last one that the core accepted. */
  setup;
  /** @type {import("../../api/types.js").ProblemJson} The setup's problem file. Replaced, like `view`. */
  file = {};
  /** @type {{setup: Setup, file: LabModel["file"], schemes: string[], view: View} | undefined} As its author set it up. */
  original;
  /** Whether the file differs from the original's. */
  isEdited = false;
  /** @type {import("./typed.js").Typed} Replaced, like `view`. */
  typed = {};
  editor = new Editor(this);
  sketch = NO_SKETCH;

  /** Whether the reader has moved or dropped something, and changed nothing else. */
  get hasOnlyInputs() {
    if (!this.isEdited || !this.file.inputs) return false;
    const [own, given] = [this.file, this.original?.file].map((file) =>
      JSON.stringify({ ...file, inputs: undefined }),
    );
    return own === given;
  }

  /** Whether there is anything for startOver() to undo. */
  get isChanged() {
    const { original, state, sketch, typed } = this;
    const hasLooseEnds = sketch.points.length + Object.keys(typed).length > 0;
    const hasOtherSchemes = state?.scene.schemes.join() !== original?.schemes.join();
    return this.isEdited || hasLooseEnds || hasOtherSchemes;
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
      this.original = { setup, file, schemes: scene.schemes, view };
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

  /** Makes the inputs that the runs were given part of the problem. It is for use within enqueue(). */
  keepInputs() {
    const { setup, runs } = this;
    if (!setup || runs.inputs.at(-1) === this.file.inputs?.at(-1)) return;
    this.editor.note(setup);
    this.file = { ...this.file, inputs: runs.inputs };
    this.setup = { ...setup, source: this.file, settings: [] };
    this.isEdited = true;
  }

  /** @param {import("../../views/state/lab-state.js").Grip | undefined} grip */
  showGrip(grip) {
    this.state &&= { ...this.state, grip };
    if (grip?.goal) this.changedSoon();
    else this.changed();
  }

  /** Goes back to the original. It can be undone, like any edit. */
  async startOver() {
    const { original } = this;
    if (!original) return;
    this.typed = {};
    this.draw({ ...NO_SKETCH, selected: undefined });
    const setup = { ...original.setup, schemes: original.schemes };
    await (this.isChanged ? this.editor.change(() => setup, { verbatim: true }) : this.reset());
    await this.showOnly({ ...original.view, sections: this.view.sections });
    this.dispatchEvent(new Event("startover"));
    this.changed();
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
   * A refusal stays with the text that caused it, after later commands have succeeded.
   * @protected
   * @param {import("../../worker/protocol.js").Failure} refusal
   * @param {string} [origin]
   */
  recordFailure(refusal, origin) {
    super.recordFailure(refusal, origin);
    if (origin && this.typed[origin]) this.#setTyped(origin, { ...this.typed[origin], refusal });
  }
}
