// Chooses what the panels show.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { fieldTitle } from "../../views/common/labels.js";
import { optionsView } from "./choice.js";

/** @type {Record<string, string>} */
const QUANTITIES = { value: "Value", change: "Change since the start", error: "Error" };

/** @typedef {{target: HTMLSelectElement}} Choice */

/** @param {import("../model/context.js").LabContext} lab */
function controlsView({ model, state: { scene, view, focus } }) {
  const hasExact = (/** @type {string} */ field) => scene.problem.exact?.[field] !== undefined;
  const quantities = ["value", "change", ...(hasExact(view.field) ? ["error"] : [])];
  const chooseField = (/** @type {Choice} */ { target: { value: field } }) =>
    model.show(
      view.quantity === "error" && !hasExact(field) ? { field, quantity: "value" } : { field },
    );
  const chooseQuantity = (/** @type {Choice} */ { target }) =>
    model.show({ quantity: /** @type {typeof view.quantity} */ (target.value) });
  const toggleCloseUp = () => model.show({ closeUp: !view.closeUp });
  return html`<div class="view-controls">
    <div>
      <label for="field">Field</label>
      <select id="field" @change=${chooseField}>${optionsView([...scene.fieldNames, ...scene.derivedNames], view.field, (name) => (scene.fieldNames.length === 1 && name === "u" ? name : fieldTitle(name)))}</select>
    </div>
    <div>
      <label for="quantity">Show</label>
      <select id="quantity" @change=${chooseQuantity}>${optionsView(quantities, view.quantity, (name) => QUANTITIES[name])}</select>
    </div>
    <div ?hidden=${!focus}>
      <input id="close-up" type="checkbox" .checked=${view.closeUp} @change=${toggleCloseUp} />
      <label for="close-up">Close-up</label>
    </div>
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const viewControlsPart = {
  id: "view",
  // Left alone between changes of view, so that an open menu survives playback.
  view: (lab) => guard([lab.state.scene, lab.state.view], () => controlsView(lab)),
  styles: css`
    .view-controls {
      display: flex; flex-wrap: wrap; gap: 0.4em 1.4em; margin-bottom: 0.5em;
      font: 0.875em var(--sans);
    }
    .view-controls > div:not([hidden]) { display: flex; align-items: center; gap: 0.5em; }
    .view-controls label { color: var(--muted); }
    .view-controls select { min-height: 2.2em; padding: 0 0.3em; }
  `,
};
