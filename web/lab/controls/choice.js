import { html } from "lit";
import { live } from "lit/directives/live.js";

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
