// The small cells and solids as controls, which is the keyboard's way to all that dragging does.
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { InputError } from "../../api/errors.js";
import { formatNumber } from "../../views/common/format.js";
import { rounded } from "../../views/common/ranges.js";
import { DECADES, smallCellIndex } from "../../views/overlays/handles-overlay.js";
import { ARROWS } from "../../views/plot/probe.js";
import { failureView, fieldView, sliderView } from "../controls/fields.js";
import { motionView } from "./motion-fields.js";
import * as shapes from "./shapes.js";
import { sketchKey } from "./sketch-tool.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { LabContext } from "../model/context.js" */

const NUDGE_IN_CELLS = 0.25;
const GROWTH = 1.05;

/**
 * @param {LabContext} lab
 * @param {number} item
 */
function smallCellView({ model, state }, item) {
  const { problem } = state.scene;
  const { grid } = problem;
  const origin = `small-cell-${item}`;
  const name = `small cell ${item + 1}`;
  const index = smallCellIndex(problem, item);
  const { fraction } = grid.small_cells[item];
  const place = sliderView(model, {
    name: `Place of ${name}`,
    origin,
    range: { min: 0, max: grid.cells[0] - 1, step: 1 },
    value: index,
    alter: (file, value) => shapes.placeSmallCell(file, grid, item, value),
  });
  const size = sliderView(model, {
    name: `Size of ${name}`,
    origin,
    range: { min: -DECADES, max: 0, step: 0.1 },
    value: Math.log10(fraction),
    text: String(fraction),
    alter: (file, value) => shapes.sizeSmallCell(file, item, value),
  });
  const remove = () => model.editor.edit((file) => file.grid.small_cells.splice(item, 1));
  return html`<div class="row">
      <div class="field"><label>Place: cell ${index} ${place}</label></div>
      <div class="field"><label>Size: α = ${formatNumber(fraction, 3)} ${size}</label></div>
      <button class="beside" aria-label="Delete ${name}" @click=${remove}>Delete</button>
    </div>
    ${failureView(model, origin)}`;
}

/** @param {LabContext} lab */
export function smallCellsView(lab) {
  const { model, state } = lab;
  const { problem } = state.scene;
  const items = [...(problem.grid.small_cells ?? []).keys()];
  const add = (/** @type {ProblemJson} */ file) => {
    const [count] = problem.grid.cells;
    const taken = items.map((item) => smallCellIndex(problem, item));
    // The golden ratio spreads them out.
    const spread = [...items, items.length].map((k) => Math.floor(((0.5 + 0.618 * k) % 1) * count));
    file.grid.small_cells = [...(file.grid.small_cells ?? []), { position: 0, fraction: 0.1 }];
    const index = spread.find((one) => !taken.includes(one)) ?? 0;
    shapes.placeSmallCell(file, problem.grid, items.length, index);
  };
  return html`<fieldset>
    <legend>Small cells</legend>
    ${items.map((item) => smallCellView(lab, item))}
    <div class="actions"><button @click=${() => model.editor.edit(add)}>Add small cell</button></div>
  </fieldset>`;
}

/**
 * Arrow keys move a solid, and with Shift they grow and shrink it.
 * @param {KeyboardEvent} event
 * @param {import("../model/lab-model.js").LabModel} model
 * @param {number} item
 */
function nudge(event, model, item) {
  const way = ARROWS[event.key];
  if (!way) return sketchKey(event, model);
  event.preventDefault();
  event.stopPropagation();
  const alter = (/** @type {ProblemJson} */ file) => {
    const { grid, solids } = model.state?.scene.problem ?? {};
    const [dx, dy] = way.map(
      (sign, axis) =>
        (sign * NUDGE_IN_CELLS * (grid.upper[axis] - grid.lower[axis])) / grid.cells[axis],
    );
    const after = event.shiftKey
      ? shapes.transformed(solids[item], [0, 0], GROWTH ** (way[0] + way[1]))
      : shapes.transformed(solids[item], [dx, dy]);
    shapes.reshape(file, item, solids[item], after);
  };
  return model.editor.edit(alter, { origin: shapes.SKETCH });
}

/**
 * @param {import("../model/lab-model.js").LabModel} model
 * @param {string} key
 * @param {unknown[]} polygon
 */
