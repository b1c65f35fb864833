// The problem file, to edit, open and save. It is the one that the command runs.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { InputError } from "../../api/errors.js";
import { isEditing } from "../../views/overlays/handles-overlay.js";
import { failureAt, failureView, keptText } from "../controls/fields.js";
import { download, formatJson } from "../sharing/files.js";
import { removedExactView } from "./edit-section.js";
import { openFiles } from "./open-files.js";

/** @import { Setup } from "../../worker/protocol.js" */
/** @import { LabModel } from "../model/lab-model.js" */

const TEXT = "problem-text";
const OPENING = "problem-opening";

/** @param {string} source */
const withText = (source) => (/** @type {Setup} */ setup) => {
  // Any other text would be taken for a preset's name.
  if (!source.includes("{"))
    throw new InputError("", "A problem file is a JSON object, within { and }.");
  return { ...setup, source, settings: [] };
};

/**
 * Handles "dragover" and "drop" on a lab.
 * @param {DragEvent} event
 * @param {LabModel} model
 */
export function acceptFile(event, model) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  if (event.type === "drop") openFiles(model, event.dataTransfer.files);
}

/**
 * The file names one scheme. If its own is not on show, the last panel's stands in.
 * @param {LabModel} model
 */
function fileText({ file, state }) {
  const shown = state?.scene.stabilizers ?? [];
  const own = file.scheme.stabilizer;
  const stabilizer = shown.includes(own) ? own : (shown.at(-1) ?? own);
  return formatJson({ ...file, scheme: { ...file.scheme, stabilizer } });
}

/** @param {import("../model/context.js").LabContext} lab */
function view({ model, state }) {
  const failure = failureAt(model, TEXT);
  /** @type {(event: {target: HTMLElement}, selector: string) => HTMLInputElement} */
  const find = ({ target }, selector) =>
    /** @type {HTMLInputElement} */ (target.closest(".file")?.querySelector(selector));
  const apply = (/** @type {{target: HTMLElement}} */ event) =>
    model.editor
      .change(withText(find(event, "textarea").value), { origin: TEXT })
      .then(() => model.typeFile(undefined));
  const save = async (/** @type {{target: HTMLElement}} */ event) => {
    const typed = find(event, "textarea").value !== fileText(model);
    const accepted = await (typed ? apply(event) : model.settled()).then(
      () => true,
      () => false,
    );
    if (accepted) download(`${fileText(model)}\n`, model, ".json");
  };
  const choose = (/** @type {{target: HTMLElement}} */ event) => find(event, "input").click();
  const chosen = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    openFiles(model, target.files, OPENING);
    target.value = "";
  };
  return html`<div class="file">
    <div class="field code">
      <label for=${TEXT}>The problem, as JSON</label>
      <textarea id=${TEXT} rows="16" spellcheck="false" autocapitalize="off"
        aria-invalid=${failure !== undefined} aria-describedby="${TEXT}-failure"
        .value=${keptText(model.typedFile ?? fileText(model), failure)}
        @input=${(/** @type {{target: HTMLInputElement}} */ { target }) => model.typeFile(target.value)}></textarea>
      ${failureView(model, TEXT)}
    </div>
    <div class="actions">
      <button class="primary" @click=${(/** @type {{target: HTMLElement}} */ event) => apply(event).catch(() => {})}>Apply</button>
      <button @click=${choose}>Open…</button>
      <button @click=${save}>Save</button>
      <input type="file" multiple hidden @change=${chosen} />
      <p class="note">You can also drop a problem here, an outline (.csv, .dat, .svg, .geojson) or a bed (.asc). <code>umsrd run FILE</code> runs a saved one.</p>
    </div>
    ${failureView(model, OPENING)}
    <div role="status">${isEditing(state) ? undefined : removedExactView(model)}</div>
  </div>`;
}

/** @type {import("../model/context.js").Section} */
export const fileSection = {
  id: "file",
  title: "Problem file",
  view: (lab) =>
    guard(
      [lab.model.file, lab.model.typedFile === undefined, lab.model.failure, isEditing(lab.state)],
      () => view(lab),
    ),
};
