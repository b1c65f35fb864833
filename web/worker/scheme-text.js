// A scheme as `compare`, links and drafts write it: a stabilizer's name, settings such as
// "flux=roe", or both, joined by colons. Whatever it leaves out is the problem's.
import { InputError } from "../api/errors.js";

/** @import { ProblemJson } from "../api/types.js" */

/** What a panel may change, in the order of its title. */
export const PANEL_KEYS = /** @type {const} */ ([
  "stabilizer",
  "flux",
  "order",
  "limiter",
  "integrator",
  "cfl",
  "cells",
  "weights",
  "neighborhood",
  "blend",
]);

/** The value of `blend` for the paper's formula, whatever the problem's is. */
export const PAPERS_BLEND = "paper";

/** @typedef {(typeof PANEL_KEYS)[number]} PanelKey */
/** @typedef {Partial<Record<PanelKey, string>>} Changes */

/**
 * Splits a text, but not within parentheses, where a formula has its commas and spaces.
 * @param {string} text
 * @param {RegExp} separator Matches one character.
 */
export function partsOf(text, separator) {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === "(") - Number(character === ")");
    if (depth <= 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** A formula as a scheme can hold it. @param {string} formula */
export const enclosed = (formula) =>
  partsOf(formula, /[\s,:]/).length > 1 ? `(${formula})` : formula;

/** But for a formula, whose parameters' names keep their case. @param {string} scheme */
export const inLowerCase = (scheme) =>
  partsOf(scheme, /:/)
    .map((part) => (/^blend=/i.test(part) ? part : part.toLowerCase()))
    .join(":");

/**
 * The values are left for the core to judge.
 * @param {string} scheme
 * @returns {Changes}
 */
export function changesOf(scheme) {
  /** @type {Changes} */
  const changes = {};
  const refusal = (/** @type {string} */ reason) =>
    new InputError("compare", `in “${scheme}”, ${reason}`);
  for (const part of partsOf(scheme, /:/)) {
    const [, name = "stabilizer", value] = part.match(/^(?:([^=]*)=)?(.*)$/s) ?? [];
    const key = PANEL_KEYS.find((one) => one === name.toLowerCase());
    if (!key) throw refusal(`a panel cannot change “${name}”; expected ${PANEL_KEYS.join(", ")}`);
    if (key in changes) throw refusal(`${key} is given twice`);
    if (!value || partsOf(value, /[\s,]/).length > 1)
      throw refusal(`${key} needs a value, with no space or comma`);
    if (key === "cells" && !/^[1-9]\d*$/.test(value))
      throw refusal("cells must be a whole number, at least 1");
    changes[key] = value;
  }
  return changes;
}

/**
 * @param {string} scheme
 * @param {Changes} revised An undefined value goes back to the problem's.
 * @param {ProblemJson} problem A scheme that changes nothing goes by its stabilizer.
 */
export function withChanges(scheme, revised, problem) {
  const changes = { ...changesOf(scheme), ...revised };
  const parts = PANEL_KEYS.filter((key) => changes[key] !== undefined).map((key) =>
    key === "stabilizer" ? changes[key] : `${key}=${changes[key]}`,
  );
  return parts.join(":") || String(problem.scheme.stabilizer);
}

/** Whether it changes no more than the stabilizer. @param {string} scheme */
export const isPlain = (scheme) => Object.keys(changesOf(scheme)).join() === "stabilizer";

/**
 * Along each axis. In 2D, the rows follow the columns, so that cells keep their shape.
 * @param {string} columns
 * @param {ProblemJson} problem
 * @returns {number[]}
 */
export const cellsWith = (columns, { grid: { cells } }) =>
  cells.map((/** @type {number} */ count) =>
    Math.max(1, Math.round((count * Number(columns)) / cells[0])),
  );

/**
 * As for `--set`.
 * @param {Changes} changes
 * @param {ProblemJson} problem
 */
export function settingsOf({ cells, ...scheme }, problem) {
  if (scheme.blend === PAPERS_BLEND) scheme.blend = "null";
  const settings = Object.entries(scheme).map(([key, value]) => `scheme.${key}=${value}`);
  if (cells === undefined) return settings;
  return [...settings, `grid.cells=[${cellsWith(cells, problem)}]`];
}
