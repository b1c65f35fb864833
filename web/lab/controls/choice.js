import { css, html } from "lit";
import { live } from "lit/directives/live.js";

/** For a row of small controls, which wraps. */
export const optionStyles = css`
  .options {
    display: flex; flex-wrap: wrap; align-items: center; gap: 0.2em 1em; margin-bottom: 0.2em;
    font: 0.8125em var(--sans); color: var(--muted);
  }
  .options > :is(div, label):not([hidden]) { display: flex; align-items: center; gap: 0.35em; min-height: 1.9em; }
  .options :is(button, select, [type="text"]) { min-width: 2.2em; min-height: 2.2em; padding: 0 0.5em; font-size: 1em; }
  .options :is(button, select, input):not([aria-disabled="true"]) { color: var(--ink); }
  .options [type="text"] { width: 6em; }
  .options [type="range"] { width: 8em; }
  .options [type="checkbox"] { width: 1em; height: 1em; margin: 0; }
  .options label[for]:first-child { min-width: 2.8em; }
  .options .pair label { display: flex; align-items: center; gap: 0.35em; min-height: 1.9em; margin-right: 0.65em; }
  .options .note { font-size: 1em; }
`;

/**
 * A checkbox for a key of the view.
 * @param {import("../model/context.js").LabContext} lab
 * @param {keyof import("../../views/state/view.js").View} key
 * @param {string} label
 * @param {unknown} [chosen] The value that checking gives it.
 */
export function toggleView({ model, state: { view } }, key, label, chosen = true) {
  const cleared = chosen === true ? false : undefined;
  return html`<label><input type="checkbox" .checked=${live(Boolean(view[key]))}
    @change=${() => model.show({ [key]: view[key] ? cleared : chosen })} />${label}</label>`;
}

/**
 * The options of a select. They go back to `chosen` if the lab does not take a choice up.
 * @template Value
 * @param {Iterable<Value>} values
 * @param {unknown} chosen
 * @param {(value: Value) => string} labelOf
 */
export function optionsView(values, chosen, labelOf) {
  return [...new Set(values)].map(
    (value) =>
      html`<option value=${value} .selected=${live(String(value) === String(chosen))}>${labelOf(value)}</option>`,
  );
}
