// The Embed button, and the three ways that it offers.
import { css, html } from "lit";
import { until } from "lit/directives/until.js";
import { themeOf } from "../../views/common/theme.js";
import { toggleView } from "../controls/choice.js";
import { download } from "../controls/files.js";
import { copyableView, refusalView } from "./copyable.js";
import {
  canGoOffline,
  elementSnippet,
  iframeSnippet,
  offlinePage,
  scriptAddress,
  sharedOf,
  siteAddress,
} from "./embed-code.js";
import { rootOf, stillPicture } from "./figure-export.js";

/** @typedef {{target: HTMLElement}} Click */

const LOCAL_ADDRESS = /^(file:|https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/;
/** In CSS pixels, for a host that strips the script: enough for the stage and the parameters. */
const FRAME_HEIGHT = 800;

export const embedStyles = css`
  .embed:not([hidden]) { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22em, 100%), 1fr)); gap: 0.4em 1.5em; }
  .slide { container-type: inline-size; overflow: hidden; aspect-ratio: 16 / 9; border: 1px solid var(--rule); }
  .slide umsrd-lab { --umsrd-font-size: 1.9cqw; --umsrd-plot-height: none; margin: 3cqw; }
  .embed > :is(.note, .actions, .options, .slide) { grid-column: 1 / -1; }
  .embed .copyable { min-width: 0; }
`;

/** @param {import("../model/context.js").LabContext} lab */
async function frameView(lab) {
  const label = siteAddress() ? "As an iframe" : "As an iframe of the offline file";
  return copyableView("iframe", label, await iframeSnippet(lab, FRAME_HEIGHT));
}

/** @param {import("../model/context.js").LabContext} lab */
function previewOf(lab) {
  const { problem, schemes, view } = sharedOf(lab, true);
  return html`<div class="slide" role="group" aria-label="Preview, on a 16:9 slide">
    <umsrd-lab layout="figure" .problem=${problem} .view=${view} compare=${schemes.join(" ")}
      .controls=${lab.element.getAttribute("controls") ?? undefined}
      theme=${themeOf(lab.palette)}></umsrd-lab>
  </div>`;
}

/** @param {import("../model/context.js").LabContext} lab */
export function embedView(lab) {
  const toggle = (/** @type {Click} */ { target }) => {
    const folded = target.parentElement?.nextElementSibling?.toggleAttribute("hidden");
    target.ariaExpanded = String(!folded);
  };
  const save = (/** @type {Click} */ { target }) =>
    download(offlinePage(lab, stillPicture(rootOf(target), lab)), lab.model, ".html");
  return html`<div class="actions">
      <button aria-expanded="false" @click=${toggle}>Embed</button>
    </div>
    <div class="embed" hidden>
      <div class="options">${toggleView(lab, "embedsFigure", "Only the figure, to fit a 16:9 slide")}</div>
      ${lab.state.view.embedsFigure ? previewOf(lab) : undefined}
      ${copyableView("element", "As an element", elementSnippet(lab))}
      ${canGoOffline() ? until(frameView(lab).catch(refusalView)) : undefined}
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
