// The core's messages name a value by its key in the problem file. These name it as the page does.
import { fieldSymbol, titleOf } from "../../views/common/labels.js";
import { choiceName } from "../../worker/panel-labels.js";

/** @type {Record<string, string>} For the choices whose names do not say enough. */
const CHOICE_LABELS = {
  "order.1": "First",
  "order.2": "Second",
  "limiter.van-leer": "Van Leer",
  "low_mach.false": "Off",
  "low_mach.true": "On",
  "premerge.active": "Once, if active",
  "premerge.all": "Once, everywhere",
  "premerge.none": "Never",
};

/**
 * A choice as a menu offers it.
 * @param {string} key Of `scheme`.
 * @param {string} choice
 */
export const choiceLabel = (key, choice) =>
  CHOICE_LABELS[`${key}.${choice}`] ?? titleOf(choiceName(choice));

/** @type {Record<string, string>} */
const NAMES = {
  "grid.cells": "the number of cells",
  "scheme.cfl": "the CFL number",
  "scheme.p": "the sharpness p",
  "scheme.tau": "the threshold τ",
  "scheme.epsilon": "the floor ε",
  "scheme.blend": "the formula for s",
  "scheme.order": "the order",
  "scheme.low_mach": "the correction for slow gas",
  "equation.gamma": "the heat ratio γ",
  "equation.manning": "Manning’s n",
  "boundary.solids": "the solids’ walls",
  "steady.tolerance": "the tolerance for a steady state",
  "steady.forces": "the tolerance for the forces",
  "initial.table": "the table of the initial state",
  end_time: "the end time",
  steps: "the number of steps",
  solids: "the solids",
  initial: "the initial data",
  compare: "the panel",
  riemann: "the Riemann problem",
  "riemann.position": "the jump’s position",
  "riemann.angle": "the jump’s angle",
};

/** @type {Record<string, string>} */
const PARTS = {
  "circle.radius": "radius",
  "circle.center": "center",
  level_set: "formula",
  motion: "motion",
  "motion.x": "shift in x",
  "motion.y": "shift in y",
  "motion.angle": "turn",
  "motion.pivot": "pivot",
  body: "free body",
  "body.density": "density",
  "body.mass": "mass",
};

/** The first match counts. @type {[RegExp, (...groups: string[]) => string][]} */
const PATTERNS = [
  [
    /^solids\[(\d+)\]\.?(.*)/,
    (i, part) => `the ${PARTS[part] ?? "outline"} of solid ${Number(i) + 1}`,
  ],
  [/^grid\.small_cells.*fraction/, () => "the small cell’s size α"],
  [/^grid\.small_cells/, () => "the small cell’s place"],
  [/^gauges\[(\d+)\]\.(\w+)/, (i, part) => `the ${part} of gauge ${Number(i) + 1}`],
  [/^reference\.(\w+)/, (part) => `the reference ${part}`],
  [/^parameters\.(.+)/, (name) => `the parameter ${name}`],
  [/^(initial|exact)\.(\w+)$/, (kind, field) => `the ${kind} ${fieldSymbol(field)}`],
  [
    /^riemann\.(left|right)(?:\.(\w+))?$/,
    (side, field) => `the ${side} ${field ? fieldSymbol(field) : "state"}`,
  ],
  [/^boundary\.(left|right|bottom|top)(?:\.\w+)?$/, (side) => `the ${side} side`],
  [/^(?:scheme|equation)\.(\w+)$/, (name) => `the ${titleOf(name).toLowerCase()}`],
];

/** @param {string} key */
function nameOf(key) {
  const whole = key.replace(/(?<!^solids)(\[\d+\])+$/, "");
  if (Object.hasOwn(NAMES, whole)) return NAMES[whole];
  for (const [pattern, name] of PATTERNS) {
    const match = whole.match(pattern);
    if (match) return name(...match.slice(1));
  }
  return undefined;
}

/**
 * A refusal or a warning as a sentence. One about a file, or a key with no other name, is kept.
 * @param {{key: string, reason: string, message: string}} failure
 */
export function inReadersWords({ key, reason, message }) {
  const name = nameOf(key);
  if (!name) return message;
  const sentence = reason.replace(/\.?$/, ".");
  // As in "with this flux, ...", which names its own subject.
  if (reason.startsWith(`with this ${name.replace(/^the /, "")}`)) return `W${sentence.slice(1)}`;
  const isPredicate = /^(must|cannot|is|has|needs|crosses) /.test(reason);
  return `${name[0].toUpperCase()}${name.slice(1)}${isPredicate ? "" : ":"} ${sentence}`;
}

/** @param {string} warning One of a summary's, which begins with a key. */
export function warningInWords(warning) {
  const [, key = "", reason = ""] = warning.match(/^(\S+): (.*)/s) ?? [];
  return inReadersWords({ key, reason, message: `${warning}.` });
}
