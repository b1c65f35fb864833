// The scheme's options, folded away.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { offeredFor } from "../../api/description.js";
import { titleOf } from "../../views/common/labels.js";
import { optionsView } from "./choice.js";
import { failureAt, failureView } from "./fields.js";
import {
  BLEND_PARAMETERS,
  parameterView,
  schemeParameter,
  showsBlendParameters,
} from "./parameters.js";

/** @import { LabContext } from "../model/context.js" */

/** @type {Record<string, string>} For the choices whose names do not say enough. */
const CHOICE_LABELS = {
  "order.1": "First",
  "order.2": "Second",
  "limiter.mc": "MC",
  "premerge.active": "Once, if active",
  "premerge.all": "Once, everywhere",
  "premerge.none": "Never",
};

/**
 * @param {string} name
 * @param {string} label
 * @param {LabContext} lab
 * @param {string[]} choices
 */
function choiceView(name, label, lab, choices = offeredFor(lab.state.scene.problem).choices[name]) {
  const { model } = lab;
  const { scene } = lab.state;
  const key = `scheme.${name}`;
  const labelOf = (/** @type {string} */ choice) =>
    CHOICE_LABELS[`${name}.${choice}`] ?? titleOf(choice);
  const failure = failureAt(model, key);
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    model.set({ [key]: target.value }, key);
  return html`<div>
    <label for=${key}>${label}</label>
    <select id=${key} aria-describedby="${key}-failure" @change=${choose}>
      ${guard([scene, failure], () => optionsView(choices, scene.problem.scheme[name], labelOf))}
    </select>
    ${failureView(model, key)}
  </div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { scene } = lab.state;
  return html`<div class="parameters folded">
    ${choiceView("order", "Order", lab, ["1", "2"])}
    ${choiceView("limiter", "Limiter, at second order", lab)}
    ${choiceView("weights", "Weights", lab)}
    ${choiceView("neighborhood", "Neighborhood", lab)}
    ${parameterView(schemeParameter("", "Target fraction", "target_fraction"), lab)}
    ${choiceView("premerge", "Pre-merging", lab)}
    ${choiceView("indicator", "Indicator", lab)}
    ${showsBlendParameters(scene) ? undefined : BLEND_PARAMETERS.map((one) => parameterView(one, lab))}
  </div>`;
}

/** @type {import("../model/context.js").Section} */
export const schemeSection = { id: "scheme", title: "Scheme options", view };
