// The plot along a line, and the tool that drags the line's ends.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import "../../views/plot/chart.js";
import { rounded, span } from "../../views/common/ranges.js";
import { profilePanel } from "../../views/panels/profile.js";

/** @import { Point } from "../../api/types.js" */
/** @import { LabContext } from "../model/context.js" */

const REACH = { mouse: 11, touch: 22 };

/** @type {WeakMap<object, number>} By lab, the end that was last taken hold of, until its click. */
const held = new WeakMap();

/**
 * @param {LabContext["model"]} model
 * @param {number} end
 * @param {Point} point
 */
function moveEnd(model, end, point) {
  const { line } = model.view;
  if (line) model.show({ line: end === 0 ? [point, line[1]] : [line[0], point] });
}

/** @type {import("../model/context.js").Tool} */
export function profileTool({ event, point, plot, closeUp }, { model, state }) {
  const { line } = state.view;
  const { viewport } = plot;
  if (!line || closeUp || !viewport || state.scene.geometry.dimension === 1) return false;
  if (event instanceof PointerEvent && event.type === "pointerdown" && point) {
    const reach =
      (REACH[event.pointerType === "touch" ? "touch" : "mouse"] * span(viewport.region.x)) /
      viewport.box.width;
    const end = line.findIndex(([x, y]) => Math.hypot(x - point.x, y - point.y) <= reach);
    held.delete(model);
    if (end < 0) return false;
    held.set(model, end);
    plot.setPointerCapture(event.pointerId);
  }
  const end = held.get(model);
  if (end === undefined || event instanceof KeyboardEvent || event instanceof WheelEvent)
    return false;
  if (event.type === "touchstart") event.preventDefault();
  if (event.type === "click") held.delete(model);
  if (event instanceof PointerEvent && event.type === "pointermove" && point && event.buttons) {
    const within = (/** @type {"x" | "y"} */ axis) => {
      const [low, high] = viewport.region[axis];
      return rounded(Math.max(low, Math.min(high, point[axis])), high - low);
    };
    moveEnd(model, end, [within("x"), within("y")]);
  }
  return true;
}

/** @param {LabContext} lab */
function view({ model, state, palette }) {
  const { line } = state.view;
  if (!line || state.scene.geometry.dimension === 1) return undefined;
  const panel = profilePanel(state, line);
  /** @type {(point: Point, end: number) => unknown} */
  const endView = (point, end) => {
    const enter = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      const [x, y, ...more] = target.value.split(",").map((text) => Number(text.trim() || NaN));
      const isPoint = Number.isFinite(x + y) && more.length === 0;
      target.setCustomValidity(isPoint ? "" : "Give x and y, such as 0.5, 1.");
      if (target.reportValidity()) moveEnd(model, end, [x, y]);
    };
    return html`<label>${"AB"[end]} at
      <input type="text" .value=${guard([point], () => live(point.join(", ")))} @change=${enter} />
    </label>`;
  };
  return html`<div class="profile">
    <p>${panel.title}</p>
    <umsrd-chart compact .panel=${panel} .palette=${palette}></umsrd-chart>
    <div class="options">${line.map(endView)}</div>
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const profilePart = {
  view: (lab) => guard([lab.state, lab.palette], () => view(lab)),
  styles: css`
    .profile { margin: 0.5em 0; }
    .profile p { margin: 0; text-align: center; font: 600 0.8125em / 1.5 var(--sans); }
    .profile .options [type="text"] { width: 7em; }
  `,
};
