// Adding a scheme, and the differences between schemes.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { composeDifferences, referenceRun } from "../../views/panels/difference-composition.js";
import { MAX_SCHEMES, reviseSchemes, withAnother } from "../model/schemes.js";
import { optionsView } from "./choice.js";

/** @import { LabContext } from "../model/context.js" */

const styles = css`
  .differences {
    display: grid; flex-shrink: 4; gap: 0.6em; min-height: 0; justify-content: center;
    grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); grid-template-rows: minmax(0, auto);
  }
  .differences > div { display: flex; flex-direction: column; min-height: 0; }
  .differences p { flex: none; margin: 0 0.7em 0 3.3em; text-align: center; }
  .differences .name { font: 600 0.9375em / 2 var(--sans); }
  .differences .note { height: 1.5em; overflow: hidden; font-size: 0.8125em; }
  .differences + .color-bar { flex: none; width: min(100%, 26em); margin-inline: auto; }
`;

/** @param {LabContext} lab */
function differenceControls({ model, state }) {
  const { scene, view } = state;
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    model.show({ reference: target.value });
  return html`<div>
    <input id="difference" type="checkbox" .checked=${Boolean(view.difference)}
      @change=${() => model.show({ difference: !view.difference })} />
    <label for="difference">Difference${view.difference ? " from" : ""}</label>
    <select aria-label="Reference scheme" ?hidden=${!view.difference} @change=${choose}>
      ${optionsView(scene.schemes, referenceRun(state).scheme, (one) => scene.panels[scene.schemes.indexOf(one)].title)}
    </select>
  </div>`;
}

/** @param {LabContext} lab */
function compareControls(lab) {
  const count = lab.state.scene.schemes.length;
  const add = (/** @type {{target: HTMLElement}} */ { target }) => {
    // This button goes once the lab is full, and the focus must not go with it.
    if (count + 1 === MAX_SCHEMES) {
      target.parentElement?.querySelector("input")?.focus({ preventScroll: true });
    }
    reviseSchemes(lab.model, (schemes, problem) => withAnother(schemes, problem));
  };
  return html`<div class="options">
    ${count > 1 && !lab.state.view.eigenvalues ? differenceControls(lab) : undefined}
    <button ?hidden=${count >= MAX_SCHEMES} @click=${add}>Add a scheme</button>
  </div>`;
}

/** @param {LabContext} lab */
function differencesView({ state, palette }) {
  if (!state.view.difference || state.view.eigenvalues || state.frame.runs.length < 2)
    return undefined;
  const { panels, colorBar } = composeDifferences(state, palette);
  return html`<div class="differences">
      ${panels.map(
        ({ title, remark, picture }) => html`<div>
          <p class="name">${title}</p>
          ${picture && html`<umsrd-plot .picture=${picture} .palette=${palette}></umsrd-plot>`}
          <p class="note">${remark}</p>
        </div>`,
      )}
    </div>
    ${colorBar && html`<umsrd-plot class="color-bar" .picture=${colorBar} .palette=${palette}></umsrd-plot>`}`;
}

/** @type {import("../model/context.js").Part} */
export const comparePart = {
  id: "schemes",
  view: (lab) => guard([lab.state.scene.problem, lab.state.view], () => compareControls(lab)),
};

/** @type {import("../model/context.js").Part} */
export const differencesPart = {
  view: (lab) => guard([lab.state, lab.palette], () => differencesView(lab)),
  styles,
};
