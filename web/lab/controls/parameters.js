// The number fields. The core judges every value, and its refusal appears beside the field.
import { css, html } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { stabilizerOf } from "../../api/description.js";
import { InputError } from "../../api/errors.js";
import { isOverridden } from "../model/schemes.js";
import { frozenBlendView } from "./eigenvalues.js";
import { fieldStyles, fieldView, sliderView } from "./fields.js";
import { fieldMenu } from "./view-controls.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** @typedef {{min: number, max: number, step: number, logarithmic?: boolean}} Scale */

/**
 * @typedef {object} Parameter
 * @property {string} symbol
 * @property {string} meaning
 * @property {string} key
 * @property {string} [hint] What it does, in a line.
 * @property {Scale} [scale] That of its slider.
 * @property {string} [name] If it is one of the problem's named parameters.
 * @property {(problem: ProblemJson) => number | undefined} read Undefined where it does not apply.
 * @property {(text: string, problem: ProblemJson, model: LabModel) => string} [write] By default, the text itself.
 */

/**
 * @param {string} symbol
 * @param {string} meaning
 * @param {string} name
 * @param {string} hint
 * @param {Scale} [scale]
 * @returns {Parameter}
 */
export function schemeParameter(symbol, meaning, name, hint, scale) {
  return {
    symbol,
    meaning,
    hint,
    scale,
    key: `scheme.${name}`,
    read: ({ scheme }) => scheme[name],
  };
}

/** @type {(min: number, max: number, step?: number) => Scale} Between two powers of ten. */
const decades = (min, max, step = 0.1) => ({ min, max, step, logarithmic: true });

/** For α, where an eigenvalue is to be seen crossing the circle. */
const LARGER_CELLS = decades(-3, 0, 0.02);

/** @type {WeakMap<LabModel, number>} The rows for each column, before any count was rounded. */
const rowsPerColumn = new WeakMap();

/**
 * The cells along x, and as many along y as keep their shape.
 * @param {string} text
 * @param {ProblemJson} problem
 * @param {LabModel} model
 */
function cellCounts(text, { grid }, model) {
  const [columns, rows] = grid.cells;
  const count = Number(text);
  if (rows === undefined || !Number.isFinite(count)) return text;
  const rowsFor = (/** @type {number} */ ratio, across = columns) =>
    Math.max(1, Math.round(across * ratio));
  const [firstColumns, firstRows] = model.original?.file.grid.cells ?? [];
  const known = [rowsPerColumn.get(model) ?? NaN, firstRows / firstColumns];
  const ratio = known.find((one) => rowsFor(one) === rows) ?? rows / columns;
  rowsPerColumn.set(model, ratio);
  return JSON.stringify([count, rowsFor(ratio, count)]);
}

/** @type {Parameter[]} */
const GRID_PARAMETERS = [
  {
    symbol: "N",
    meaning: "cells",
    hint: "The number of cells along x.",
    key: "grid.cells",
    read: (problem) => problem.grid.cells[0],
    write: cellCounts,
  },
  {
    symbol: "α",
    meaning: "small cell",
    hint: "Its size over that of a full cell.",
    scale: decades(-12, 0),
    key: "grid.small_cells[0].fraction",
    read: (problem) => problem.grid.small_cells?.[0]?.fraction,
  },
];

/**
 * Its name says which cell it belongs to, where that is not the usual one.
 * @param {ProblemJson} problem
 */
function cflParameter({ scheme }) {
  const scale = { min: 0.05, max: 1.2, step: 0.05 };
  return scheme.cfl_cell === "smallest"
    ? schemeParameter(
        "CFL",
        "in the smallest cell",
        "cfl",
        "So the step is α times a full cell’s.",
        scale,
      )
    : schemeParameter("CFL", "number", "cfl", "Full cells that a wave crosses in a step.", scale);
}

