// Text fields and sliders whose values the core judges. Its refusal appears beside the control.
import { css, html, noChange } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

/** @import { LabModel } from "../model/lab-model.js" */
/** @typedef {{target: HTMLInputElement}} Entry */

export const fieldStyles = css`
  .actions { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em; margin: 0.6em 0; }
  .field { min-width: 0; }
  .field label { font: 0.8125em var(--sans); color: var(--muted); white-space: nowrap; }
  .field :is(input, textarea) { display: block; width: 100%; margin: 0; }
  .field input[type="range"] { height: 1.75em; }
  .field.code :is(input[type="text"], textarea) { font: 0.875em / 1.45 ui-monospace, Menlo, Consolas, monospace; }
  .field textarea {
    padding: 0.5em 0.7em; border: 1px solid var(--rule); border-radius: 4px; resize: vertical;
    color: inherit; background: var(--paper);
  }
  .field textarea.formula { field-sizing: content; min-height: 2.5em; max-height: 9em; padding-block: 0.45em; resize: none; }
  .field :is(input, textarea)[aria-invalid="true"] { border-color: var(--danger); }
`;

/**
 * @param {LabModel} model
 * @param {string} origin
 */
export const failureAt = ({ failure }, origin) =>
  failure?.origin === origin ? failure : undefined;

/**
 * @param {LabModel} model
 * @param {string} origin
 */
export function failureView(model, origin) {
  const failure = failureAt(model, origin);
  return html`<p class="failure" id="${origin}-failure" role="alert">${failure?.message}</p>`;
}

/**
 * A field's text. It is written back only when the value changes or a refusal of it ends, so that
 * typing survives.
 * @param {string} text
 * @param {unknown} failure
 */
export const keptText = (text, failure) =>
  guard([text, failure], () => (failure ? noChange : live(text)));

/**
 * Gives 0,5 a point. 1,000 could be one or a thousand, so it is left for the core to refuse.
 * @param {string} text
 */
function withDecimalPoint(text) {
  const hasComma = /^[-+\u2212]?\d*,\d+(e[-+\u2212]?\d+)?$/i.test(text);
  return hasComma && !/^\D?[1-9]\d{0,2},\d{3}$/.test(text) ? text.replace(",", ".") : text;
}

/** @param {KeyboardEvent & Entry} event */
function commitOnEnter(event) {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  // Leaving a text area is what makes it report a change, and only once.
  event.target.blur();
  event.target.focus({ preventScroll: true });
}

/**
 * @param {LabModel} model
 * @param {object} field
 * @param {string} field.key Its id, and the origin of its refusals.
 * @param {unknown} field.label
 * @param {string} field.text
 * @param {(text: string) => unknown} [field.enter] By default it sets the key, or removes it if empty.
 * @param {string} [field.kind] A class.
 * @param {unknown} [field.slider]
 * @param {string} [field.hint]
 */
export function fieldView(model, { key, label, text, enter, kind = "", slider, hint }) {
  const failure = failureAt(model, key);
  const set = (/** @type {string} */ typed) => model.set({ [key]: typed || "null" }, key);
  const change = (/** @type {Entry} */ { target }) =>
    (enter ?? set)(withDecimalPoint(target.value.trim()));
  // A formula wraps, so that all of it can be read.
  const control = kind.includes("wide")
    ? html`<textarea id=${key} class="formula" rows=${Math.ceil(text.length / 40) || 1}
        autocapitalize="off" spellcheck="false" enterkeyhint="done" @keydown=${commitOnEnter}
        @change=${change} aria-invalid=${failure !== undefined} aria-describedby="${key}-failure"
        .value=${keptText(text, failure)}></textarea>`
    : html`<input id=${key} type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
        @change=${change} aria-invalid=${failure !== undefined} aria-describedby="${key}-failure"
        .value=${keptText(text, failure)} />`;
  return html`<div class="field ${kind}">
    <label for=${key}>${label}</label>
    ${control}
    ${slider} ${hint && html`<p class="hint">${hint}</p>`} ${failureView(model, key)}
  </div>`;
}

/** @type {WeakMap<HTMLInputElement, object>} The drag that each slider is in. */
const gestures = new WeakMap();

/**
 * A slider that edits the problem file as it moves.
 * @param {LabModel} model
 * @param {object} slider
 * @param {string} slider.name
 * @param {string} slider.origin
 * @param {{min: number, max: number, step: number}} slider.range
 * @param {number} slider.value
 * @param {string} [slider.text] The value as it is read out.
 * @param {(file: import("../../api/types.js").ProblemJson, value: number) => void} slider.alter
 */
export function sliderView(model, { name, origin, range, value, text = String(value), alter }) {
  const slide = (/** @type {Entry} */ { target }) => {
    const gesture = gestures.get(target) ?? {};
    gestures.set(target, gesture);
    const chosen = target.valueAsNumber;
    model.editor.edit((file) => alter(file, chosen), { origin, gesture });
  };
  // While edits wait, the value is behind the thumb, and must not pull it back.
  const shown = model.editor.busy ? noChange : live(String(value));
  return html`<input type="range" aria-label=${name} aria-valuetext=${text}
    min=${range.min} max=${range.max} step=${range.step} .value=${shown}
    @input=${slide} @change=${(/** @type {Entry} */ { target }) => gestures.delete(target)} />`;
}
