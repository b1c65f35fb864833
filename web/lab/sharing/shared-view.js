// A view as a link holds it. What comes from a link is checked before anything draws from it.
import { DEFAULT_VIEW } from "../../views/state/view.js";

/** @import { View } from "../../views/state/view.js" */
/** @typedef {(value: any) => boolean} Check */

/** @type {Check} */
const flag = (value) => typeof value === "boolean";
/** @type {Check} */
const name = (value) => typeof value === "string" && value.length <= 256;
/** @type {(...values: unknown[]) => Check} */
const oneOf =
  (...values) =>
  (value) =>
    values.includes(value);
/** @type {(check: Check) => Check} */
const listOf = (check) => (value) =>
  Array.isArray(value) && value.length <= 256 && value.every(check);
/** @type {Check} */
const pair = (value) => listOf(Number.isFinite)(value) && value.length === 2;
/** @type {Check} */
const index = (value) => Number.isInteger(value) && value >= 0;

/** @typedef {Exclude<keyof View, "hovered">} Key Where a pointer happens to be is not shared. */

/** @type {Record<Key, Check>} The type asks for an entry for every key. */
const CHECKS = {
  field: name,
  quantity: oneOf("value", "change", "error"),
  levels: (value) => value.constructor === Object && Object.values(value).every(Number.isFinite),
  backdrop: flag,
  closeUp: flag,
  focus: pair,
  difference: flag,
  reference: name,
  plots: listOf(name),
  logarithmic: flag,
  study: oneOf("convergence", "stability"),
  zoom: ({ center, factor }) => pair(center) && Number.isFinite(factor) && factor >= 1,
  showGrid: flag,
  showCutCells: flag,
  showNeighborhoods: flag,
  showBlend: flag,
  cell: index,
  panel: index,
  component: index,
  parameters: listOf(name),
  sections: listOf(name),
};

const KEYS = /** @type {Key[]} */ (Object.keys(CHECKS));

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
  const wrong = given.find((key) => shared[key] !== null && !CHECKS[key](shared[key]));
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
