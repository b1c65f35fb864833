import { InputError } from "./errors.js";
import { Handle } from "./handle.js";

/** Runs that end in tables and figures. It advances in slices, to allow progress and canceling. */
export class Study {
  #handle;

  /** @param {import("./handle.js").Bound} object */
  constructor(object) {
    this.#handle = new Handle("study", object);
  }

  /**
   * Works for about `seconds`, and at least one step.
   * @param {number} seconds
   * @returns {boolean} Whether the study is complete.
   */
  advance(seconds) {
    if (typeof seconds !== "number" || !(seconds >= 0)) {
      throw new InputError("seconds", `must be a number from 0 up, not ${String(seconds)}`);
    }
    return this.#handle.call("advance", seconds);
  }

  /** @returns {number} From 0 to 1. */
  progress() {
    return this.#handle.call("progress");
  }

  /**
   * Completes the study, if need be.
   * @returns {import("./types.js").Report}
   */
  report() {
    return JSON.parse(this.#handle.call("report"));
  }

  /** Frees the memory now, and not when the garbage collector gets to it. */
  dispose() {
    this.#handle.dispose();
  }
}
