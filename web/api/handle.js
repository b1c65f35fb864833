import { InputError } from "./errors.js";

/**
 * The functions that web/bindings gives the module or one of its objects.
 * @typedef {Record<string, (...parameters: unknown[]) => any>} Bound
 */

/**
 * Returns what a bound function returned, or throws the failure that it reports.
 * @param {any} result
 */
export function unwrap(result) {
  if (result?.failure === undefined) return result;
  throw "key" in result ? new InputError(result.key, result.reason) : new Error(result.failure);
}

// Embind has a registry per instance, but those stopped firing in Node.js 20 once an earlier
// instance had been dropped. This one lives as long as the script.
const abandoned = new FinalizationRegistry((/** @type {Bound} */ object) => object.delete());

/** An object in the core's memory, freed on dispose() or some time after it is dropped. */
export class Handle {
  #kind;
  /** @type {Bound | null} */
  #object;

  /**
   * @param {string} kind What messages call it.
   * @param {Bound} object
   */
  constructor(kind, object) {
    this.#kind = kind;
    this.#object = object;
    abandoned.register(this, object, this);
  }

  get object() {
    if (!this.#object) throw new Error(`This ${this.#kind} has been disposed.`);
    return this.#object;
  }

  /**
   * @param {string} method
   * @param {unknown[]} parameters
   */
  call(method, ...parameters) {
    return unwrap(this.object[method](...parameters));
  }

  dispose() {
    abandoned.unregister(this);
    this.#object?.delete();
    this.#object = null;
  }
}