export const BLEND_PARAMETERS = [
  schemeParameter("p", "sharpness", "p", "How abruptly the blend switches on.", {
    min: 1,
    max: 8,
    step: 0.5,
  }),
  schemeParameter("τ", "threshold", "tau", "The indicator at which it is half on.", decades(-4, 0)),
  schemeParameter(
    "ε",
    "floor",
    "epsilon",
    "Updates far below this count as none.",
    decades(-16, 0, 1),
  ),
];

/**
 * Those of the paper's blend that go with the grid's. The section `scheme` has the others.
 * @param {import("../model/context.js").LabContext} lab
 */
export const blendWithGrid = ({ state, leading, offersSection }) =>
  BLEND_PARAMETERS.filter(
    ({ key }) =>
      state.scene.panels.some(({ stabilizer }) => stabilizerOf(stabilizer).uses_eta) &&
      (!leading || leading.includes(controlName(key)) || !offersSection("scheme")),
  );

/**
 * @param {string} name
 * @returns {Parameter}
 */
export function namedParameter(name) {
  const read = (/** @type {ProblemJson} */ { parameters = {} }) =>
    Object.hasOwn(parameters, name) ? parameters[name] : undefined;
  return { symbol: "", meaning: name, key: `parameters.${name}`, name, read };
}

/** @type {WeakMap<object, Map<string, Scale>>} By lab and name. */
const scales = new WeakMap();

/** A positive parameter that starts at or below this slides over the decades from 1e-10 to 0.1. */
const SMALL = 1e-3;
const SMALL_SCALE = decades(-10, -1, 0.25);

/**
 * From 0 to twice the value. A slider keeps its scale until a value is typed that it cannot show.
 * @param {LabModel} model
 * @param {string} name
 * @param {number} value
 */
function namedScale(model, name, value) {
  const known = scales.get(model) ?? new Map();
  /** @type {Scale | undefined} */
  let scale = known.get(name);
  const decade = Math.log10(value);
  const isSmall = scale ? scale.logarithmic : value <= SMALL;
  if (isSmall && decade >= SMALL_SCALE.min && decade <= SMALL_SCALE.max) scale = SMALL_SCALE;
  else if (
    !scale ||
    scale.logarithmic ||
    value < scale.min ||
    value > scale.max ||
    (value && Math.abs(value) < scale.step)
  ) {
    const step = Number(`1e${Math.floor(Math.log10(Math.abs(value) || 1)) - 2}`);
    const end = value ? Number(Math.abs(2 * value).toPrecision(2)) : 1;
    scale = { min: value > 0 ? 0 : -end, max: value < 0 ? 0 : end, step };
  }
  scales.set(model, known.set(name, scale));
  return scale;
}

/**
 * @param {LabModel} model
 * @param {Parameter} parameter
 * @param {Scale} scale
 * @param {number} value
 */
function parameterSlider(model, { key, name, symbol }, scale, value) {
  const path = key.split(/[.[\]]+/);
  return sliderView(model, {
    name: `Slide ${name ?? symbol}`,
    origin: key,
    range: scale,
    value: scale.logarithmic ? Math.log10(value) : value,
    text: String(value),
    alter: (file, chosen) => {
      const holder = path.slice(0, -1).reduce((part, next) => part[next], file);
      holder[path[path.length - 1]] = scale.logarithmic
        ? Number((10 ** chosen).toPrecision(2))
        : chosen;
    },
  });
}

/**
 * A field's name in the `controls` attribute.
 * @param {string} key
 */
const controlName = (key) =>
  key.startsWith("parameters.") ? "parameters" : key.slice(key.lastIndexOf(".") + 1);

