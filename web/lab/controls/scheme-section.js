// The scheme's options, folded away.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { optionsView } from "./choice.js";
import { failureAt, failureView } from "./fields.js";
import {
  BLEND_PARAMETERS,
  parameterView,
  schemeParameter,
  showsBlendParameters,
} from "./parameters.js";

/** @typedef {import("../model/context.js").LabContext} LabContext */

/**
 * @param {string} name
 * @param {string} label
 * @param {Record<string, string>} options
 * @param {LabContext} lab
 */
function choiceView(name, label, options, { model, state: { scene } }) {
  const key = `scheme.${name}`;
  const failure = failureAt(model, key);
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    model.set({ [key]: target.value }, key);
  return html`<div>
    <label for=${key}>${label}</label>
    <select id=${key} aria-describedby="${key}-failure" @change=${choose}>
      ${guard([scene, failure], () => optionsView(options, scene.problem.scheme[name]))}
    </select>
    ${failureView(model, key)}
  </div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { scene } = lab.state;
  const limiters = { mc: "MC", minmod: "Minmod", none: "None" };
  const weights = {
    monotone: "Monotone",
    merge: "Merge",
    original: "Original",
    weighted: "Weighted",
  };
  const neighborhoods = {
    normal: "Normal",
    central: "Central",
    ...(scene.geometry.dimension === 1 && { left: "Left", right: "Right" }),
  };
  const premerging = {
    active: "Once, if active",
    all: "Once, everywhere",
    none: "Never",
    "every-step": "Every step",
  };
  const indicators = { normalized: "Normalized", unnormalized: "Unnormalized" };
  return html`<div class="parameters folded">
    ${choiceView("order", "Order", { 1: "First", 2: "Second" }, lab)}
    ${choiceView("limiter", "Limiter, at second order", limiters, lab)}
    ${choiceView("weights", "Weights", weights, lab)}
    ${choiceView("neighborhood", "Neighborhood", neighborhoods, lab)}
    ${parameterView(schemeParameter("", "Target fraction", "target_fraction"), lab)}
    ${choiceView("premerge", "Pre-merging", premerging, lab)}
    ${choiceView("indicator", "Indicator", indicators, lab)}
    ${showsBlendParameters(scene) ? undefined : BLEND_PARAMETERS.map((one) => parameterView(one, lab))}
  </div>`;
}

/** @type {import("../model/context.js").Section} */
export const schemeSection = { id: "scheme", title: "Scheme options", view };
