// Runs a lab's commands one after another, and holds the message that they leave for the reader.
import { toFailure } from "../../worker/protocol.js";

/** Fires "change" after each command, and each change of message. */
export class CommandQueue extends EventTarget {
  /** @type {import("../../worker/protocol.js").Failure & {origin?: string} | undefined} */
  failure;
  /** @type {{text: string, action?: {label: string, act: () => void}} | undefined} Until the next edit. */
  notice;

  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  changed() {
    this.dispatchEvent(new Event("change"));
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
