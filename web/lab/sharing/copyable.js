// A field whose text is there to be copied, with its button.
import { html } from "lit";
import { keyed } from "lit/directives/keyed.js";

/** @typedef {{target: HTMLElement}} Click */

/**
 * Copies the field beside a button or, where the host forbids that, selects it.
 * @param {Click} event
 */
async function copyField({ target }) {
  const field = /** @type {HTMLInputElement} */ (
    target.closest(".copyable")?.querySelector("input, textarea")
  );
  field.select();
  const copied = await navigator.clipboard?.writeText(field.value).then(
    () => true,
    () => false,
  );
  target.nextElementSibling?.replaceChildren(copied ? "Copied." : "Selected, for you to copy.");
}

/**
 * @param {"link" | "element" | "iframe" | "text"} kind
 * @param {string} label
 * @param {string} text
 */
export function copyableView(kind, label, text) {
  const id = kind === "link" ? kind : `embed-${kind}`;
  const field =
    kind === "link"
      ? html`<input id=${id} type="text" readonly .value=${text} />`
      : html`<textarea id=${id} rows="6" readonly .value=${text}></textarea>`;
  return keyed(
    text,
    html`<div class="copyable">
      <div class="field code"><label for=${id}>${label}</label>${field}</div>
      <div class="actions">
        <button class=${kind === "link" ? "primary" : ""} @click=${copyField}>Copy ${kind}</button>
        <p class="note" role="status"></p>
      </div>
    </div>`,
  );
}

/** In place of a field whose text could not be made. @param {Error} error */
export const refusalView = ({ message }) => html`<p class="failure" role="alert">${message}</p>`;
