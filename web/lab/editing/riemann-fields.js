// The two states of a Riemann problem, and the jump between them.
import { html } from "lit";
import { equationOf } from "../../api/description.js";
import { fieldSymbol, titleOf } from "../../views/common/labels.js";
import { fieldView } from "../controls/fields.js";

/** @param {import("../model/context.js").LabContext} lab */
export function riemannView({ model, state: { scene } }) {
  const { riemann } = model.file;
  const optional = equationOf(scene.problem)?.optional_fields ?? [];
  const isPlane = scene.geometry.dimension === 2;
  /** @type {(key: string, label: string, value: unknown) => unknown} */
  const field = (key, label, value) =>
    fieldView(model, { key: `riemann.${key}`, label, text: String(value), kind: "code" });
  const stateView = (/** @type {"left" | "right"} */ side) =>
    scene.fieldNames
      .filter((name) => name in riemann[side] || optional.includes(name))
      .map((name) =>
        field(`${side}.${name}`, `${titleOf(side)} ${fieldSymbol(name)}`, riemann[side][name] ?? 0),
      );
  const position = Array.isArray(riemann.position)
    ? [0, 1].map((axis) =>
        field(`position[${axis}]`, `Jump at ${"xy"[axis]}`, riemann.position[axis]),
      )
    : field("position", "Jump at x", riemann.position);
  // The lab shows any refusal.
  const rewrite = () => model.editor.editFormulas(() => {}).catch(() => {});
  return html`<fieldset>
    <legend>Riemann problem</legend>
    <div class="row">${stateView("left")}</div>
    <div class="row">${stateView("right")}</div>
    <div class="row">${position} ${isPlane ? field("angle", "Angle, in degrees", riemann.angle ?? 0) : undefined}</div>
    <p class="note">
      ${isPlane ? "The velocity u is across the jump." : ""}
      ${
        scene.exactFields.length > 0
          ? "The exact solution follows these states. It knows nothing of the sides, or of a solid in the way."
          : "With friction, a bed or coefficients that vary, there is no exact solution."
      }
      <button @click=${rewrite}>Write as formulas</button>
    </p>
  </fieldset>`;
}
