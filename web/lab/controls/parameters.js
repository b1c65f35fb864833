// The number fields. The core judges every value, and its refusal appears beside the field.
import { css, html } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { stabilizerOf } from "../../api/description.js";
import { fieldStyles, fieldView, sliderView } from "./fields.js";

/** @import { ProblemJson } from "../../api/types.js" */

/**
 * @typedef {object} Parameter
 * @property {string} symbol
 * @property {string} meaning
 * @property {string} key
 * @property {string} [name] If it is one of the problem's named parameters.
 * @property {(problem: ProblemJson) => number | undefined} read Undefined where it does not apply.
 * @property {(text: string, problem: ProblemJson) => string} [write] By default, the text itself.
 */

/**
 * @param {string} symbol
 * @param {string} meaning
 * @param {string} name
 * @returns {Parameter}
 */
export function schemeParameter(symbol, meaning, name) {
  return { symbol, meaning, key: `scheme.${name}`, read: (problem) => problem.scheme[name] };
}

/**
 * The cells along x, and as many along y as keep their shape.
 * @param {string} text
 * @param {ProblemJson} problem
 */
function cellCounts(text, problem) {
  const [columns, rows] = problem.grid.cells;
  const count = Number(text);
  if (rows === undefined || !Number.isFinite(count)) return text;
  return JSON.stringify([count, Math.max(1, Math.round((count * rows) / columns))]);
}

/** @type {Parameter[]} */
const PARAMETERS = [
  {
    symbol: "N",
    meaning: "cells",
    key: "grid.cells",
    read: (problem) => problem.grid.cells[0],
    write: cellCounts,
  },
  {
    symbol: "α",
    meaning: "small cell",
    key: "grid.small_cells[0].fraction",
    read: (problem) => problem.grid.small_cells?.[0]?.fraction,
  },
  schemeParameter("CFL", "number", "cfl"),
];

export const BLEND_PARAMETERS = [
  schemeParameter("p", "sharpness", "p"),
  schemeParameter("τ", "threshold", "tau"),
  schemeParameter("ε", "floor", "epsilon"),
];

/**
 * Whether the paper's blend is among the schemes, which puts its parameters under the pictures.
 * @param {import("../../worker/protocol.js").Scene} scene
 */
export const showsBlendParameters = (scene) =>
  scene.stabilizers.some((name) => stabilizerOf(name).uses_eta);

/**
 * @param {string} name
 * @returns {Parameter}
 */
export function namedParameter(name) {
  const read = (/** @type {ProblemJson} */ { parameters = {} }) =>
    Object.hasOwn(parameters, name) ? parameters[name] : undefined;
  return { symbol: "", meaning: name, key: `parameters.${name}`, name, read };
}

/** @type {WeakMap<object, Map<string, {min: number, max: number, step: number}>>} By lab and name. */
const ranges = new WeakMap();

/** A positive parameter that starts at or below this slides over the decades from 1e-10 to 0.1. */
const SMALL = 1e-3;
const DECADES = { min: -10, max: -1, step: 0.25 };

/**
 * A slider from 0 to twice the value. It keeps its range until a value is typed that it cannot show.
 * @param {import("../model/lab-model.js").LabModel} model
 * @param {string} name
 * @param {number} value
 */
function namedSlider(model, name, value) {
  const known = ranges.get(model) ?? new Map();
  let range = known.get(name);
  const slider = { name: `Slide ${name}`, origin: `parameters.${name}` };
  const decade = Math.log10(value);
  if (
    (range ? range === DECADES : value <= SMALL) &&
    decade >= DECADES.min &&
    decade <= DECADES.max
  ) {
    ranges.set(model, known.set(name, DECADES));
    return sliderView(model, {
      ...slider,
      range: DECADES,
      value: decade,
      text: String(value),
      alter: (file, chosen) =>
        Object.assign(file.parameters, { [name]: Number((10 ** chosen).toPrecision(2)) }),
    });
  }
  if (range === DECADES) range = undefined;
  if (!range || value < range.min || value > range.max || (value && Math.abs(value) < range.step)) {
    const step = Number(`1e${Math.floor(Math.log10(Math.abs(value) || 1)) - 2}`);
    const end = value ? Number(Math.abs(2 * value).toPrecision(2)) : 1;
    range = { min: value > 0 ? 0 : -end, max: value < 0 ? 0 : end, step };
    ranges.set(model, known.set(name, range));
  }
  return sliderView(model, {
    ...slider,
    range,
    value,
    alter: (file, chosen) => Object.assign(file.parameters, { [name]: chosen }),
  });
}

/**
 * A field's name in the `controls` attribute.
 * @param {string} key
 */
const controlName = (key) =>
  key.startsWith("parameters.") ? "parameters" : key.slice(key.lastIndexOf(".") + 1);

const styles = css`
  .parameters {
    display: grid; grid-template-columns: repeat(auto-fill, minmax(6.2em, 1fr)); gap: 0.6em 1em;
    margin: 1em 0 0; padding: 0.7em 0 0; border-top: 1px solid var(--rule);
  }
  .parameters.folded {
    grid-template-columns: repeat(auto-fill, minmax(9.5em, 1fr)); margin: 0; border: 0;
  }
  .parameters label { font: 0.8125em var(--sans); color: var(--muted); white-space: nowrap; }
  .parameters var { font: italic 1.25em var(--serif); color: var(--ink); }
  .parameters var.upright { font-style: normal; }
  .parameters :is(input, select) { display: block; width: 100%; font: 0.9375em var(--sans); }
`;

/**
 * @param {Parameter} parameter
 * @param {import("../model/context.js").LabContext} lab
 */
export function parameterView({ symbol, meaning, key, read, write, name }, { model, state }) {
  const { problem } = state.scene;
  const value = read(problem);
  if (value === undefined) return undefined;
  const enter = (/** @type {string} */ typed) => {
    const plain = typed.replace("−", "-");
    const number = Number(plain);
    const text = plain && Number.isFinite(number) ? String(number) : plain;
    model.set({ [key]: write?.(text, problem) ?? text }, key);
  };
  // A parameter that is written as a formula follows from the others, and has no slider.
  const written = name ? model.file.parameters?.[name] : value;
  const slider = name && typeof written === "number" ? namedSlider(model, name, value) : undefined;
  const label = html`<var class=${symbol.length > 1 ? "upright" : ""}>${symbol}</var> ${meaning}`;
  return fieldView(model, { key, label, text: String(written), enter, slider });
}

/** @param {import("../model/context.js").LabContext} lab */
function view(lab) {
  const { scene, view } = lab.state;
  const shown = [
    ...PARAMETERS,
    ...(showsBlendParameters(scene) ? BLEND_PARAMETERS : []),
    ...[...new Set(view.parameters)].map(namedParameter),
  ].filter(({ key }) => lab.offers(controlName(key)));
  if (shown.length === 0) return undefined;
  return html`<div class="parameters" role="group" aria-label="Parameters">
    ${repeat(
      shown,
      ({ key }) => key,
      (parameter) => parameterView(parameter, lab),
    )}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const parametersPart = { view, styles: [fieldStyles, styles] };
