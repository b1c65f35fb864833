// The problem's data as fields, folded away. While it is unfolded, the pictures can be drawn on.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { InputError } from "../../api/errors.js";
import { fieldSymbol } from "../../views/common/labels.js";
import { optionsView } from "../controls/choice.js";
import { failureView, fieldView } from "../controls/fields.js";
import { namedParameter, parameterView } from "../controls/parameters.js";
import { smallCellsView, solidsView } from "./geometry-fields.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { LabContext } from "../model/context.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** @type {Record<string, string>} */
const COEFFICIENTS = {
  stream_function: "Stream function ψ",
  bed: "Bed",
  gravity: "Gravity",
  gamma: "Heat ratio γ",
};
const CONSTANTS = ["equation.gravity", "equation.gamma"];
const NEW_PARAMETER = "new-parameter";

/** @type {(model: LabModel, key: string, label: string, value: unknown) => unknown} */
const formulaView = (model, key, label, value = "") => {
  const kind = CONSTANTS.includes(key) ? "code narrow" : "code wide";
  return fieldView(model, { key, label, text: String(value), kind });
};

/**
 * The choice between a velocity and a stream function. Each starts as a flow along x.
 * @param {LabModel} model
 */
function flowChoiceView(model) {
  const chosen = model.file.equation.velocity ? "velocity" : "stream_function";
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target: { value } }) =>
    model.set({ [`equation.${value}`]: value === "velocity" ? "[1, 0]" : "y" });
  return html`<div class="field narrow">
    <label for="flow">Flow given by</label>
    <select id="flow" @change=${choose}>
      ${optionsView({ velocity: "Velocity", stream_function: "Stream function" }, chosen)}
    </select>
  </div>`;
}

/** @param {LabContext} lab */
function equationView({ model, state }) {
  const { type, velocity = [], ...others } = model.file.equation;
  const plane = state.scene.geometry.dimension === 2;
  return [
    type === "advection" && plane ? flowChoiceView(model) : undefined,
    velocity.map((/** @type {unknown} */ value, /** @type {number} */ axis) => {
      const label = plane ? `Velocity along ${"xy"[axis]}` : "Velocity";
      return formulaView(model, `equation.velocity[${axis}]`, label, value);
    }),
    Object.entries(others).map(([name, value]) =>
      formulaView(model, `equation.${name}`, COEFFICIENTS[name] ?? name, value),
    ),
  ];
}

/** @param {LabModel} model */
export function removedExactView({ editor }) {
  const { removed } = editor;
  if (!removed) return undefined;
  const fed = Object.values(removed.boundary).includes("exact");
  const restore = () => editor.edit((file) => Object.assign(file, removed));
  return html`<p class="note">
    The problem has changed, so its exact solution was removed, and the errors with it.
    ${fed ? "The sides that it fed now hold the initial data." : ""}
    <button @click=${restore}>It still holds</button>
  </p>`;
}

/** @param {LabContext} lab */
function dataView(lab) {
  const { model, state } = lab;
  const { initial, exact, end_time, steps } = model.file;
  const { field } = state.view;
  const given = state.scene.fieldNames.filter((name) => name in initial);
  return html`<fieldset>
    <legend>Formulas</legend>
    <div class="row">
      ${given.map((name) =>
        formulaView(model, `initial.${name}`, `Initial ${fieldSymbol(name)}`, initial[name]),
      )}
    </div>
    <div class="row">${equationView(lab)}</div>
    <div class="row">
      ${formulaView(model, `exact.${field}`, `Exact ${fieldSymbol(field)}, if known`, exact?.[field])}
      ${fieldView(model, {
        key: steps === undefined ? "end_time" : "steps",
        label: steps === undefined ? "End time" : "Steps",
        text: String(steps ?? end_time),
        kind: "code narrow",
      })}
    </div>
    <div role="status">${removedExactView(model)}</div>
    <p class="note">
      Use x, y, t, pi, the parameters, and functions such as sin, exp and if(x &lt; 0.5, 1, 0).
    </p>
  </fieldset>`;
}

/** @param {LabContext} lab */
function parametersView(lab) {
  const { model, state } = lab;
  const names = Object.keys(model.file.parameters ?? {});
  const above = names.filter(
    (name) => lab.offers("parameters") && state.view.parameters.includes(name),
  );
  const folded = names.filter((name) => !above.includes(name));
  const settings = above.map((name) => `${name} = ${model.file.parameters[name]}`);
  const add = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const [, name, value] = target.value.match(/^\s*(\w+)\s*=\s*(\S.*?)\s*$/) ?? [];
    const alter = (/** @type {ProblemJson} */ file) => {
      if (!name) throw new InputError("", "Write a name and a value, such as k = 2.");
      const number = Number.isFinite(Number(value)) ? Number(value) : value;
      file.parameters = { ...file.parameters, [name]: number };
    };
    const clear = () => Object.assign(target, { value: "" });
    if (target.value) model.editor.edit(alter, { origin: NEW_PARAMETER }).then(clear, () => {});
  };
  return html`<fieldset>
    <legend>Named parameters</legend>
    ${above.length > 0 ? html`<p class="note">Set under the pictures: ${settings.join(", ")}.</p>` : ""}
    <div class="parameters folded">
      ${folded.map((name) => parameterView(namedParameter(name), lab))}
      <div class="field">
        <label for=${NEW_PARAMETER}>New parameter</label>
        <input id=${NEW_PARAMETER} type="text" placeholder="k = 2" autocomplete="off"
          autocapitalize="off" aria-describedby="${NEW_PARAMETER}-failure" @change=${add} />
        ${failureView(model, NEW_PARAMETER)}
      </div>
    </div>
  </fieldset>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const geometryView = lab.state.scene.geometry.dimension === 1 ? smallCellsView : solidsView;
  return html`<div class="edit">${geometryView(lab)} ${dataView(lab)} ${parametersView(lab)}</div>`;
}

/** @type {import("../model/context.js").Section} */
export const editSection = {
  id: "edit",
  title: "Edit the problem",
  // Left alone between edits, so that an open menu survives playback.
  view: (lab) => {
    const { file, failure, sketch, editor } = lab.model;
    return guard(
      [file, failure, sketch, editor.busy, lab.state.view, lab.offers("parameters")],
      () => view(lab),
    );
  },
  styles: css`
    .edit fieldset { min-width: 0; margin: 0.8em 0 0; padding: 0; border: 0; }
    .edit legend { padding: 0; font: italic 1em var(--serif); }
    .edit .row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0.2em 0.7em; margin-bottom: 0.3em; }
    .edit .field { flex: 1 1 5em; }
    .edit .field.wide { flex: 3 1 22em; }
    .edit .field.narrow { flex: 0 1 9.5em; }
    .edit select { display: block; width: 100%; font: 0.875em var(--sans); }
    .edit .beside {
      display: flex; align-items: center; gap: 0.3em; min-height: 2.5em; margin-top: 1.715em;
      font: 500 0.875em var(--sans);
    }
    .edit .name { justify-content: center; min-width: 7em; }
    .edit .name[aria-pressed="true"] { border-color: var(--accent); color: var(--accent); }
    .edit .note { font-size: 0.8125em; }
    .edit .note button { margin-left: 0.5em; font-size: 1em; }
  `,
};
