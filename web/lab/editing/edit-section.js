// The problem's data as fields, folded away. While it is unfolded, the pictures can be drawn on.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { equationOf } from "../../api/description.js";
import { InputError } from "../../api/errors.js";
import { fieldSymbol, titleOf } from "../../views/common/labels.js";
import { measuredField } from "../../worker/protocol.js";
import { optionsView } from "../controls/choice.js";
import { fieldView } from "../controls/fields.js";
import { namedParameter, parameterView } from "../controls/parameters.js";
import { forcesView } from "./force-fields.js";
import { smallCellsView, solidsView } from "./geometry-fields.js";
import { riemannView } from "./riemann-fields.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { LabContext } from "../model/context.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** @type {Record<string, string>} For the coefficients whose names do not say enough. */
const LABELS = {
  stream_function: "Stream function ψ",
  gamma: "Heat ratio γ",
  manning: "Manning’s n",
};
/** @type {Record<string, {label: string, start: string}>} How an alternative is offered. */
const ALTERNATIVES = { stream_function: { label: "Flow given by", start: "y" } };
const NEW_PARAMETER = "new-parameter";

/** @type {(model: LabModel, key: string, label: string, value: unknown, narrow?: boolean) => unknown} */
const formulaView = (model, key, label, value = "", narrow = false) =>
  fieldView(model, { key, label, text: String(value), kind: narrow ? "code narrow" : "code wide" });

/**
 * The choice between a coefficient and the one that it replaces, which comes back as its default.
 * @param {LabModel} model
 * @param {import("../../api/types.js").Coefficient} coefficient
 */
function alternativeView(model, { name, alternative_to: usual }) {
  const { label, start } = ALTERNATIVES[name] ?? { label: "Given by", start: "0" };
  const choose = (/** @type {{target: HTMLSelectElement}} */ { target: { value } }) =>
    model.set({
      [`equation.${usual}`]: "null",
      [`equation.${name}`]: value === name ? start : "null",
    });
  return html`<div class="field narrow">
    <label for="choose-${name}">${label}</label>
    <select id="choose-${name}" @change=${choose}>
      ${optionsView([usual, name], name in model.file.equation ? name : usual, titleOf)}
    </select>
  </div>`;
}

/** @param {LabContext} lab */
function equationView({ model, state }) {
  const { type: _, ...given } = model.file.equation;
  const coefficients = equationOf(state.scene.problem)?.coefficients ?? [];
  const fields = Object.entries(given).map(([name, value]) => {
    const label = LABELS[name] ?? titleOf(name);
    const constant = coefficients.find((one) => one.name === name)?.is_constant;
    if (value?.grid !== undefined) return html`<p class="note">The bed comes from a grid.</p>`;
    if (!Array.isArray(value))
      return formulaView(model, `equation.${name}`, label, value, constant);
    return value.map((entry, axis) => {
      const along = value.length > 1 ? ` along ${"xy"[axis]}` : "";
      return formulaView(model, `equation.${name}[${axis}]`, label + along, entry, constant);
    });
  });
  return [
    coefficients.map((one) => (one.alternative_to ? alternativeView(model, one) : "")),
    fields,
  ];
}

/**
 * The values of the sides that have any, such as a discharge.
 * @param {LabModel} model
 */
function boundaryView(model) {
  return Object.entries(model.file.boundary).flatMap(([side, condition]) => {
    const { type, ...values } = typeof condition === "object" ? condition : { type: condition };
    return Object.entries(values).map(([name, value]) => {
      const label = `${titleOf(side)} ${type}${name === "value" ? "" : ` ${fieldSymbol(name)}`}`;
      return formulaView(model, `boundary.${side}.${name}`, label, value);
    });
  });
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

/**
 * A problem with no formulas is left with a uniform state.
 * @param {LabModel} model
 * @param {boolean} hasFormulas
 */
function tableView(model, hasFormulas) {
  const remove = async () => {
    const first = await model.enqueue(() => model.runs.sessions[0].call("firstState"));
    model.set(hasFormulas ? { "initial.table": "null" } : { initial: JSON.stringify(first) });
  };
  return html`<p class="note">
    The run starts from a table.${hasFormulas ? " The initial formulas serve only the sides." : ""}
    <button @click=${remove}>Remove the table</button>
  </p>`;
}

/** @param {LabContext} lab */
function dataView(lab) {
  const { model, state } = lab;
  const { initial = {}, riemann, exact, end_time, steps } = model.file;
  const field = measuredField(state.scene.fieldNames, state.view.field);
  const given = state.scene.fieldNames.filter((name) => name in initial);
  return html`${riemann && riemannView(lab)}<fieldset>
    <legend>Formulas</legend>
    ${initial.table && tableView(model, given.length > 0)}
    <div class="row">
      ${given.map((name) =>
        formulaView(model, `initial.${name}`, `Initial ${fieldSymbol(name)}`, initial[name]),
      )}
    </div>
    <div class="row">${equationView(lab)}</div>
    <div class="row">${boundaryView(model)}</div>
    <div class="row">
      ${riemann ? undefined : formulaView(model, `exact.${field}`, `Exact ${fieldSymbol(field)}, if known`, exact?.[field])}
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
  const enter = (/** @type {string} */ text) => {
    const [, name, value] = text.match(/^(\w+)\s*=\s*(\S.*)$/) ?? [];
    const alter = (/** @type {ProblemJson} */ file) => {
      if (!name) throw new InputError("", "Write a name and a value, such as k = 2.");
      const number = Number.isFinite(Number(value)) ? Number(value) : value;
      file.parameters = { ...file.parameters, [name]: number };
    };
    model.editor.edit(alter, { origin: NEW_PARAMETER });
  };
  return html`<fieldset>
    <legend>Named parameters</legend>
    ${above.length > 0 ? html`<p class="note">Set with the other parameters: ${settings.join(", ")}.</p>` : ""}
    <div class="parameters folded">
      ${folded.map((name) => parameterView(namedParameter(name), lab))}
      ${fieldView(model, { key: NEW_PARAMETER, label: "New parameter", text: "", placeholder: "k = 2", enter })}
    </div>
  </fieldset>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const geometryView = lab.state.scene.geometry.dimension === 1 ? smallCellsView : solidsView;
  return html`<div class="edit">${geometryView(lab)} ${dataView(lab)} ${forcesView(lab)} ${parametersView(lab)}</div>`;
}

/** @type {import("../model/context.js").Section} */
export const editSection = {
  id: "edit",
  title: "Edit the problem",
  // Left alone between edits, so that an open menu survives playback.
  view: (lab) => {
    const { file, failure, typed, sketch, editor } = lab.model;
    return guard(
      [file, failure, typed, sketch, editor.busy, lab.state.view, lab.offers("parameters")],
      () => view(lab),
    );
  },
  styles: css`
    .edit fieldset { min-width: 0; margin: 0.8em 0 0; padding: 0; border: 0; }
    .edit legend { padding: 0; font: italic 1em var(--serif); }
    .edit .row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0.2em 0.7em; margin-bottom: 0.3em; }
    .edit .motion { margin-bottom: 0.6em; }
    .edit .motion .field { flex-basis: 8em; }
    .edit .motion summary { padding: 0.3em 0; font: 0.8125em / 1.5 var(--sans); color: var(--muted); cursor: pointer; }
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
