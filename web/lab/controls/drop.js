// A click drops a ripple into water or a blast into a gas, as a timed input to the running flow.
import { html } from "lit";
import { rounded, span } from "../../views/common/ranges.js";
import { volumeAt } from "../../views/state/cells.js";
import { boundsOf } from "../../views/state/zoom.js";
import { isDry } from "../../worker/picture-data.js";
import { atWholeSteps } from "../model/whole-steps.js";

/** @import { LabContext } from "../model/context.js" */

/**
 * By equation: the field that gets the bump, and its height over that field's value there. Blasts
 * that went by the present pressure would grow elevenfold with each click.
 * @type {Map<string, {name: string, field: string, height: number, over: "field" | "initialField"}>}
 */
const DROPS = new Map([
  ["shallow_water", { name: "ripple", field: "h", height: 0.25, over: "field" }],
  ["euler", { name: "blast", field: "p", height: 10, over: "initialField" }],
]);
const RADIUS = { ofBox: 0.06, leastCells: 3 };
const SLIP_PIXELS = 12;

/** The word for it in a hint. */
export const clickWord = () => (matchMedia("(pointer: coarse)").matches ? "tap" : "click");

/** @type {MouseEvent | undefined} */
let pressed;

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
  /** @type {(axis: "x" | "y") => string} */
  const offset = (axis) => {
    const center = rounded(point[axis], span(x));
    return `(${axis} ${center < 0 ? "+" : "-"} ${Math.abs(center)})^2`;
  };
  const add = async () => {
    const { scene } = await atWholeSteps(model, model.state ?? state);
    const now = volumeAt(scene.geometry, point, 0) ?? 0;
    const size = await model.runs.sessions[0].call("valueIn", drop.over, drop.field, now);
    const bump = `${short(drop.height * size)}*max(0, 1 - (${offset("x")} + ${offset("y")})/${short(radius ** 2)})^2`;
    await model.act({ add: { [drop.field]: bump } });
    model.keepInputs();
  };
  // The lab shows any refusal.
  await player.playAfter(add).catch(() => {});
}

/** @type {import("../model/context.js").Tool} */
export function dropTool({ event, point, closeUp }, lab) {
  if (!(event instanceof MouseEvent)) return false;
  if (event.type === "pointerdown") pressed = event;
  if (event.type !== "click" || !point || closeUp || !dropsOn(lab)) return false;
  // A drag that missed its solid ends in a click too.
  const { clientX, clientY } = pressed ?? event;
  pressed = undefined;
  if (Math.hypot(event.clientX - clientX, event.clientY - clientY) > SLIP_PIXELS) return false;
  dropAt(lab, point);
  return true;
}

/** @param {LabContext} lab */
export function dropButton(lab) {
  const drop = dropsOn(lab);
  if (!drop) return undefined;
  const { state } = lab;
  const anywhere = () => {
    const { x, y } = state.scene.geometry;
    const { land } = state.frame.runs[0];
    const wet = [...x.keys()].filter((volume) => !isDry(land, volume));
    const volume = wet[Math.floor(Math.random() * wet.length)];
    dropAt(lab, { x: x[volume], y: y[volume] });
  };
  return html`<button @click=${anywhere}>Drop a ${drop.name}</button>`;
}
