// Names the panels by what differs between them, and gives each a color.
import { fluxOf, stabilizerOf } from "../api/description.js";
import { cellsWith, changesOf, isPlain, PANEL_KEYS, PAPERS_BLEND } from "./scheme-text.js";

/** @import { ProblemJson } from "../api/types.js" */
/** @import { PanelKey } from "./scheme-text.js" */

/**
 * @typedef {object} PanelLabel
 * @property {string} scheme As it was written.
 * @property {string} stabilizer
 * @property {string} title
 * @property {string} detail What the title says beyond the stabilizer.
 * @property {string} role What its color goes by: its stabilizer, or its place, as in "panel-0".
 */

/** @type {Record<string, string>} For the choices that are not plain words. */
const NAMES = {
  godunov: "Godunov",
  roe: "Roe",
  hllc: "HLLC",
  hll: "HLL",
  rusanov: "Rusanov",
  mc: "MC",
  "van-leer": "van Leer",
  rk2: "Runge–Kutta",
  hancock: "Hancock",
};

/** First order has no slopes to limit, and only one way to step. */
export const OF_SECOND_ORDER = ["limiter", "integrator"];

/** A flux, a limiter or another choice, as it is spelled within a sentence. @param {string} value */
export const choiceName = (value) => (Object.hasOwn(NAMES, value) ? NAMES[value] : value);

/** @type {Record<PanelKey, (value: string, problem: ProblemJson) => string>} */
const PHRASES = {
  stabilizer: (value) => stabilizerOf(value).label,
  flux: (value) => `${choiceName(value)} flux`,
  order: (value) => (value === "1" ? "first order" : "second order"),
  limiter: (value) => (value === "none" ? "no limiter" : `${choiceName(value)} limiter`),
  integrator: choiceName,
  cfl: (value) => `CFL ${value}`,
  cells: (value, problem) => `${cellsWith(value, problem).join(" × ")} cells`,
  weights: (value) => `${value} weights`,
  neighborhood: (value) => `${value} neighborhood`,
  blend: (value) => (value === PAPERS_BLEND ? "paper’s blend" : `s = ${value}`),
};

/**
 * What a panel has for a key, whether its own or the problem's.
 * @param {PanelKey} key
 * @param {ProblemJson} problem
 * @param {string} [scheme] Unset for the problem's.
 */
export function valueIn(key, problem, scheme) {
  const usual = key === "cells" ? problem.grid.cells[0] : problem.scheme[key];
  const given = (scheme && changesOf(scheme)[key]) ?? usual;
  if (key === "blend") return String(given ?? PAPERS_BLEND);
  const value = String(given).toLowerCase();
  if (key === "flux") return fluxOf(problem, value);
  return Number.isFinite(Number(value)) ? String(Number(value)) : value;
}

/**
 * @param {string} scheme
 * @param {PanelKey[]} keys Those in which some panel differs from the problem.
 * @param {ProblemJson} problem
 */
function phrasesOf(scheme, keys, problem) {
  const phrase = (/** @type {PanelKey} */ key) =>
    PHRASES[key](valueIn(key, problem, scheme), problem);
  if (valueIn("order", problem, scheme) !== "1") {
    // Among limiters, second order goes without saying.
    return keys.filter((key) => key !== "order" || !keys.includes("limiter")).map(phrase);
  }
  const idle = keys.filter((key) => OF_SECOND_ORDER.includes(key));
  return PANEL_KEYS.flatMap((key) => {
    if (idle.includes(key)) return key in changesOf(scheme) ? `${key} unused` : [];
    return keys.includes(key) || (key === "order" && idle.length > 0) ? phrase(key) : [];
  });
}

/**
 * @param {string[]} schemes
 * @param {ProblemJson} problem
 * @returns {PanelLabel[]}
 */
export function labelsOf(schemes, problem) {
  const isChanged = (/** @type {PanelKey} */ key) =>
    schemes.some((scheme) => valueIn(key, problem, scheme) !== valueIn(key, problem));
  const keys = PANEL_KEYS.filter((key) => key !== "stabilizer" && isChanged(key));
  const stabilizers = new Set(schemes.map((scheme) => valueIn("stabilizer", problem, scheme)));
  const namesStabilizer = stabilizers.size > 1 || keys.length === 0 || keys.includes("blend");
  const isColoredByStabilizer =
    schemes.every(isPlain) || (namesStabilizer && stabilizers.size === schemes.length);
  return schemes.map((scheme, panel) => {
    const stabilizer = changesOf(scheme).stabilizer ?? problem.scheme.stabilizer;
    const used = keys.filter((key) => key !== "blend" || stabilizerOf(stabilizer).uses_eta);
    const detail = phrasesOf(scheme, used, problem).join(", ");
    const title = namesStabilizer
      ? [stabilizerOf(stabilizer).label, detail].filter(Boolean).join(", ")
      : detail[0].toUpperCase() + detail.slice(1);
    const role = isColoredByStabilizer ? stabilizer : `panel-${panel}`;
    return { scheme, stabilizer, title, detail: namesStabilizer ? detail : title, role };
  });
}
