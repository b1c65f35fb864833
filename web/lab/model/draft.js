// Keeps what a reader has made of a lab in the browser's storage, and brings it back. A draft
// belongs to the problem that it was made from, and all tabs that show that problem share it.
import * as storage from "./draft-storage.js";
import { checkedView, spelledOut } from "./shared-view.js";
import { markedUnapplied } from "./typed.js";

/** @import { StoredDraft, Work } from "./draft-storage.js" */
/** @import { LabModel } from "./lab-model.js" */

/**
 * @typedef {object} Place Where a lab's draft is stored.
 * @property {string} name
 * @property {string} fingerprint
 * @property {string[]} others The fingerprints of the other labs that have this name.
 * @property {boolean} isFirst Of those labs. It gets any draft of version 1.
 */

/** @type {(model: LabModel) => Work} */
const workOf = ({ file, state, sketch, typed }) => ({
  problem: file,
  schemes: state?.scene.schemes,
  points: sketch.points,
  typed,
});

/** Equal for equal work. @param {Work | undefined} work */
const textOf = (work) =>
  work &&
  JSON.stringify([
    work.problem,
    work.schemes,
    work.points,
    Object.entries(work.typed).map(([key, { text }]) => [key, text]),
  ]);

export class Draft {
  /** Whether the lab opened on a reader's earlier work. */
  isRestored = false;
  /** @type {string | undefined} The key of a draft that the lab does not open unasked. */
  offered;

  #model;
  #key = "";
  /** @type {LabModel["original"]} That for which the key was made. */
  #original;
  /** @type {string | undefined} The stored work that the lab's own follows from. */
  #stored;
  /** @type {string | undefined} The lab's work, when it was last looked at. */
  #own;
  /** @type {unknown[]} Its parts and the view then, which are quicker to compare. */
  #seen = [];
  #restorations = 0;

  /**
   * @param {LabModel} model
   * @param {import("lit").LitElement} element
   */
  constructor(model, element) {
    this.#model = model;
    model.addEventListener("change", () => this.#save());
    model.addEventListener("startover", () => this.#discard());
    element.addController(this);
  }

  hostConnected() {
    for (const type of ["storage", "pageshow"]) addEventListener(type, this.#followOtherTab);
  }

  hostDisconnected() {
    for (const type of ["storage", "pageshow"]) removeEventListener(type, this.#followOtherTab);
  }

  /** Whether there is work that will not survive a reload. */
  get isAtRisk() {
    return this.#isOpen && storage.isUnsaved(this.#key);
  }

  get #isOpen() {
    return this.#original !== undefined && this.#original === this.#model.original;
  }

  /**
   * Starts to store the work on the problem that the model has just opened.
   * @param {Place | undefined} place Unset to store nothing.
   * @param {boolean} restores False if a host has asked for that problem, which a draft must not hide.
   */
  async open(place, restores) {
    this.isRestored = false;
    this.offered = this.#original = this.#stored = undefined;
    if (!place) return;
    const { name, fingerprint, others, isFirst } = place;
    this.#key = storage.keyOf(name, fingerprint);
    this.#original = this.#model.original;
    this.#look();
    const own = [this.#key, ...(isFirst ? [storage.firstVersionKey(name)] : [])].filter(
      storage.read,
    );
    const taken = [fingerprint, ...others].map((one) => storage.keyOf(name, one));
    const strays = storage.keysUnder(name).filter((key) => !taken.includes(key));
    const restored = restores ? own.shift() : undefined;
    [this.offered] = [...own, ...strays];
    // The model's own offer is not needed where the changes are stored.
    if (this.offered) this.#model.notice = undefined;
    if (restored) await this.#take(restored);
    this.#model.changed();
  }

  /** @param {boolean} wanted Whether to open the draft that is offered, or to discard it. */
  async answerOffer(wanted) {
    const key = this.offered;
    this.offered = undefined;
    if (key) await (wanted ? this.#take(key) : storage.remove(key));
    this.#model.changed();
  }

  /**
   * Opens a draft, and makes it this lab's. One that the core refuses stays where it is.
   * @param {string} key
   */
  async #take(key) {
    const draft = storage.read(key);
    if (!draft || !(await this.#restore(draft, true))) return;
    this.isRestored = true;
    this.#write();
    if (key !== this.#key && !this.isAtRisk) storage.remove(key);
  }

  /**
   * @param {StoredDraft} draft
   * @param {boolean} withView
   */
  async #restore({ problem, schemes, view, points, typed, history }, withView) {
    const model = this.#model;
    const setup = { source: problem, settings: [], schemes };
    // Its history is in place of the lab's, unless that holds work which it does not.
    const hasOwnWork = withView && model.isChanged;
    this.#restorations++;
    try {
      if (textOf({ ...workOf(model), problem, schemes }) !== textOf(workOf(model))) {
        await model.editor.change(() => setup, { verbatim: true, gesture: withView ? {} : this });
      }
      if (history && !hasOwnWork) model.editor.history = history;
      model.draw({ points, ...(points.length > 0 && { tool: "polygon" }) });
      model.typed = markedUnapplied(typed);
      if (withView) await model.showOnly(checkedView(view));
      return true;
    } catch {
      // The lab shows any refusal.
      return false;
    } finally {
      this.#restorations--;
      this.#look();
      model.changed();
    }
  }

  #followOtherTab = () => {
    if (!this.#isOpen || !this.#model.state || this.offered === this.#key) return;
    const draft = storage.read(this.#key);
    if (textOf(draft) === this.#stored) return;
    this.#stored = textOf(draft);
    const { file, schemes } = this.#model.original ?? {};
    const fresh = { problem: file ?? {}, schemes, points: [], typed: {}, view: {} };
    this.#restore(draft ?? fresh, false);
  };

  /** Says whether the work has changed since the last look. */
  #look() {
    const before = this.#own;
    const work = workOf(this.#model);
    this.#seen = [...Object.values(work), this.#model.view];
    this.#own = textOf(work);
    return this.#own !== before;
  }

  #save() {
    const model = this.#model;
    if (!this.#isOpen || !model.state || this.#restorations > 0) return;
    // A view that follows the pointer changes too often to store, but work cannot wait.
    const parts = [...Object.values(workOf(model)), ...(model.view.hovered ? [] : [model.view])];
    if (parts.every((part, i) => part === this.#seen[i])) return;
    const isNewWork = this.#look();
    const found = storage.read(this.#key);
    const isUnseen = found && textOf(found) !== this.#stored;
    // A change of view alone neither starts a draft nor replaces another tab's.
    if (!isNewWork && (!found || isUnseen)) return;
    this.isRestored &&= !isNewWork;
    if (isUnseen) model.editor.putBeneath(found.problem);
    if (this.offered === this.#key) this.offered = undefined;
    this.#write();
  }

  #write() {
    const model = this.#model;
    const work = workOf(model);
    this.#stored = textOf(work);
    storage.write(this.#key, {
      ...work,
      view: spelledOut(model.view),
      history: model.editor.history,
    });
  }

  #discard() {
    this.isRestored = false;
    if (!this.#isOpen || this.offered === this.#key) return;
    this.#look();
    this.#stored = undefined;
    storage.remove(this.#key);
  }
}
