// A lab's state, and the commands that change it. It knows nothing of the DOM.
import { smallestCell } from "../views/focus.js";
import { sharedRange } from "../views/shared-scale.js";
import { Remote } from "../worker/client.js";
import { toFailure } from "../worker/protocol.js";

/** @typedef {import("../worker/protocol.js").Setup} Setup */
/** @typedef {import("../worker/protocol.js").Frame} Frame */

/** Fires "change" after each change of state. */
export class LabModel extends EventTarget {
  /** @type {Setup | undefined} The last one that the core accepted. */
  setup;
  /** @type {import("../views/composition.js").Moment | undefined} */
  moment;
  /** @type {import("../worker/protocol.js").Failure & {origin?: string} | undefined} */
  failure;

  #remote = new Remote("lab");
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * Starts afresh with a setup made from the current one. If that is refused, the run stays.
   * @param {(current: Setup) => Setup} revise
   * @param {string} [origin] The control beside which to show a refusal.
   */
  load(revise, origin) {
    return this.#enqueue(async () => {
      const setup = revise(this.setup ?? { source: {}, settings: [] });
      const { scene, frame } = await this.#remote.call("load", setup);
      this.setup = setup;
      this.failure = undefined;
      this.moment = { scene, frame, range: sharedRange(frame), focus: smallestCell(scene) };
    }, origin);
  }

  /**
   * Changes values of the problem, such as {"scheme.cfl": "0.9"}.
   * @param {Record<string, string>} values
   * @param {string} [origin]
   */
  set(values, origin) {
    const changed = Object.entries(values).map(([key, value]) => `${key}=${value}`);
    const kept = (/** @type {string} */ setting) => !(setting.split("=")[0] in values);
    return this.load(
      (setup) => ({ ...setup, settings: [...setup.settings.filter(kept), ...changed] }),
      origin,
    );
  }

  reset() {
    return this.load((setup) => setup);
  }

  /**
   * Takes as many of `steps` as fit in one slice, and says how many that was.
   * @param {number} steps
   */
  advance(steps) {
    return this.#enqueue(async () => {
      const before = this.#loaded();
      const frame = await this.#remote.call("advance", steps);
      this.moment = { ...before, frame, range: sharedRange(frame, before.range) };
      return frame.steps - before.frame.steps;
    });
  }

  /** @param {string} field */
  show(field) {
    return this.#enqueue(async () => {
      const before = this.#loaded();
      const frame = await this.#remote.call("show", field);
      this.setup &&= { ...this.setup, field };
      this.moment = { ...before, frame, range: sharedRange(frame) };
    });
  }

  /** The state once the commands given so far are done. */
  async settled() {
    await this.#queue;
    return this.#loaded();
  }

  /** Frees the simulations. reset() brings them back. */
  release() {
    return this.#enqueue(async () => {
      this.moment = undefined;
      await this.#remote.call("dispose");
    });
  }

  #loaded() {
    if (this.moment) return this.moment;
    throw Object.assign(new Error("No problem is loaded."), this.failure);
  }

  /**
   * Runs commands one after another. A failure is recorded, so a caller may ignore the result.
   * @template T
   * @param {() => Promise<T>} command
   * @param {string} [origin]
   */
  #enqueue(command, origin) {
    const result = this.#queue.then(command);
    this.#queue = result
      .catch((error) => {
        this.failure = { ...toFailure(error), origin };
      })
      .then(() => this.dispatchEvent(new Event("change")));
    return result;
  }
}
