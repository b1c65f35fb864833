import { html } from "lit";
import { live } from "lit/directives/live.js";

/**
 * The options of a select. They go back to `chosen` if the lab does not take a choice up.
 * @param {Record<string, string>} labels By value.
 * @param {unknown} chosen
 */
export function optionsView(labels, chosen) {
  return Object.entries(labels).map(
    ([value, label]) =>
      html`<option value=${value} .selected=${live(value === String(chosen))}>${label}</option>`,
  );
}
