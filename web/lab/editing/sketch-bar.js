// The drawing tools, above the pictures while the problem is being edited.
import { css, html } from "lit";
import { displacedSolids, isEditing } from "../../views/overlays/handles-overlay.js";
import { failureView } from "../controls/fields.js";
import { canGo, closeOutline, go } from "./outline.js";
import { deleteSolid, SKETCH } from "./shapes.js";
import { sketchKey } from "./sketch-tool.js";

/** @import { Sketch } from "../../views/state/lab-state.js" */
/** @import { LabContext } from "../model/context.js" */

/** @type {[Sketch["tool"], string, string][]} Each tool's name, label and hint. */
const TOOLS = [
  ["move", "Move", "Drag a solid or its handles. A double click removes a corner."],
  ["circle", "Circle", "Drag from the center outward."],
  ["polygon", "Polygon", "Click each corner, and then the first one again."],
  ["freehand", "Freehand", "Drag around the outline."],
];
const LINE_HINT = "Drag the upper handle to move the small cell, and the lower one to size it.";
const NO_EXACT = "The exact solution no longer applies.";
const FORMULA_HINT = "A level set has no handles: change its formula.";
const GHOST_HINT = "Dashes show where a moving solid starts, and its handles are there.";
const EMPTY_HINT = "Choose a shape, and draw it on the picture.";

/** @param {LabContext} lab */
function drawingButtons({ model }) {
  const { tool, selected, points } = model.sketch;
  const deletable = selected !== undefined && model.file.solids?.[selected];
  const discard = () => {
    model.dismiss();
    model.draw({ points: [], undone: points });
  };
  return html`<div class="tools">
      ${TOOLS.map(
        ([name, label]) => html`<button aria-pressed=${name === tool}
          @click=${() => model.draw({ tool: name })}>${label}</button>`,
      )}
    </div>
    ${
      tool === "polygon" || points.length > 0
        ? html`<button aria-disabled=${points.length < 3} @click=${() => closeOutline(model)}>Finish</button>
            <button aria-disabled=${points.length === 0} @click=${discard}>Discard</button>`
        : html`<button aria-disabled=${!deletable} @click=${() => deleteSolid(model, selected)}>Delete</button>`
    }`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { model, state } = lab;
  if (!isEditing(state)) return undefined;
  const { editor, sketch, file, failure } = model;
  const plane = state.scene.geometry.dimension === 2;
  const idle = sketch.tool === "move" && !file.solids;
  const planeHint = idle ? EMPTY_HINT : TOOLS.find(([name]) => name === sketch.tool)?.[2];
  const hasLevelSet = file.solids?.some((/** @type {object} */ solid) => "level_set" in solid);
  const hasGhost = state.frame.runs.some((run) => displacedSolids(state, run).length > 0);
  const hint = plane ? planeHint : file.grid.small_cells && LINE_HINT;
  return html`<div class="sketch-bar actions" role="group" aria-label="Drawing tools"
    @keydown=${(/** @type {KeyboardEvent} */ event) => sketchKey(event, model)}>
    ${plane ? drawingButtons(lab) : undefined}
    <button aria-disabled=${!canGo(model, "undo")} @click=${() => go(model, "undo")}>Undo</button>
    <button aria-disabled=${!canGo(model, "redo")} @click=${() => go(model, "redo")}>Redo</button>
    <div class="hint">
      <p class="note" ?hidden=${failure?.origin === SKETCH}>${hasGhost && sketch.tool === "move" ? GHOST_HINT : hint} ${hasLevelSet ? FORMULA_HINT : ""} ${editor.removed && NO_EXACT}</p>
      ${failureView(model, SKETCH)}
    </div>
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const sketchBarPart = {
  view,
  styles: css`
    .sketch-bar.actions { flex: none; margin: 0.3em 0 0; padding: 0.4em; border-radius: 4px; background: var(--surface); }
    .sketch-bar button { padding: 0 0.75em; }
    .sketch-bar .tools { display: flex; gap: 0.2em; margin-right: 0.4em; }
    .sketch-bar [aria-pressed="true"] {
      color: var(--paper); background: var(--accent); border-color: var(--accent);
    }
    .sketch-bar .hint { flex: 1 1 26em; padding-left: 0.3em; }
    @container (max-width: 30em) { .sketch-bar .hint { min-height: 2.7em; } }
  `,
};
