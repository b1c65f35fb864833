// The reference that turns forces into coefficients, and the tolerance at which they have settled.
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { failureView, fieldView } from "../controls/fields.js";

/** @import { LabModel } from "../model/lab-model.js" */

/**
 * The stream in the box's first cell. A uniform one keeps its formulas, and so follows the parameters.
 * @param {LabModel} model
 */
async function firstReference(model) {
  const first = await model.enqueue(() => model.runs.sessions[0].call("firstState"));
  const startOf = (/** @type {string} */ name) => {
    const { table, [name]: formula = "x" } = model.file.initial ?? {};
    return table || /\b[xyt]\b/.test(formula) ? first[name] : formula;
  };
  const velocity = first.u || first.v ? ["u", "v"].map(startOf) : [1, 0];
  const name = "rho" in first ? "rho" : "h";
  return { density: first[name] > 0 ? startOf(name) : 1, velocity, length: 1 };
}

/** @param {import("../model/context.js").LabContext} lab */
export function forcesView({ model, state }) {
  const { reference, steady, equation } = model.file;
  if (!state.frame.runs[0].wall && !reference && !steady?.forces) return undefined;
  const toggle = async () =>
    model.set(
      { reference: JSON.stringify(reference ? null : await firstReference(model)) },
      "reference",
    );
  /** @type {(part: string, label: string, value: unknown) => unknown} */
  const field = (part, label, value) =>
    fieldView(model, { key: `reference.${part}`, label, text: String(value), kind: "code" });
  /** @type {(part: string, label: string) => unknown} */
  const pair = (part, label) =>
    [0, 1].map((axis) =>
      field(`${part}[${axis}]`, `${label} ${"xy"[axis]}`, reference[part][axis]),
    );
  const key = "steady.forces";
  // A `steady` with no tolerance is refused.
  const settle = (/** @type {string} */ text) =>
    model.set({ [text || steady?.tolerance ? key : "steady"]: text || "null" }, key);
  return html`<fieldset>
    <legend>Forces</legend>
    <div class="row">
      ${fieldView(model, { key, label: "Stop once settled to", text: String(steady?.forces ?? ""), placeholder: "Never", enter: settle, kind: "code narrow" })}
      <label class="beside"><input type="checkbox" .checked=${live(Boolean(reference))} @change=${toggle} /> As coefficients</label>
    </div>
    ${failureView(model, "reference")}
    ${
      reference &&
      html`<div class="row">
        ${field("density", `Reference ${equation.type === "euler" ? "density" : "depth"}`, reference.density)}
        ${field("length", "Reference length", reference.length)}
      </div>
      <div class="row">${pair("velocity", "Stream along")}</div>
      <div class="row">${pair("center", "Moment about")}</div>`
    }
  </fieldset>`;
}
