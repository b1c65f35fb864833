// Changes to a lab's problem, with undo and redo. It knows nothing of the DOM.
import { changesOf, withChanges } from "../../worker/scheme-text.js";

/** @import { ProblemJson, Setup } from "../../worker/protocol.js" */

/**
 * @typedef {object} Version
 * @property {Pick<Setup, "source" | "settings">} problem
 * @property {ProblemJson | undefined} removed
 */

/** @typedef {Record<"undo" | "redo", Version[]>} History The nearest versions come last. */

/**
 * @typedef {object} Options
 * @property {string} [origin] The control beside which to show a refusal.
 * @property {object} [gesture] Changes that share one, as in a drag, are undone together.
 * @property {Partial<import("../../views/state/view.js").View>} [opening] Given for another problem altogether.
 * @property {boolean} [verbatim] Whether it was whole before, so that its exact solution still holds.
 */

const UNDO_DEPTH = 100;
const INPUTS_CLEARED = "This edit has cleared the moves and drops. Undo brings them back.";

/** @type {(setup: Setup) => Setup} */
export const withoutInputs = (setup) => ({
  ...setup,
  settings: [...setup.settings, "inputs=null"],
});

/**
 * Sides that took their data from the exact solution take the initial data instead.
 * @param {ProblemJson} file
 * @returns {ProblemJson}
 */
function withoutExact({ exact: _, ...file }) {
  const boundary = { ...file.boundary };
  for (const side of Object.keys(boundary)) {
    if (boundary[side] === "exact") boundary[side] = side === "solids" ? "outflow" : "initial";
  }
  return { ...file, boundary };
}

export class Editor {
  /** @type {ProblemJson | undefined} The exact solution that an edit took out, and its boundary. */
  removed;
  /** @type {History} */
  history = { undo: [], redo: [] };

  #model;
  #pending = 0;
  /** @type {object | undefined} */
  #lastGesture;
  /** @type {{gesture?: object, revise: (setup: Setup) => Setup, done?: Promise<void>} | undefined} */
  #waiting;

  /** @param {import("./lab-model.js").LabModel} model */
  constructor(model) {
    this.#model = model;
  }

  /** Whether any change is still to be run. */
  get busy() {
    return this.#pending > 0;
  }

  /**
   * Runs a changed setup. A gesture's change replaces its last one if that is still waiting, so a
   * slow mesh never falls behind the pointer.
   * @param {(setup: Setup) => Setup} revise
   * @param {Options} options
   * @returns {Promise<void>}
   */
  change(revise, { origin, gesture, opening, verbatim } = {}) {
    if (gesture && this.#waiting?.gesture === gesture && this.#waiting.done) {
      this.#waiting.revise = revise;
      return this.#waiting.done;
    }
    const model = this.#model;
    this.#waiting = { gesture, revise };
    const request = this.#waiting;
    let record = () => {};
    const prepare = async (/** @type {Setup} */ current) => {
      if (this.#waiting === request) this.#waiting = undefined;
      const revised = request.revise(current);
      const clearsInputs = !opening && !verbatim && (await this.#outdatesInputs(revised));
      const setup = clearsInputs ? withoutInputs(revised) : revised;
      const file = await model.remote.call("problemFile", setup);
      const outdated =
        !opening && !verbatim && (await model.remote.call("outdatesExact", model.file, file));
      const continued = gesture && gesture === this.#lastGesture;
      const undo = [...this.history.undo, ...(continued ? [] : [this.#version(current)])];
      record = () => {
        this.history = { undo: undo.slice(-UNDO_DEPTH), redo: [] };
        this.#lastGesture = gesture;
        if (clearsInputs) model.tell({ text: INPUTS_CLEARED });
        if (outdated) this.removed = { exact: file.exact, boundary: file.boundary };
        else if (file.exact || file.riemann || opening || verbatim) this.removed = undefined;
      };
      const own = file.scheme.stabilizer;
      const shown = model.state?.scene.schemes ?? [own];
      const isSeen = shown.some((scheme) => (changesOf(scheme).stabilizer ?? own) === own);
      const unseen = !verbatim && (opening || own !== model.file.scheme.stabilizer) && !isSeen;
      return {
        ...setup,
        ...(unseen && {
          schemes: shown.with(-1, withChanges(shown[shown.length - 1], { stabilizer: own }, file)),
        }),
        ...(outdated && { source: withoutExact(file), settings: [] }),
      };
    };
    this.#pending++;
    request.done = model.load(prepare, origin, opening);
    request.done.then(
      () => {
        this.#pending--;
        record();
      },
      // The model has recorded the failure, and the lab shows it.
      () => this.#pending--,
    );
    return request.done;
  }

  /**
   * @param {(file: ProblemJson) => void} alter Changes a copy of the problem file in place.
   * @param {Options} [options]
   */
  edit(alter, options) {
    return this.change((setup) => {
      const source = structuredClone(this.#model.file);
      alter(source);
      return { ...setup, source, settings: [] };
    }, options);
  }

  /**
   * The same, for a change to the initial data. A Riemann problem's are first written as formulas,
   * which leaves it no exact solution.
   * @param {(file: ProblemJson) => void} alter
   * @param {Options} [options]
   */
  async editFormulas(alter, options) {
    const model = this.#model;
    const initial = await model.enqueue(
      async () => model.file.riemann && model.remote.call("initialFormulas", model.file),
    );
    return this.edit((file) => {
      if (file.riemann) {
        Object.assign(file, withoutExact(file), { initial });
        delete file.riemann;
      }
      alter(file);
    }, options);
  }

  /** @param {"undo" | "redo"} direction */
  can(direction) {
    return this.history[direction].length > 0;
  }

  /** @param {"undo" | "redo"} direction */
  go(direction) {
    if (!this.can(direction)) return;
    let record = () => {};
    const revise = (/** @type {Setup} */ current) => {
      const target = this.history[direction].at(-1);
      if (!target) return current;
      record = () => {
        this.history[direction].pop();
        this.history[direction === "undo" ? "redo" : "undo"].push(this.#version(current));
        this.#lastGesture = undefined;
        this.removed = target.removed;
      };
      return { ...current, ...target.problem };
    };
    this.#model.load(revise).then(
      () => record(),
      () => {},
    );
  }

  /**
   * Lets Undo reach a problem from elsewhere, after the lab's own.
   * @param {ProblemJson} source
   */
  putBeneath(source) {
    this.history.undo.unshift({ problem: { source, settings: [] }, removed: undefined });
  }

  /** @param {Setup} before The setup that a change with no restart has replaced. */
  note(before) {
    const undo = [...this.history.undo, this.#version(before)];
    this.history = { undo: undo.slice(-UNDO_DEPTH), redo: [] };
    this.#lastGesture = undefined;
  }

  /**
   * Inputs suit the solids and the equation that they were made for. A text has its own say.
   * @param {Setup} setup
   */
  async #outdatesInputs(setup) {
    const { file, remote } = this.#model;
    if (!file.inputs || typeof setup.source === "string") return false;
    const after = await remote.call("problemFile", withoutInputs(setup));
    const [old, fresh] = [file, after].map((one) => JSON.stringify([one.solids, one.equation]));
    return old !== fresh;
  }

  forget() {
    this.history = { undo: [], redo: [] };
    this.removed = undefined;
  }

  /** @param {Setup} setup */
  #version({ source, settings }) {
    return { problem: { source, settings }, removed: this.removed };
  }
}
