// A click drops a ripple into water or a blast into a gas, by adding a bump to the initial data.
import { html } from "lit";
import { rounded, span } from "../../views/common/ranges.js";
import { volumeAt } from "../../views/state/cells.js";
import { boundsOf } from "../../views/state/zoom.js";
import { isDry } from "../../worker/picture-data.js";
import { atWholeSteps } from "../model/whole-steps.js";
import { failureView } from "./fields.js";

/** @import { LabContext } from "../model/context.js" */

/** By equation: the field that gets the bump, and its height over that field's value there. */
const DROPS = new Map([
  ["shallow_water", { name: "ripple", field: "h", height: 0.25 }],
  ["euler", { name: "blast", field: "p", height: 10 }],
]);
const RADIUS = { ofBox: 0.06, leastCells: 3 };
const ORIGIN = "drop";

/** @param {LabContext} lab */
export function dropsOn({ state: { scene }, offers }) {
  const applies = offers("drop") && scene.geometry.dimension === 2;
  return applies ? DROPS.get(scene.problem.equation.type) : undefined;
}

/**
 * @param {LabContext} lab
 * @param {{x: number, y: number}} point
 */
async function dropAt(lab, point) {
  const { model, player } = lab;
  // The volumes are those of the first panel, whichever was clicked.
  const state = model.state ?? lab.state;
  const { geometry } = state.scene;
  const drop = dropsOn(lab);
  const volume = volumeAt(geometry, point, 0);
  if (!drop || volume === undefined || isDry(state.frame.runs[0].land, volume)) return;
  const { x, y } = boundsOf(geometry);
  const radius = Math.max(
    RADIUS.ofBox * Math.min(span(x), span(y)),
    (RADIUS.leastCells * span(x)) / geometry.cells[0],
  );
  const short = (/** @type {number} */ value) => Number(value.toPrecision(3));
  // A side may take its data from the initial ones, so the bump stays clear of the sides.
  /** @type {(axis: "x" | "y", range: number[]) => string} */
  const offset = (axis, [low, high]) => {
    const center = rounded(
      Math.max(low + 1.1 * radius, Math.min(high - 1.1 * radius, point[axis])),
      high - low,
    );
    return `(${axis} ${center < 0 ? "+" : "-"} ${Math.abs(center)})^2`;
  };
  const size = await model.enqueue(async () => {
    const { scene } = await atWholeSteps(model, model.state ?? state);
    const now = volumeAt(scene.geometry, point, 0) ?? 0;
    return model.runs.sessions[0].call("initialValue", drop.field, now);
  });
  const bump = `${short(drop.height * size)}*max(0, 1 - (${offset("x", x)} + ${offset("y", y)})/${short(radius ** 2)})^2`;
  const alter = (/** @type {import("../../api/types.js").ProblemJson} */ { initial }) => {
    const key = drop.field in initial ? drop.field : "surface";
    initial[key] = `(${initial[key]}) + ${bump}`;
  };
  // The lab shows any refusal.
  await model.editor.editFormulas(alter, { origin: ORIGIN }).then(
    () => player.play(),
    () => {},
  );
}

/** @type {import("../model/context.js").Tool} */
export function dropTool({ event, point, closeUp }, lab) {
  if (event.type !== "click" || !point || closeUp || !dropsOn(lab)) return false;
  dropAt(lab, point);
  return true;
}

/** @param {LabContext} lab */
function view(lab) {
  const drop = dropsOn(lab);
  if (!drop) return undefined;
  const { model, state } = lab;
  const anywhere = () => {
    const { x, y } = state.scene.geometry;
    const { land } = state.frame.runs[0];
    const wet = [...x.keys()].filter((volume) => !isDry(land, volume));
    const volume = wet[Math.floor(Math.random() * wet.length)];
    dropAt(lab, { x: x[volume], y: y[volume] });
  };
  return html`<div class="options">
      <div>
        <button @click=${anywhere}>Drop a ${drop.name}</button>
        <button aria-label="Undo the last change" aria-disabled=${!model.editor.can("undo")}
          @click=${() => model.editor.go("undo")}>Undo</button>
      </div>
      <span class="note">Or click where it should fall.</span>
    </div>
    ${failureView(model, ORIGIN)}`;
}

/** @type {import("../model/context.js").Part} */
export const dropPart = { view };