function cornersView(model, key, polygon) {
  const enter = (/** @type {string} */ text) => {
    try {
      JSON.parse(text);
    } catch {
      const reason =
        "Write the corners as in [[0, 0], [1, 0], [0, 1]]. A comma or a bracket may be missing.";
      return model.refuse(new InputError("", reason), key);
    }
    return model.set({ [key]: text }, key);
  };
  const text = JSON.stringify(polygon).replaceAll("],", "], ");
  return fieldView(model, { key, label: "Corners", text, enter, kind: "code wide" });
}

/**
 * @param {LabContext} lab
 * @param {ProblemJson} solid
 * @param {number} item
 */
function solidView({ model }, solid, item) {
  const { circle, polygon, outline, level_set, invert } = solid;
  const path = `solids[${item}]`;
  const name = `${circle ? "Circle" : polygon ? "Polygon" : outline ? "Outline" : "Level set"} ${item + 1}`;
  /** @type {(key: string, label: string, value: unknown, kind?: string) => unknown} */
  const field = (key, label, value, kind = "code wide") =>
    fieldView(model, { key: `${path}.${key}`, label, text: String(value), kind });
  const fields = circle
    ? [
        field("circle.center[0]", "Center x", circle.center[0], "code"),
        field("circle.center[1]", "Center y", circle.center[1], "code"),
        field("circle.radius", "Radius", circle.radius, "code"),
      ]
    : polygon
      ? cornersView(model, `${path}.polygon`, polygon)
      : outline
        ? undefined
        : field("level_set", "Solid where negative", level_set);
  const select = () => model.draw({ selected: item });
  const flip = () => model.set({ [`${path}.invert`]: String(!invert) }, `${path}.invert`);
  const remove = (/** @type {{target: HTMLElement}} */ { target }) => {
    // The keyboard's place would go with the row.
    target.closest("fieldset")?.querySelector("legend")?.focus({ preventScroll: true });
    shapes.deleteSolid(model, item);
  };
  return html`<div class="row" role="group" aria-label=${name}>
      ${
        level_set === undefined
          ? html`<button class="beside name" aria-describedby="nudging" @focus=${select} @click=${select}
              aria-pressed=${model.sketch.selected === item}
              @keydown=${(/** @type {KeyboardEvent} */ event) => nudge(event, model, item)}>${name}</button>`
          : html`<span class="beside name">${name}</span>`
      }
      ${fields}
      <label class="beside"><input type="checkbox" .checked=${live(invert)} @change=${flip} /> Inside out</label>
      <button class="beside" aria-label="Delete ${name}" @click=${remove}>Delete</button>
    </div>
    ${failureView(model, `${path}.invert`)} ${motionView(model, solid, item)}`;
}

/**
 * A solid of each kind, to start from.
 * @param {ProblemJson} grid
 */
function newSolids({ lower, upper }) {
  const [width, height] = [upper[0] - lower[0], upper[1] - lower[1]];
  const short = (/** @type {number} */ value) => rounded(value, width);
  const at = (/** @type {number} */ x, /** @type {number} */ y) => [
    short(lower[0] + x * width),
    short(lower[1] + y * height),
  ];
  const wave = `${short(0.05 * height)}*sin(2*pi*x/${short(width)})`;
  return {
    circle: { circle: { center: at(0.7, 0.7), radius: short(0.1 * Math.min(width, height)) } },
    polygon: { polygon: [at(0.6, 0.22), at(0.85, 0.28), at(0.7, 0.45)] },
    "level set": { level_set: `y - (${at(0, 0.1)[1]} + ${wave})` },
  };
}

/** @param {LabContext} lab */
export function solidsView(lab) {
  const { model, state } = lab;
  /** @type {ProblemJson[]} */
  const solids = model.file.solids ?? [];
  return html`<fieldset>
    <legend tabindex="-1">Solids</legend>
    ${solids.map((solid, item) => solidView(lab, solid, item))}
    <div class="actions">
      ${Object.entries(newSolids(state.scene.problem.grid)).map(
        ([kind, solid]) =>
          html`<button @click=${() => shapes.addSolid(model, solid)}>Add ${kind}</button>`,
      )}
    </div>
    <p class="note" id="nudging">
      Draw with the tools above the picture. On a solid’s name, the arrow keys move it, and with
      Shift they resize it.
    </p>
  </fieldset>`;
}
