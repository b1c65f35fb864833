// The line under the pictures that says what a hand can do to the flow, and what the solid in it feels.
import { css, html } from "lit";
import { formatNumber } from "../../views/common/format.js";
import { span } from "../../views/common/ranges.js";
import { extentOf } from "../../views/state/solids.js";
import { boundsOf } from "../../views/state/zoom.js";
import { withoutInputs } from "../model/editor.js";
import { clickWord, dropButton, dropsOn } from "./drop.js";
import { hasHand } from "./hand-tool.js";

/** @import { LabContext } from "../model/context.js" */

/**
 * Of the solid that was last in hand, in that panel.
 * @param {LabContext["state"]} state
 */
function feelOf({ scene, frame, grip }) {
  const run = grip && frame.runs[grip.panel];
  if (!run) return undefined;
  const { relative_speed, celerity } = run.bodies[grip.solid];
  const { x, y } = run.summary.forces[grip.solid];
  // Rounding in the pressure all round would otherwise read as a force.
  const size = Math.hypot(x, y);
  const force = [x, y].map((part) => (Math.abs(part) > Math.max(1e-3 * size, 1e-12) ? part : 0));
  const number = scene.problem.equation.type === "euler" ? "Mach" : "Froude";
  // Over a bare picture, it leaves its corner to a solid that comes there.
  const [across, up] = extentOf({ scene, frame }, grip.panel, grip.solid)?.center ?? [NaN, NaN];
  const box = boundsOf(scene.geometry);
  const isAside = across < box.x[0] + span(box.x) / 2 && up < box.y[0] + span(box.y) / 3;
  return html`<span class="feel ${isAside ? "aside" : ""}">
    <span title="Its speed through the fluid that it started in, over the speed of that fluid’s waves"
      >${number} number <b>${celerity > 0 ? (relative_speed / celerity).toFixed(2) : "–"}</b></span>
    <span title="The fluid’s force on it, along x and y"
      >Force <b>(${force.map((part) => formatNumber(part, 3)).join(", ")})</b></span>
  </span>`;
}

/** @param {LabContext} lab */
function hintOf(lab) {
  if (lab.state.grip?.isKeyed)
    return "The arrow keys move it, and with Shift they turn it. Escape lets go.";
  // An author who leaves out `drop` says in their own words what the reader may do.
  if (!lab.offers("drop")) return undefined;
  const drop = dropsOn(lab);
  const { canSteer, problem } = lab.state.scene;
  const isAground = !canSteer && problem.solids?.length && problem.equation.bed;
  const excuse = isAground ? " Solids cannot move over this bed." : "";
  if (!hasHand(lab)) return drop && `To drop a ${drop.name}, ${clickWord()} the picture.${excuse}`;
  return `Drag a solid through the flow${drop ? `, or ${clickWord()} to drop a ${drop.name}` : ""}.`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { model, state } = lab;
  const hint = hintOf(lab);
  if (!hint && !state.grip?.goal && !model.file.inputs) return undefined;
  const forget = () => model.editor.change(withoutInputs).catch(() => {});
  const feel = feelOf(state);
  return html`<div class="hand-line ${lab.offers("drop") ? "" : "late"}">
    ${feel}
    <span class="note ${state.grip?.isKeyed ? "keyed" : ""}" role="status">${feel && !state.grip?.isKeyed ? undefined : hint}</span>
    ${dropButton(lab)}
    ${model.file.inputs && html`<button @click=${forget}>Clear the moves</button>`}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const handPart = {
  view,
  styles: css`
    .hand-line {
      display: flex; flex-wrap: wrap; align-items: center; justify-content: center; gap: 0.2em 0.8em;
      min-height: 2.2em; margin-top: 0.2em; text-align: center;
    }
    /* A figure's height is fixed, and its pictures must not shrink under the hand. */
    .figure .hand-line.late { position: absolute; z-index: 1; left: 0; bottom: 0; padding-right: 0.5em; background: var(--paper); }
    .hand-line .note:empty { position: absolute; }
    .hand-line button { min-height: 2em; }
    .feel { display: flex; font: 0.875em var(--sans); font-variant-numeric: tabular-nums; color: var(--muted); text-align: left; white-space: nowrap; }
    .feel > :first-child { width: 11em; }
    .feel > :last-child { min-width: 12.5em; }
    .feel b { color: var(--ink); }
  `,
};
