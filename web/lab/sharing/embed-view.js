// The Embed button, and the three ways that it offers.
import { css, html } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { until } from "lit/directives/until.js";
import {
  canGoOffline,
  elementSnippet,
  iframeSnippet,
  offlinePage,
  scriptAddress,
  siteAddress,
} from "./embed-code.js";
import { download } from "./files.js";

/** @typedef {{target: HTMLElement}} Click */

const LOCAL_ADDRESS = /^(file:|https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/;
/** In CSS pixels: what a frame's page adds to the lab. */
const FRAME_ALLOWANCE = 100;

export const embedStyles = css`
  .embed:not([hidden]) { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22em, 100%), 1fr)); gap: 0.4em 1.5em; }
  .embed > :is(.note, .actions) { grid-column: 1 / -1; }
  .embed .copyable { min-width: 0; }
`;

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
 * A field whose text is there to be copied.
 * @param {"link" | "element" | "iframe"} kind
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

/** @param {import("../model/context.js").LabContext} lab */
async function frameView(lab) {
  // The lab is measured once it is drawn, and without this section, which a frame opens folded.
  await new Promise(requestAnimationFrame);
  const section = lab.element.renderRoot.querySelector(".embed")?.closest("details");
  const height = lab.element.offsetHeight - (section?.offsetHeight ?? 0) + FRAME_ALLOWANCE;
  const label = siteAddress() ? "As an iframe" : "As an iframe of the offline file";
  return copyableView("iframe", label, await iframeSnippet(lab, height));
}

/** @param {import("../model/context.js").LabContext} lab */
export function embedView(lab) {
  const toggle = (/** @type {Click} */ { target }) => {
    const folded = target.parentElement?.nextElementSibling?.toggleAttribute("hidden");
    target.ariaExpanded = String(!folded);
  };
  const save = () => download(offlinePage(lab), lab.model.file, ".html");
  const refused = (/** @type {Error} */ { message }) => html`<p class="failure">${message}</p>`;
  return html`<div class="actions">
      <button aria-expanded="false" @click=${toggle}>Embed</button>
    </div>
    <div class="embed" hidden>
      ${copyableView("element", "As an element", elementSnippet(lab))}
      ${canGoOffline() ? until(frameView(lab).catch(refused)) : undefined}
      <p class="note" ?hidden=${!LOCAL_ADDRESS.test(scriptAddress())}>
        These addresses work only on this computer. Upload the files that they name and change
        them, or use the offline file.
      </p>
      ${
        canGoOffline()
          ? html`<div class="actions">
              <button @click=${save}>Save offline HTML</button>
              <p class="note">One file with this problem and view, to upload or send. It needs no network.</p>
            </div>`
          : undefined
      }
    </div>`;
}
