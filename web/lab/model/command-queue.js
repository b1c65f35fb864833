// Runs a lab's commands one after another, and holds the message that they leave for the reader.
import { toFailure } from "../../worker/protocol.js";

/** With the drawing, this is still too short to be felt. */
const FRAME_WAIT_MILLISECONDS = 40;

/** Fires "change" after each command, and each change of message. */
export class CommandQueue extends EventTarget {
  /** @type {import("../../worker/protocol.js").Failure & {origin?: string} | undefined} */
  failure;
  /** @type {{text: string, action?: {label: string, act: () => void}} | undefined} Until the next edit. */
  notice;

  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deferred;

  changed() {
    clearTimeout(this.#deferred);
    this.#deferred = undefined;
    this.dispatchEvent(new Event("change"));
  }

  /** For a change that can go with the next frame of a playing run, which drawing it alone would delay. */
  changedSoon() {
    this.#deferred ??= setTimeout(() => this.changed(), FRAME_WAIT_MILLISECONDS);
  }

  /**
   * A failure is recorded, so a caller may ignore the result.
   * @template T
   * @param {() => Promise<T>} command
   * @param {string} [origin] The control beside which to show a refusal.
   */
  enqueue(command, origin) {
    const result = this.#queue.then(command);
    this.#queue = result
      .catch((error) => this.recordFailure(toFailure(error), origin))
      .then(() => this.changed());
    return result;
  }

  /**
   * Settles once the commands given so far are done.
   * @protected
   */
  idle() {
    return this.#queue;
  }

  /**
   * @protected
   * @param {import("../../worker/protocol.js").Failure} refusal
   * @param {string} [origin]
   */
  recordFailure(refusal, origin) {
    this.failure = { ...refusal, origin };
  }

  /**
   * Shows a fault that the page has found, as it does the core's.
   * @param {unknown} error
   * @param {string} [origin]
   */
  async refuse(error, origin) {
    await this.enqueue(() => Promise.reject(error), origin).catch(() => {});
  }

  /** @param {CommandQueue["notice"]} notice */
  tell(notice) {
    this.notice = notice;
    this.changed();
  }

  /** Takes any message away. */
  dismiss() {
    this.failure = undefined;
    this.tell(undefined);
  }
}
