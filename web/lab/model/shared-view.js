// A view as a link holds it. What comes from a link is checked before anything draws from it.

import { is } from "valibot";
import { DEFAULT_VIEW, VIEW_SCHEMA } from "../../views/state/view.js";

/** @import { View } from "../../views/state/view.js" */

const { entries: CHECKS } = VIEW_SCHEMA;
const KEYS = /** @type {(keyof typeof CHECKS)[]} */ (Object.keys(CHECKS));

/**
 * Every key, with null for one that is unset.
 * @param {View} view
 */
export const spelledOut = (view) => Object.fromEntries(KEYS.map((key) => [key, view[key] ?? null]));

/**
 * The keys that are given, with the default in place of null. Throws if a value is not of its kind.
 * Keys that only a later release knows are passed over.
 * @param {any} shared
 * @param {string} fault What the error starts with.
 * @returns {Partial<View>}
 */
export function checkedKeys(shared, fault) {
  const given = KEYS.filter((key) => shared?.[key] !== undefined);
  const wrong = given.find((key) => shared[key] !== null && !is(CHECKS[key], shared[key]));
  if (wrong) throw new Error(`${fault} has no valid “${wrong}”.`);
  return Object.fromEntries(given.map((key) => [key, shared[key] ?? DEFAULT_VIEW[key]]));
}

/**
 * @param {any} shared
 * @returns {View}
 */
export function checkedView(shared) {
  const entries = Object.entries(checkedKeys(shared, "This link is damaged: its view"));
  return { ...DEFAULT_VIEW, ...Object.fromEntries(entries.filter(([, set]) => set !== undefined)) };
}
