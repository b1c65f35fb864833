// A link to what the lab shows, code to embed it, and its pictures and numbers as files.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { diagramIn } from "../../views/panels/diagrams.js";
import { completed } from "../../worker/pacing.js";
import { download, namePart } from "../controls/files.js";
import { positionIn } from "../model/stepping.js";
import { copyableView, refusalView } from "./copyable.js";
import { sharedOf, siteAddress } from "./embed-code.js";
import { embedStyles, embedView } from "./embed-view.js";
import { figureImage, rootOf } from "./figure-export.js";
import { encodeLink } from "./share-link.js";
import { recording, saveVideo, videoType } from "./video.js";

/** @import { LabContext } from "../model/context.js" */
/** @typedef {{target: HTMLElement}} Click */

/** @param {LabContext} lab */
async function linkView(lab) {
  const { file, original, isEdited, hasOnlyInputs } = lab.model;
  const shared = sharedOf(lab);
  if (file.description !== original?.file.description) shared.view.edited = undefined;
  else if (isEdited && !hasOnlyInputs && file.description) shared.view.edited = true;
  shared.view.speed ??= lab.player.givenSpeed === Infinity ? "Infinity" : lab.player.givenSpeed;
  const link = `${siteAddress()}#${await encodeLink(shared)}`;
  return copyableView("link", "Link to this problem and view", link);
}

/** @param {LabContext} lab */
function exportsView(lab) {
  const { model, player, state } = lab;
  const saveImage = async (/** @type {Click} */ click) => {
    const { steps } = (model.state ?? state).frame;
    const image = await figureImage(rootOf(click.target), lab);
    if (image) download(image, model, `-step-${steps}.png`);
  };
  const video = recording.has(model)
    ? { label: "Stop and save", act: () => player.pause() }
    : {
        label: "Save video",
        act: (/** @type {Click} */ click) => saveVideo(rootOf(click.target), lab),
      };
  const saveTable = (/** @type {string} */ scheme, /** @type {number} */ index) =>
    model.enqueue(async () => {
      const position = model.state && positionIn(model.state);
      const time = model.runs.sharesSteps ? undefined : model.state?.frame.time;
      const { moment, csv } = await model.runs.sessions[index].call("stateTable", position, time);
      download(csv, model, `-${namePart(scheme)}-${moment}.csv`);
    });
  const saveHistory = (/** @type {string} */ scheme, /** @type {number} */ index) =>
    model.enqueue(async () => {
      const csv = await completed(() => model.runs.sessions[index].call("historyTable"));
      download(csv, model, `-${namePart(scheme)}-history.csv`);
    });
  return html`<div class="actions" role="group" aria-label="Export">
    <button @click=${saveImage}>Save PNG</button>
    ${videoType() && !diagramIn(state) ? html`<button @click=${video.act}>${video.label}</button>` : ""}
    ${state.scene.panels.map(
      ({ scheme, title }, index) =>
        html`<button @click=${() => saveTable(scheme, index)}>Save CSV: ${title}</button>`,
    )}
    ${state.scene.panels.map(
      ({ scheme, title }, index) =>
        html`<button title="A row for each step so far" @click=${() => saveHistory(scheme, index)}>Save history: ${title}</button>`,
    )}
  </div>`;
}

/** @type {import("../model/context.js").Section} */
export const shareSection = {
  id: "share",
  title: "Share and export",
  styles: embedStyles,
  view: (lab) =>
    guard([lab.model.file, lab.state.view, lab.palette, recording.has(lab.model)], () => [
      // Only the site opens links. On a host's page, the offline file is the thing to pass on.
      siteAddress() && until(linkView(lab).catch(refusalView)),
      exportsView(lab),
      embedView(lab),
    ]),
};
