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
export async function copyField({ target }) {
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
 * @param {string} kind
 * @param {string} label
 * @param {string} code
 */
function snippetView(kind, label, code) {
  return keyed(
    code,
    html`<div class="copyable">
      <div class="field code">
        <label for="embed-${kind}">${label}</label>
        <textarea id="embed-${kind}" rows="6" readonly .value=${code}></textarea>
      </div>
      <div class="actions">
        <button @click=${copyField}>Copy ${kind}</button>
        <p class="note" role="status"></p>
      </div>
    </div>`,
  );
}

/** @param {import("../lab.js").LabContext} lab */
async function frameView(lab) {
  // The lab is measured once it is drawn, and without this section, which a frame opens folded.
  await new Promise(requestAnimationFrame);
  const section = lab.element.renderRoot.querySelector(".embed")?.closest("details");
  const height = lab.element.offsetHeight - (section?.offsetHeight ?? 0) + FRAME_ALLOWANCE;
  const label = siteAddress() ? "As an iframe" : "As an iframe of the offline file";
  return snippetView("iframe", label, await iframeSnippet(lab, height));
}

/** @param {import("../lab.js").LabContext} lab */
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
      ${snippetView("element", "As an element", elementSnippet(lab))}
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
