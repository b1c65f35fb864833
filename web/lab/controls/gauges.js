// Placing, naming and removing the problem's gauges.
import { html } from "lit";
import { rounded, span } from "../../views/common/ranges.js";
import { shownGauges } from "../../views/overlays/gauge-overlay.js";
import { diagramIn } from "../../views/panels/diagrams.js";
import { contains } from "../../views/plot/viewport.js";
import { fieldView } from "./fields.js";

/** @import { Gauge } from "../../views/overlays/gauge-overlay.js" */
/** @import { LabContext } from "../model/context.js" */

/** @type {WeakMap<object, {steps: number, plays: boolean}>} By lab, what a replay is heading for. */
const goals = new WeakMap();

/**
 * A gauge changes nothing in a run, so the run is replayed to where it was, and gives the gauge its past.
 * @param {LabContext} lab
 * @param {(gauges: Gauge[]) => void} alter
 * @param {string} [origin]
 */
async function editGauges({ model, player }, alter, origin) {
  const [earlier, plays] = [goals.get(model), player.playing];
  player.pause();
  const { frame } = await model.settled();
  const goal = { steps: frame.running ? frame.steps : Infinity, plays, ...earlier };
  goals.set(model, goal);
  const edit = (/** @type {import("../../api/types.js").ProblemJson} */ file) => {
    file.gauges ??= [];
    alter(file.gauges);
  };
  // The lab shows any refusal.
  await model.editor.edit(edit, { origin }).catch(() => {});
  const left = () => goal.steps - (model.state?.frame.steps ?? 0);
  if (goals.get(model) !== goal) return;
  if (left() > 0) await player.step(left()).catch(() => {});
  if (goals.get(model) !== goal) return;
  goals.delete(model);
  if (goal.plays && left() <= 0) player.play();
}

/** @param {LabContext["state"]} state */
const isPlacing = (state) =>
  Boolean(state.view.placesGauge) && state.view.sections.includes("plots") && !diagramIn(state);

/** @type {import("../model/context.js").Tool} */
export function gaugeTool({ event, point, plot }, lab) {
  if (!isPlacing(lab.state) || !plot.viewport || event.type === "wheel") return false;
  const { region } = plot.viewport;
  const key = event instanceof KeyboardEvent && event.key;
  const middle = { x: region.x[0] + span(region.x) / 2, y: region.y[0] + span(region.y) / 2 };
  const at = key === "Enter" ? (plot.keyed ?? middle) : event.type === "click" && point;
  if (key === "Escape") lab.model.show({ placesGauge: false });
  if (!at || !contains(region, at)) return true;
  lab.model.show({ placesGauge: false });
  const position = [at.x, at.y]
    .slice(0, lab.state.scene.geometry.dimension)
    .map((value) => rounded(value, span(region.x)));
  editGauges(lab, (gauges) => {
    let number = 1;
    while (gauges.some(({ name }) => name === `Gauge ${number}`)) number++;
    gauges.push({ name: `Gauge ${number}`, position });
  });
  return true;
}

/**
 * @param {LabContext} lab
 * @param {number} item
 */
function gaugeView(lab, item) {
  const { model } = lab;
  const { name, position } = model.file.gauges[item];
  /** @type {(part: string, label: string, value: unknown, set: (gauge: any, text: string) => void) => unknown} */
  const field = (part, label, value, set) => {
    const key = `gauges[${item}].${part}`;
    const enter = (/** @type {string} */ text) =>
      editGauges(lab, (all) => set(all[item], text), key);
    return fieldView(model, { key, label, text: String(value), enter, isName: part === "name" });
  };
  const remove = (/** @type {{target: HTMLElement}} */ { target }) => {
    // This button may go, and the focus must not go with it.
    target.closest(".gauges")?.querySelector("button")?.focus({ preventScroll: true });
    // Refused text would otherwise pass to the next gauge.
    for (const key in model.typed) if (key.startsWith("gauges[")) model.type(key, undefined);
    editGauges(lab, (all) => all.splice(item, 1));
  };
  return html`<div class="gauge" role="group" aria-label=${name}>
    ${field("name", "Name", name, (gauge, text) => Object.assign(gauge, { name: text }))}
    ${position.map((/** @type {unknown} */ value, /** @type {number} */ axis) =>
      field(`position[${axis}]`, "xy"[axis], value, (gauge, text) =>
        gauge.position.splice(axis, 1, text),
      ),
    )}
    <button aria-label="Remove ${name}" title="Remove" @click=${remove}>×</button>
  </div>`;
}

/** @param {LabContext} lab */
export function gaugesView(lab) {
  const { model, state } = lab;
  if (diagramIn(state) || state.view.plots?.includes("gauges") === false) return undefined;
  const placing = isPlacing(state);
  const toggle = (/** @type {{target: HTMLElement}} */ { target }) => {
    model.show({ placesGauge: !placing });
    const picture = target.closest(".lab")?.querySelector(".pictures umsrd-plot");
    if (!placing) /** @type {HTMLElement} */ (picture).focus();
  };
  return html`<div class="gauges">
    <div class="actions">
      <button aria-pressed=${placing} @click=${toggle}>Place a gauge</button>
      <span class="note" role="status">${placing ? "Click a picture, or use the arrow keys and Enter." : ""}</span>
    </div>
    ${shownGauges(model.file).map((_, item) => gaugeView(lab, item))}
  </div>`;
}
