// The problem file, to edit, open and save. It is the one that the command runs.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { InputError } from "../../api/errors.js";
import { isEditing } from "../../views/overlays/handles-overlay.js";
import { toFailure } from "../../worker/protocol.js";
import { failureAt, failureView } from "../controls/fields.js";
import { download, formatJson } from "../controls/files.js";
import { FILE_TEXT } from "../model/typed.js";
import { removedExactView } from "./edit-section.js";
import { openFiles } from "./open-files.js";
import { placeOfFault } from "./place-of-fault.js";

/** @import { Setup } from "../../worker/protocol.js" */
/** @import { LabModel } from "../model/lab-model.js" */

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
  if (event.type !== "drop") return;
  const root = /** @type {Element} */ (event.currentTarget);
  // In a tall frame, the foot of the screen may be out of the reader's sight.
  const reveal = () => root.querySelector(".floating")?.scrollIntoView({ block: "nearest" });
  openFiles(model, event.dataTransfer.files, "dropped").then(() => requestAnimationFrame(reveal));
}

/**
 * The file names one scheme. If its own is not on show, the last panel's stands in.
 * @param {LabModel} model
 */
function fileText({ file, state }) {
  const shown = state?.scene.panels.map(({ stabilizer }) => stabilizer) ?? [];
  const own = file.scheme.stabilizer;
  const stabilizer = shown.includes(own) ? own : (shown.at(-1) ?? own);
  return formatJson({ ...file, scheme: { ...file.scheme, stabilizer } });
}

/**
 * Puts the cursor where a refusal points.
 * @param {HTMLInputElement} area
 * @param {unknown} refusal
 */
function pointAt(area, refusal) {
  const place = placeOfFault(area.value, toFailure(refusal));
  if (place === undefined) return;
  area.focus();
  area.setSelectionRange(place, place);
  const lines = (/** @type {string} */ text) => text.split("\n").length;
  const share = lines(area.value.slice(0, place)) / lines(area.value);
  area.scrollTop = share * area.scrollHeight - area.clientHeight / 2;
}

/** @param {import("../model/context.js").LabContext} lab */
function view({ model, state }) {
  const failure = failureAt(model, FILE_TEXT);
  /** @type {(event: {target: HTMLElement}, selector: string) => HTMLInputElement} */
  const find = ({ target }, selector) =>
    /** @type {HTMLInputElement} */ (target.closest(".file")?.querySelector(selector));
  const typed = model.typed[FILE_TEXT];
  const text = fileText(model);
  const type = (/** @type {{target: HTMLInputElement}} */ { target: { value } }) =>
    model.type(FILE_TEXT, value === text ? undefined : value);
  /** Says whether it was accepted. */
  const apply = (/** @type {{target: HTMLElement}} */ event) => {
    const area = find(event, "textarea");
    const refused = (/** @type {unknown} */ refusal) => Boolean(pointAt(area, refusal));
    return model.editor
      .change(withText(area.value), { origin: FILE_TEXT })
      .then(() => true, refused);
  };
  const save = async (/** @type {{target: HTMLElement}} */ event) => {
    if (await (model.typed[FILE_TEXT] ? apply(event) : model.settled())) {
      download(`${fileText(model)}\n`, model, ".json");
    }
  };
  const choose = (/** @type {{target: HTMLElement}} */ event) => find(event, "input").click();
  const chosen = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    openFiles(model, target.files, OPENING);
    target.value = "";
  };
  return html`<div class="file">
    <div class="field code">
      <label for=${FILE_TEXT}>The problem, as JSON</label>
      <textarea id=${FILE_TEXT} rows="16" spellcheck="false" autocapitalize="off"
        aria-invalid=${failure !== undefined} aria-describedby="${FILE_TEXT}-failure"
        .value=${live(typed?.text ?? text)} @input=${type}></textarea>
      ${failureView(model, FILE_TEXT)}
    </div>
    <div class="actions">
      <button class="primary" @click=${apply}>Apply</button>
      <button ?hidden=${!typed} @click=${() => model.type(FILE_TEXT, undefined)}>Discard what I typed</button>
      <button @click=${choose}>Open…</button>
      <button @click=${save}>Save</button>
      <input type="file" multiple hidden @change=${chosen} />
      <p class="note" ?hidden=${!typed}>This text is not applied yet, and does not follow other changes.</p>
      <p class="note">You can also drop a problem here, an outline (.csv, .dat, .svg, .geojson), a bed (.asc) or a saved state (.csv). <code>umsrd run FILE</code> runs a saved one.</p>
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
      [
        lab.model.file,
        lab.state.scene.problem,
        lab.model.typed,
        lab.model.failure,
        isEditing(lab.state),
      ],
      () => view(lab),
    ),
};
