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

/**
 * A solid's fields are keyed by its place in the list, so their text moves when that does. It goes
 * with a solid that is removed.
 * @param {Typed} typed
 * @param {object[]} before The solids.
 * @param {object[]} after
 * @returns {Typed}
 */
export function followingSolids(typed, before = [], after = []) {
  if (before.length === after.length || Object.keys(typed).length === 0) return typed;
  const texts = after.map((solid) => JSON.stringify(solid));
  const entries = Object.entries(typed).flatMap(([key, entry]) => {
    const [, item, rest] = key.match(/^solids\[(\d+)\](.*)/) ?? [];
    if (item === undefined) return [[key, entry]];
    const place = texts.indexOf(JSON.stringify(before[Number(item)]));
    const moved = `solids[${place}]${rest}`;
    return place < 0
      ? []
      : [[moved, { ...entry, refusal: entry.refusal && { ...entry.refusal, key: moved } }]];
  });
  return Object.fromEntries(entries);
}