const styles = css`
  .parameters { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--field, 19em)), 1fr)); gap: 0.35em 1.4em; margin-bottom: 0.5em; }
  .parameters.folded { margin: 0.5em 0 0; }
  .parameters .field { display: grid; grid-template-columns: auto minmax(3em, 1fr) 4.4em; align-items: center; align-content: start; column-gap: 0.4em; }
  .parameters .field > * { grid-area: 1 / 3; }
  .parameters .field label { grid-area: 1 / 1; min-width: var(--label, 7em); font: 0.8125em var(--sans); color: var(--ink); }
  .parameters .field :is(select, [placeholder]) { grid-area: 1 / 2 / auto / -1; }
  .parameters .field [type="range"] { grid-area: 1 / 2; }
  .parameters .field p { grid-area: auto / 1 / auto / -1; }
  .parameters .hint { margin: 0; font: 0.72em / 1.35 var(--sans); color: var(--muted); }
  .parameters var { font: italic 1.25em var(--serif); }
  .parameters var.upright { font: 1em var(--sans); }
  .parameters :is([type="text"], select) { width: 100%; min-height: 2em; padding: 0 0.4em; font: 0.8125em var(--sans); }
  .parameters .menu label { --label: 2.8em; }
  /* In a narrow column, a slider needs a line of its own. */
  @container (max-width: 15em) {
    .parameters .field { --label: 0; grid-template-columns: auto minmax(0, 1fr) 4.4em; }
    .parameters .field [type="range"] { grid-area: 2 / 1 / auto / -1; }
  }
`;

/**
 * @param {Parameter} parameter
 * @param {import("../model/context.js").LabContext} lab
 */
export function parameterView(parameter, { model, state }) {
  const { symbol, meaning, hint, key, read, write, name } = parameter;
  const { problem } = state.scene;
  const value = read(problem);
  if (value === undefined) return undefined;
  const enter = (/** @type {string} */ typed) => {
    const plain = typed.replace("−", "-");
    const number = Number(plain);
    const text = plain && Number.isFinite(number) ? String(number) : plain;
    if (text) model.set({ [key]: write?.(text, problem, model) ?? text }, key);
    else model.refuse(new InputError("", "Type a number."), key);
  };
  // A parameter that is written as a formula follows from the others, and has no slider.
  const written = name ? model.file.parameters?.[name] : value;
  const usual = state.view.eigenvalues && symbol === "α" ? LARGER_CELLS : parameter.scale;
  const scale = name && typeof written === "number" ? namedScale(model, name, value) : usual;
  const slider = scale && parameterSlider(model, parameter, scale, value);
  const label = html`<var class=${symbol.length > 1 ? "upright" : ""}>${symbol}</var> ${meaning}`;
  return fieldView(model, { key, label, text: String(written), enter, slider, hint });
}

/**
 * @param {import("../model/context.js").LabContext} lab
 * @param {boolean} isFolded Whether to show those that are folded away, or the others.
 */
function view(lab, isFolded) {
  const { scene, view } = lab.state;
  const { leading } = lab;
  const belongs = (/** @type {string} */ name) =>
    isFolded === Boolean(leading && name !== "parameters" && !leading.includes(name));
  const shown = [
    ...[...new Set(view.parameters)].map(namedParameter),
    ...GRID_PARAMETERS,
    cflParameter(scene.problem),
    ...blendWithGrid(lab),
  ].filter(({ key }) => {
    const name = controlName(key);
    return lab.offers(name) && belongs(name) && !isOverridden(name, scene.schemes);
  });
  const hasField = !isFolded && leading?.includes("field") && lab.offers("view");
  const frozenBlend = isFolded ? undefined : frozenBlendView(lab);
  if (shown.length === 0 && !hasField && !frozenBlend) return undefined;
  return html`<div class="parameters" role="group" aria-label="Parameters">
    ${repeat(
      shown,
      ({ key }) => key,
      (parameter) => parameterView(parameter, lab),
    )}
    ${frozenBlend}
    ${hasField ? html`<div class="field menu">${fieldMenu(lab)}</div>` : undefined}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const parametersPart = { view: (lab) => view(lab, false), styles: [fieldStyles, styles] };

/** @type {import("../model/context.js").Part} */
export const gridPart = { view: (lab) => view(lab, true) };
