// The settings in which panels differ: a row for each, with a control for each panel.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { choicesOf, stabilizerOf } from "../../api/description.js";
import { colorOf } from "../../views/common/theme.js";
import { valueIn } from "../../worker/panel-labels.js";
import { enclosed, PANEL_KEYS, withChanges } from "../../worker/scheme-text.js";
import { differingIn, fieldKey, MENU, reviseSchemes, variedKeys } from "../model/schemes.js";
import { optionsView } from "./choice.js";
import { failureView, fieldView } from "./fields.js";
import { choiceLabel } from "./words.js";

/** @import { PanelKey } from "../../worker/scheme-text.js" */
/** @import { LabContext } from "../model/context.js" */
/** @typedef {{target: HTMLSelectElement}} Choice */

const ORIGIN = "panel-settings";

/** @type {Record<PanelKey, string>} */
const NAMES = {
  stabilizer: "Stabilizer",
  flux: "Flux",
  order: "Order",
  limiter: "Limiter",
  integrator: "Integrator",
  cfl: "CFL number",
  cells: "Cells",
  weights: "Weights",
  neighborhood: "Neighborhood",
  blend: "Blend s",
};

const styles = css`
  .varied { margin: 0 0 0.4em; font: 0.8125em var(--sans); }
  .varied > p { display: flex; align-items: center; gap: 0.3em; min-height: 1.9em; margin: 0; color: var(--muted); }
  .varied > p button { width: 1.9em; min-height: 1.9em; padding: 0; border-color: transparent; font-size: 1em; }
  /* A row wraps before a menu is cut, since two choices may differ only in their last word. */
  .varied > div { display: flex; flex-wrap: wrap; gap: 0.3em; }
  .varied > div > div { display: flex; flex: 1 1 6.5em; align-items: start; gap: 0.25em; }
  .varied > div > div:has(.code) { flex-basis: 100%; }
  .varied svg { flex: none; width: 0.75em; height: 2.2em; }
  .varied select { flex: 1 0 auto; }
  .varied .field { flex: 1; width: 0; }
  .varied :is(select, input[type="text"]) { min-height: 2.2em; padding: 0 0.2em; }
  .varied .field label { position: absolute; width: 1px; overflow: hidden; clip-path: inset(50%); }
  .varied .field :is(.failure, .discard button) { font-size: 1em; }
`;

/**
 * @param {LabContext} lab
 * @param {PanelKey} key
 * @param {number} panel
 */
function controlView({ model, state: { scene } }, key, panel) {
  const label = `${NAMES[key]} in panel ${panel + 1}`;
  const value = valueIn(key, scene.problem, scene.schemes[panel]);
  /** @type {(text: string, origin: string) => unknown} An empty field gives the problem's value. */
  const set = (text, origin) =>
    reviseSchemes(
      model,
      (schemes, problem) =>
        schemes.map((scheme, i) =>
          i === panel ? withChanges(scheme, { [key]: text || undefined }, problem) : scheme,
        ),
      origin,
    );
  if (key === "cfl" || key === "cells" || key === "blend") {
    const id = fieldKey(panel, key);
    const isFormula = key === "blend";
    const enter = (/** @type {string} */ text) => set(isFormula ? enclosed(text) : text, id);
    return fieldView(model, { key: id, label, text: value, enter, kind: isFormula ? "code" : "" });
  }
  const options =
    key === "stabilizer"
      ? optionsView(MENU, value, (name) => stabilizerOf(name).label)
      : optionsView(choicesOf(scene.problem, key), value, (name) => choiceLabel(key, name));
  return html`<select aria-label=${label}
    @change=${(/** @type {Choice} */ { target }) => set(target.value, ORIGIN)}>${options}</select>`;
}

/**
 * @param {LabContext} lab
 * @param {PanelKey} key
 */
function rowView(lab, key) {
  const { model, state, palette } = lab;
  const remove = (/** @type {{target: HTMLElement}} */ { target }) => {
    // This button goes, and the focus must not go with it.
    const menu = target.closest(".side")?.querySelector('[aria-label="Compare by"]');
    /** @type {HTMLElement} */ (menu).focus({ preventScroll: true });
    reviseSchemes(model, (schemes, problem) =>
      schemes.map((scheme) => withChanges(scheme, { [key]: undefined }, problem)),
    );
  };
  const label = `${NAMES[key]}: use the problem’s in every panel`;
  return html`<div class="varied">
    <p>
      ${NAMES[key]}, by panel
      ${key === "stabilizer" ? "" : html`<button aria-label=${label} title=${label} @click=${remove}>×</button>`}
    </p>
    <div>
      ${state.scene.panels.map(
        ({ role }, panel) => html`<div>
          <svg viewBox="0 0 12 12" aria-hidden="true"><circle cx="6" cy="6" r="5" fill=${colorOf(palette, role)} /></svg>
          ${controlView(lab, key, panel)}
        </div>`,
      )}
    </div>
  </div>`;
}

/**
 * A menu that acts once, and goes back to its name.
 * @param {string} name
 * @param {readonly PanelKey[]} keys
 * @param {(key: PanelKey) => unknown} act
 */
function menuView(name, keys, act) {
  const choose = (/** @type {Choice} */ { target }) => {
    const key = keys[target.selectedIndex - 1];
    target.selectedIndex = 0;
    if (key) act(key);
  };
  return html`<select aria-label=${name} @change=${choose}>
    <option value="" .selected=${live(true)}>${name}…</option>
    ${keys.map((key) => html`<option value=${key}>${NAMES[key]}</option>`)}
  </select>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { model, state } = lab;
  const varied = variedKeys(state.scene.schemes);
  // With no cell to stabilize, the row would only puzzle.
  const hasStabilizers = state.scene.panels.some(
    ({ geometry, stabilizer }, _, [first]) =>
      geometry.cut_cells.length > 0 || stabilizer !== first.stabilizer,
  );
  const others = PANEL_KEYS.filter((key) => key !== "stabilizer" && !varied.includes(key));
  const compare = (/** @type {PanelKey} */ key) =>
    reviseSchemes(model, (schemes, problem) => differingIn(key, schemes, problem), ORIGIN);
  const add = (/** @type {PanelKey} */ key) =>
    reviseSchemes(model, (schemes, problem) => {
      const last = withChanges(
        schemes[schemes.length - 1],
        { [key]: enclosed(valueIn(key, problem)) },
        problem,
      );
      return schemes.with(-1, last);
    });
  return html`<div class="options">
      ${menuView("Compare by", PANEL_KEYS, compare)}
      ${state.scene.panels.length > 1 ? menuView("Also vary", others, add) : undefined}
    </div>
    ${varied.map((key) => rowView(lab, key))} ${varied.length > 0 && hasStabilizers ? rowView(lab, "stabilizer") : undefined}
    ${failureView(model, ORIGIN)}`;
}

/** @type {import("../model/context.js").Part} */
export const panelSettingsPart = {
  id: "schemes",
  // Left alone during playback, so that an open menu survives it.
  view: (lab) =>
    guard([lab.state.scene.problem, lab.model.failure, lab.model.typed, lab.palette], () =>
      view(lab),
    ),
  styles,
};
