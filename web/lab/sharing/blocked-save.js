// Another way to take a saved file, for a host that blocks downloads and does not say so.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { unconfirmed } from "../controls/files.js";
import { copyableView } from "./copyable.js";

/** @type {WeakSet<File>} Those whose contents the reader has asked to see. */
const revealed = new WeakSet();

/**
 * Unlike an object URL, it can be opened from outside a sandbox.
 * @param {File} file
 * @returns {Promise<string>}
 */
function dataUrl(file) {
  const reader = new FileReader();
  // The commas and semicolons of a list of codecs would end the URL's type.
  reader.readAsDataURL(file.slice(0, file.size, file.type.split(";")[0]));
  return new Promise((resolve) =>
    reader.addEventListener("load", () => resolve(String(reader.result))),
  );
}

/** @param {File} file */
async function contentsView(file) {
  const hint = html`<p class="note">Right-click it or hold a finger on it, to copy or save it.</p>`;
  if (file.type.startsWith("image/"))
    return html`<img alt=${file.name} src=${await dataUrl(file)} />${hint}`;
  if (file.type.startsWith("video/"))
    return html`<video controls src=${await dataUrl(file)}></video>${hint}`;
  return copyableView("text", "Paste this into a file of that name", await file.text());
}

/** @param {import("../model/context.js").LabContext} lab */
function view({ model }) {
  const file = unconfirmed.get(model);
  if (!file) return undefined;
  const update = (/** @type {() => void} */ change) => () => {
    change();
    model.dispatchEvent(new Event("change"));
  };
  return html`<div class="blocked-save" role="group" aria-label="Saved file">
    <p class="note" role="status">If <b>${file.name}</b> did not arrive, this site blocks downloads.</p>
    ${guard([file, revealed.has(file)], () => (revealed.has(file) ? until(contentsView(file)) : undefined))}
    <div class="actions">
      <button ?hidden=${revealed.has(file)} @click=${update(() => revealed.add(file))}>Show it here</button>
      <button @click=${update(() => unconfirmed.delete(model))}>Close</button>
    </div>
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const blockedSavePart = {
  view,
  styles: css`
    .blocked-save {
      position: sticky; bottom: 0; z-index: 2; padding: 0.6em 0.8em 0.1em; overflow-wrap: anywhere;
      border: 1px solid var(--accent); border-radius: 4px; background: var(--paper);
    }
    .blocked-save :is(img, video) { display: block; max-width: 100%; max-height: 16em; margin: 0.4em 0; }
  `,
};
