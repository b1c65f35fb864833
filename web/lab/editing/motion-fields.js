// How a solid moves: by formulas in t, or as a free body.
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { failureView, fieldView } from "../controls/fields.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { LabModel } from "../model/lab-model.js" */

const LABELS = { x: "Shift in x", y: "Shift in y", angle: "Turn, in degrees" };
/** A new body's. It is some times that of the presets' gas and water. */
const DENSITY = 5;

/**
 * A motion that does nothing is taken out, since some problems allow none.
 * @param {ProblemJson} solid
 * @param {string} part
 * @param {string} text
 */
function setMotion(solid, part, text) {
  solid.motion = { ...solid.motion, [part]: text || 0 };
  if (Object.values(solid.motion).every((value) => Number(value) === 0)) delete solid.motion;
}

/**
 * @param {LabModel} model
 * @param {ProblemJson} solid
 * @param {number} item
 */
export function motionView(model, { motion, body }, item) {
  const path = `solids[${item}]`;
  const partView = (/** @type {string[]} */ [part, label]) => {
    const key = `${path}.motion.${part}`;
    const enter = (/** @type {string} */ text) =>
      model.editor.edit((file) => setMotion(file.solids[item], part, text), { origin: key });
    return fieldView(model, { key, label, text: String(motion?.[part] ?? 0), enter, kind: "code" });
  };
  const free = () =>
    model.set(
      { [`${path}.body`]: JSON.stringify(body ? null : { density: DENSITY }) },
      `${path}.body`,
    );
  const [measure, label] =
    body?.mass === undefined ? ["density", "Its density"] : ["mass", "Its mass"];
  const isTyped = Object.keys(model.typed).some((key) => key.startsWith(`${path}.motion`));
  return html`<details class="motion" ?open=${Boolean(motion || body) || isTyped}>
    <summary>Motion of solid ${item + 1}</summary>
    <div class="row">${Object.entries(LABELS).map(partView)}</div>
    <div class="row">
      <label class="beside"><input type="checkbox" .checked=${live(Boolean(body))} @change=${free} /> Free body</label>
      ${body && fieldView(model, { key: `${path}.body.${measure}`, label, text: String(body[measure]), kind: "code narrow" })}
    </div>
    ${failureView(model, `${path}.body`)}
    <p class="note">
      ${body ? "The fluid moves it. The formulas in t give its start." : "Write formulas in t, such as 0.1*sin(5*t)."}
    </p>
  </details>`;
}
