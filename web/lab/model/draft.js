// Keeps what a reader has made of a lab in the browser's storage, and brings it back.
import { checkedView, spelledOut } from "./shared-view.js";

/** @import { LabModel } from "./lab-model.js" */

/** docs/embedding.md gives the format, which every later release must still read. */
const PREFIX = "umsrd-draft-1:";

/** @type {Map<string, string>} Those that the storage refused. They last until the page closes. */
const unsaved = new Map();

/** @param {string} key */
function read(key) {
  try {
    return unsaved.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string | undefined} text
 */
function write(key, text) {
  unsaved.delete(key);
  try {
    if (text === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  } catch {
    if (text !== undefined) unsaved.set(key, text);
  }
}

/** @param {LabModel} model */
const workOf = ({ file, state, sketch, typedFile }) => ({
  problem: file,
  schemes: state?.scene.stabilizers,
  points: sketch.points,
  typed: typedFile,
});

export class Draft {
  /** Whether the lab opened on a reader's earlier work, and still shows some. */
  isRestored = false;

  #model;
  /** @type {{key: string, setup: LabModel["setup"], view: LabModel["view"], work: string} | undefined} */
  #original;
  /** @type {unknown[]} The parts of the work when it was last looked at. */
  #seen = [];
  #isWritten = false;

  /** @param {LabModel} model */
  constructor(model) {
    this.#model = model;
    model.addEventListener("change", () => this.#save());
  }

  /** Whether there is work that will not survive a reload. */
  get isAtRisk() {
    return unsaved.has(this.#original?.key ?? "");
  }

  close() {
    this.#original = undefined;
    this.#isWritten = false;
    this.isRestored = false;
  }

  /**
   * Takes the lab as it stands for the original, and brings back any draft. One that is damaged or
   * refused stays in storage until the reader makes another.
   * @param {string} name
   */
  async open(name) {
    const model = this.#model;
    const key = PREFIX + name;
    const original = {
      key,
      setup: model.setup,
      view: model.view,
      work: JSON.stringify(workOf(model)),
    };
    const stored = read(key);
    try {
      if (stored) await this.#restore(JSON.parse(stored));
    } catch {
      // The lab shows any refusal, and runs the original.
    }
    this.#original = original;
    model.dispatchEvent(new Event("change"));
  }

  /** Goes back to the original. It can be undone, like any edit. */
  async discard() {
    if (!this.#original) return;
    const { setup, view } = this.#original;
    this.#model.draw({ tool: "move", points: [] });
    this.#model.typeFile(undefined);
    await this.#model.editor.change((current) => setup ?? current, { verbatim: true });
    await this.#show(view);
  }

  /** @param {any} stored */
  async #restore({ problem, schemes, view, points, typed }) {
    const model = this.#model;
    const setup = { source: problem, settings: [], stabilizers: schemes };
    await model.editor.change(() => setup, { verbatim: true });
    this.isRestored = true;
    if (points.length > 0) model.draw({ tool: "polygon", points });
    model.typeFile(typed);
    await this.#show(checkedView(view));
  }

  /** @param {LabModel["view"]} view In place of the whole of the present one. */
  #show(view) {
    const unset = Object.fromEntries(Object.keys(this.#model.view).map((key) => [key, undefined]));
    return this.#model.show({ ...unset, ...view });
  }

  #save() {
    const model = this.#model;
    if (!this.#original || !model.state || model.view.hovered) return;
    const work = workOf(model);
    const parts = [...Object.values(work), model.view];
    if (parts.every((part, i) => part === this.#seen[i])) return;
    this.#seen = parts;
    const { key } = this.#original;
    if (JSON.stringify(work) !== this.#original.work) {
      this.#isWritten = true;
      write(key, JSON.stringify({ ...work, view: spelledOut(model.view) }));
    } else if (this.#isWritten) {
      this.#isWritten = false;
      this.isRestored = false;
      write(key, undefined);
    }
  }
}
