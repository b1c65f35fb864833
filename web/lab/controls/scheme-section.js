// The scheme's options, folded away.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { choicesOf, fluxOf } from "../../api/description.js";
import { variedKeys } from "../model/schemes.js";
import { blendField } from "./blend-field.js";
import { optionsView } from "./choice.js";
import { failureAt, failureView } from "./fields.js";
import { BLEND_PARAMETERS, blendWithGrid, parameterView, schemeParameter } from "./parameters.js";
import { choiceLabel } from "./words.js";

/** @import { LabContext } from "../model/context.js" */

/** @type {Record<string, string>} */
const HINTS = {
  order: "First order holds a value in each cell. Second order adds a slope.",
  cfl_cell: "The smallest cell’s time step needs no stabilizer, but is α times as long.",
  limiter:
    "At second order it trims slopes so that shocks do not ring. Minmod trims the most, and superbee the least.",
  flux: "How a face’s two values make its flow. Godunov’s solves their Riemann problem exactly.",
  integrator: "At second order: two stages, or one from values predicted at the half step.",
  low_mach: "Below Mach 0.3, it removes most of the drag that the scheme itself makes.",
  weights: "How much of itself a cell lends to each neighborhood that holds it.",
  neighborhood: "Where a small cell looks for the cells that it is averaged with.",
  premerge: "Whether the state is also averaged before it is updated.",
  indicator: "UM-SRD’s η is the update over ε plus the update, or the update itself.",
};

const TARGET = schemeParameter(
  "",
  "Target fraction",
  "target_fraction",
  "A cell below this size gets a neighborhood of at least this size.",
);

/**
 * @param {string} name
 * @param {string} label
 * @param {LabContext} lab
 * @param {string[]} choices
 */
function choiceView(name, label, lab, choices = choicesOf(lab.state.scene.problem, name)) {
  const { model } = lab;
  const { scene } = lab.state;
  const key = `scheme.${name}`;
  const labelOf = (/** @type {string} */ choice) => choiceLabel(name, choice);
  const chosen = name === "flux" ? fluxOf(scene.problem) : scene.problem.scheme[name];
  const isVaried = variedKeys(scene.schemes).some((one) => one === name);
  const failure = failureAt(model, key);
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    model.set({ [key]: target.value }, key);
  return html`<div class="field">
    <label for=${key}>${label}</label>
    <select id=${key} aria-describedby="${key}-hint ${key}-failure" @change=${choose}>
      ${guard([scene.problem, failure], () => optionsView(choices, chosen, labelOf))}
    </select>
    <p class="hint" id="${key}-hint">${HINTS[name]}${isVaried ? " A panel’s own choice overrides this." : ""}</p>
    ${failureView(model, key)}
  </div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { scene } = lab.state;
  const isGas = scene.problem.equation.type === "euler";
  return html`<div class="parameters folded">
    ${choiceView("flux", "Flux", lab)}
    ${choiceView("order", "Order", lab)}
    ${choiceView("cfl_cell", "Time step set by", lab)}
    ${choiceView("limiter", "Limiter", lab)}
    ${choiceView("integrator", "Integrator", lab)}
    ${isGas ? choiceView("low_mach", "Correction for slow gas", lab, ["false", "true"]) : undefined}
    ${choiceView("weights", "Weights", lab)}
    ${choiceView("neighborhood", "Neighborhood", lab)}
    ${parameterView(TARGET, lab)}
    ${choiceView("premerge", "Pre-merging", lab)}
    ${choiceView("indicator", "Indicator", lab)}
    ${BLEND_PARAMETERS.map((one) => (blendWithGrid(lab).includes(one) ? undefined : parameterView(one, lab)))}
    ${blendField(lab)}
  </div>`;
}

/** @type {import("../model/context.js").Section} */
export const schemeSection = {
  id: "scheme",
  title: "Scheme options",
  view,
  styles: css`.blend { grid-column: 1 / -1; }`,
};
