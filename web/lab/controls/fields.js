// Text fields and sliders whose values the core judges. Its refusal appears beside the control.
import { css, html, noChange, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { FILE_TEXT } from "../model/typed.js";
import { inReadersWords } from "./words.js";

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
  .field .discard { margin: 0 0 0.3em; }
  .field .discard button { min-height: 2em; font-size: 0.8125em; }
  .field :is(input, textarea)[aria-invalid="true"] { border-color: var(--danger); }
`;

/**
 * @param {LabModel} model
 * @param {string} origin
 */
export const failureAt = ({ failure, typed }, origin) =>
  failure?.origin === origin ? failure : typed[origin]?.refusal;

/**
 * @param {LabModel} model
 * @param {string} origin
 */
export function failureView(model, origin) {
  const failure = failureAt(model, origin);
  // In the problem file, the keys are the reader's own words.
  const message = failure && (origin === FILE_TEXT ? failure.message : inReadersWords(failure));
  return html`<p class="failure" id="${origin}-failure" role="alert">${message}</p>`;
}

/**
 * Gives 0,5 a point. 1,000 could be one or a thousand, so it is left for the core to refuse.
 * @param {string} text
 */
function withDecimalPoint(text) {
  const hasComma = /^[-+\u2212]?\d*,\d+(e[-+\u2212]?\d+)?$/i.test(text);
  return hasComma && !/^\D?[1-9]\d{0,2},\d{3}$/.test(text) ? text.replace(",", ".") : text;
}

/** @type {WeakSet<object>} What has been sent, since Enter also makes a field report a change. */
const sent = new WeakSet();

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
 * @param {string} [field.placeholder]
 * @param {boolean} [field.isName] If so, a comma between digits stays one.
 */
export function fieldView(
  model,
  { key, label, text, enter, kind = "", slider, hint, placeholder, isName },
) {
  const isRefused = failureAt(model, key) !== undefined;
  const typed = model.typed[key];
  const set = (/** @type {string} */ value) => model.set({ [key]: value || "null" }, key);
  const type = (/** @type {Entry} */ { target: { value } }) =>
    model.type(key, value === text ? undefined : value);
  const send = () => {
    const entry = model.typed[key];
    if (!entry || sent.has(entry)) return;
    sent.add(entry);
    const given = entry.text.trim();
    (enter ?? set)(isName ? given : withDecimalPoint(given));
  };
  const sendOnEnter = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    send();
  };
  const value = live(typed?.text ?? text);
  // A formula wraps, so that all of it can be read.
  const control = kind.includes("wide")
    ? html`<textarea id=${key} class="formula" rows=${Math.ceil(text.length / 40) || 1}
        autocapitalize="off" spellcheck="false" enterkeyhint="done" .value=${value}
        @input=${type} @change=${send} @keydown=${sendOnEnter}
        aria-invalid=${isRefused} aria-describedby="${key}-failure"></textarea>`
    : html`<input id=${key} type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
        placeholder=${placeholder ?? nothing} .value=${value}
        @input=${type} @change=${send} @keydown=${sendOnEnter}
        aria-invalid=${isRefused} aria-describedby="${key}-failure" />`;
  // The field keeps the focus, so that leaving it does not send the text once more.
  const discard = html`<p class="discard"><button @mousedown=${(/** @type {Event} */ event) => event.preventDefault()}
    @click=${() => model.type(key, undefined)}>Discard what I typed</button></p>`;
  return html`<div class="field ${kind}">
    <label for=${key}>${label}</label>
    ${control}
    ${slider} ${hint && html`<p class="hint">${hint}</p>`} ${failureView(model, key)}
    ${typed?.refusal && discard}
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
