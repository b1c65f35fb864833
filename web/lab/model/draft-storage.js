// Drafts in the browser's storage. docs/embedding.md gives the formats, which every later release
// must still read.
import { FILE_TEXT } from "./typed.js";

/**
 * @typedef {object} Work What a reader has made of a lab.
 * @property {import("../../api/types.js").ProblemJson} problem
 * @property {string[] | undefined} schemes
 * @property {import("../../api/types.js").Point[]} points
 * @property {import("./typed.js").Typed} typed
 */
/** @typedef {Work & {view: object, history?: import("./editor.js").History}} StoredDraft */

/** The history that is stored with a draft stops once it has this many characters. */
const HISTORY_LENGTH = 500_000;

/** @type {Map<string, string>} Those that the storage refused. They last until the page closes. */
const unsaved = new Map();

/**
 * Names the problem that a draft was made from, by the 32-bit FNV-1a hash of its description.
 * @param {string} description
 */
export function fingerprintOf(description) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < description.length; i++) {
    hash = Math.imul(hash ^ description.charCodeAt(i), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** @type {(name: string, fingerprint: string) => string} */
export const keyOf = (name, fingerprint) => `umsrd-draft-2:${name}:${fingerprint}`;

/** Version 1 did not say which problem a draft was made from. @param {string} name */
export const firstVersionKey = (name) => `umsrd-draft-1:${name}`;

/** @param {string} key */
export const isUnsaved = (key) => unsaved.has(key);

/** The keys of all the drafts under a name. @param {string} name */
export function keysUnder(name) {
  const start = keyOf(name, "");
  try {
    return Object.keys(localStorage).filter(
      (key) => key.startsWith(start) && /^[\da-f]{8}$/.test(key.slice(start.length)),
    );
  } catch {
    return [];
  }
}

/**
 * @param {string} key
 * @returns {StoredDraft | undefined} Nothing for one that is damaged.
 */
export function read(key) {
  try {
    const draft = JSON.parse(unsaved.get(key) ?? localStorage.getItem(key) ?? "null");
    const { problem, points, typed } = draft;
    if (!problem || !Array.isArray(points)) return undefined;
    return {
      ...draft,
      typed: typeof typed === "string" ? { [FILE_TEXT]: { text: typed } } : { ...typed },
    };
  } catch {
    return undefined;
  }
}

/** @param {import("./editor.js").Version[]} versions */
function latest(versions) {
  let [first, length] = [versions.length, 0];
  while (first > 0 && length < HISTORY_LENGTH) length += JSON.stringify(versions[--first]).length;
  return versions.slice(first);
}

/**
 * Where there is no room for the history, the draft goes without it.
 * @param {string} key
 * @param {Required<StoredDraft>} draft
 */
export function write(key, { history: { undo, redo }, ...rest }) {
  const whole = JSON.stringify({ ...rest, history: { undo: latest(undo), redo: latest(redo) } });
  const stores = (/** @type {string} */ text) => {
    try {
      localStorage.setItem(key, text);
      return true;
    } catch {
      return false;
    }
  };
  if (stores(whole) || stores(JSON.stringify(rest))) unsaved.delete(key);
  else unsaved.set(key, whole);
}

/** @param {string} key */
export function remove(key) {
  unsaved.delete(key);
  try {
    localStorage.removeItem(key);
  } catch {
    // There is no storage, and so nothing in it.
  }
}
