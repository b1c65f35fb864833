// Chooses what the panels show, and on what scale.

import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { fieldTitle } from "../../views/common/labels.js";
import { widen } from "../../views/common/ranges.js";
import { isOverlaid } from "../../views/panels/line-composition.js";
import { availableQuantity } from "../../worker/protocol.js";
import { optionsView, toggleView } from "./choice.js";

/** @import { LabContext } from "../model/context.js" */
/** @typedef {{target: HTMLSelectElement}} Choice */

/** @type {Record<string, string>} */
const QUANTITIES = { value: "Value", change: "Change since the start", error: "Error" };
/** @type {Record<string, string>} */
const SCALES = { automatic: "Automatic", follow: "Follows the flow", fixed: "Fixed" };

/** @param {LabContext} lab */
function scaleView({ model, state: { view } }) {
  const { range, follow } = view;
  const choose = (/** @type {Choice} */ { target: { value } }) => {
    const [low, high] = widen(model.state?.range ?? [0, 1]);
    // Rounded to a hundredth of the range, so that the ends can be read and typed.
    const unit = 10 ** Math.floor(Math.log10((high - low) / 100));
    const short = (/** @type {number} */ end) =>
      Number((unit * Math.round(end / unit)).toPrecision(15));
    model.show({
      follow: value === "follow",
      range: value === "fixed" ? [short(low), short(high)] : undefined,
    });
  };
  /** @type {(ends: [number, number], end: number) => unknown} */
  const endView = (ends, end) => {
    const enter = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      const [low, high] = ends.with(end, Number(target.value.replace("−", "-") || NaN));
      const isRange = Number.isFinite(high - low) && low < high;
      target.setCustomValidity(isRange ? "" : "Give two numbers, with the lower one first.");
      if (target.reportValidity()) model.show({ range: [low, high] });
    };
    return html`<input type="text" aria-label="${end ? "Top" : "Bottom"} of the scale"
      .value=${live(String(ends[end]))} @change=${enter} />`;
  };
  const chosen = range ? "fixed" : follow ? "follow" : "automatic";
  return html`<div>
      <label for="scale">Scale</label>
      <select id="scale" @change=${choose}>${optionsView(Object.keys(SCALES), chosen, (name) => SCALES[name])}</select>
    </div>
    ${range && html`<div>${endView(range, 0)} to ${endView(range, 1)}</div>`}`;
}

/**
 * @param {LabContext} lab
 * @param {string} field
 * @param {string} wanted A quantity.
 */
function showField({ model, state: { scene } }, field, wanted) {
  const quantity = /** @type {LabContext["state"]["view"]["quantity"]} */ (wanted);
  // A fixed scale is that of one field and quantity.
  model.show({ field, quantity: availableQuantity(scene, field, quantity), range: undefined });
}

/** @param {LabContext} lab */
export function fieldMenu(lab) {
  const { scene, view } = lab.state;
  const titleOf = (/** @type {string} */ name) =>
    scene.fieldNames.length === 1 && name === "u" ? name : fieldTitle(name);
  return guard(
    [scene.problem, view],
    () => html`<label for="field">Field</label>
      <select id="field" @change=${(/** @type {Choice} */ { target }) => showField(lab, target.value, view.quantity)}>
        ${optionsView([...scene.fieldNames, ...scene.derivedNames], view.field, titleOf)}
      </select>`,
  );
}

/** @param {LabContext} lab */
function controlsView(lab) {
  const { scene, view, focus } = lab.state;
  const hasExact = (/** @type {string} */ field) => scene.exactFields.includes(field);
  const isLine = scene.geometry.dimension === 1;
  const quantities = ["value", "change", ...(hasExact(view.field) ? ["error"] : [])];
  return html`<div class="options">
    ${lab.leading?.includes("field") ? undefined : html`<div>${fieldMenu(lab)}</div>`}
    ${focus && !isOverlaid(lab.state) ? toggleView(lab, "closeUp", "Close-up") : undefined}
    <div>
      <label for="quantity">Show</label>
      <select id="quantity" @change=${(/** @type {Choice} */ { target }) => showField(lab, view.field, target.value)}>
        ${optionsView(quantities, view.quantity, (name) => QUANTITIES[name])}
      </select>
    </div>
    ${scaleView(lab)}
    ${
      isLine
        ? html`<div class="pair">
            ${scene.panels.length > 1 ? toggleView(lab, "overlay", "One plot") : undefined}
            ${toggleView(lab, "spaceTime", "x–t diagram")}
          </div>`
        : undefined
    }
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const viewControlsPart = {
  id: "view",
  // Left alone between changes of view, so that an open menu survives playback.
  view: (lab) => guard([lab.state.scene.problem, lab.state.view], () => controlsView(lab)),
};
