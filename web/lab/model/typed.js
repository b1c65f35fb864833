// Text that a reader has typed, and that is not part of the problem yet.

/**
 * By the key of its field. It stays until it is applied or discarded.
 * @typedef {Record<string, {text: string, refusal?: import("../../worker/protocol.js").Failure}>} Typed
 */

/** The key of the field that holds the whole problem file. */
export const FILE_TEXT = "problem-text";

const UNAPPLIED = "This is not applied yet. Press Enter to apply it.";

/**
 * Text that comes back from storage must not pass for a value of the problem.
 * @param {Typed} typed
 * @returns {Typed}
 */
export function markedUnapplied(typed) {
  const refusal = { key: "", reason: UNAPPLIED, message: UNAPPLIED };
  return Object.fromEntries(
    Object.entries(typed).map(([key, entry]) => [
      key,
      key === FILE_TEXT ? entry : { refusal, ...entry },
    ]),
  );
}
