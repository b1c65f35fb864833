// The runs side by side.
import { css, html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { formatNumber } from "../../views/common/format.js";
import { inWords } from "../../views/common/labels.js";
import { legend } from "../../views/common/legend.js";
import { composeField } from "../../views/panels/field-composition.js";
import { composeLine } from "../../views/panels/line-composition.js";
import { isInspecting } from "../../views/state/cells.js";
import "../../views/plot/plot.js";
import { stabilizerOf } from "../../api/description.js";
import { span } from "../../views/common/ranges.js";
import { colorOf } from "../../views/common/theme.js";
import { MENU, reviseSchemes, without } from "../model/schemes.js";
import { readoutStyles, readoutView } from "./readout.js";

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { LabContext } from "../model/context.js" */

const panelStyles = css`
  .panels { display: grid; gap: 1.2em 0.6em; }
  @container (min-width: 30em) { .panels.even { grid-template-columns: 1fr 1fr; } }
  @container (min-width: 39em) { .panels.odd { grid-auto-flow: column; grid-auto-columns: 1fr; } }
  @container (min-width: 54em) {
    .panels.even { grid-template-columns: none; grid-auto-flow: column; grid-auto-columns: 1fr; }
  }
  .panels.single { margin-inline: auto; }
  .panels.single.tall { max-width: 37em; }
  .panels.single.squat { max-width: 47em; }
  .panel { position: relative; min-width: 0; }
  .panel header {
    display: flex; align-items: center; gap: 0.2em; height: 2.2em; margin-left: 50px;
    font: 600 0.9375em var(--sans);
  }
  .panel header svg { flex: none; }
  .panel select { min-width: 0; min-height: 2em; padding: 0 0.2em; field-sizing: content; border-color: transparent; }
  .panel select:hover { border-color: var(--rule); }
  .panel .remove {
    flex: none; width: 24px; min-height: 1.7em; margin-left: auto; padding: 0;
    font-size: 1.2em; color: var(--muted);
  }
  .panel .remove:not(:hover) { border-color: transparent; }
  .close-up { margin: 0.4em 0 -0.3em 50px; font: 0.75em var(--sans); color: var(--muted); }
  .diverged {
    position: absolute; z-index: 1; top: 2.45em; right: 16px; margin: 0; padding: 0 0.5em;
    border: 1px solid; border-radius: 3px; white-space: nowrap;
    font: 0.8125em / 1.35 var(--sans); color: var(--danger); background: var(--paper);
  }
  .diverged b { font-weight: 600; }
  .cause { margin: 0.2em 10px 0 50px; font: 0.8125em / 1.4 var(--sans); color: var(--danger); }
  .warning {
    max-width: 46em; margin: 0.6em auto 0; padding-left: 0.7em; border-left: 3px solid var(--danger);
    font: 0.8125em / 1.4 var(--sans);
  }
  .keys { display: flex; flex-wrap: wrap; justify-content: center; align-items: flex-start; column-gap: 1em; }
  .color-bar { flex: 0 1 30em; min-width: 0; margin-top: 0.5em; }
  .differences + .color-bar { max-width: 30em; margin-inline: auto; }
`;

/**
 * @param {RunFrame} run
 * @param {number} index
 * @param {LabContext} lab
 */
function stabilizerView({ stabilizer }, index, { model, palette }) {
  const choose = async (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const chosen = target.value;
    await reviseSchemes(model, (stabilizers) => stabilizers.with(index, chosen)).catch(() => {
      target.value = stabilizer;
    });
  };
  return html`<svg width="12" height="12" aria-hidden="true">
      <circle cx="6" cy="6" r="5" fill=${colorOf(palette, stabilizer)} />
    </svg>
    <select aria-label="Scheme in panel ${index + 1}" @change=${choose}>
      ${MENU.map(
        (name) =>
          html`<option value=${name} .selected=${name === stabilizer}>${stabilizerOf(name).label}</option>`,
      )}
    </select>`;
}

/**
 * @param {RunFrame} run
 * @param {number} index
 * @param {LabContext} lab
 */
function removalView({ stabilizer }, index, { model, state }) {
  if (state.frame.runs.length === 1) return undefined;
  const remove = (/** @type {{target: HTMLElement}} */ { target }) => {
    // This button may go, and the focus must not go with it.
    target.closest(".panels")?.querySelector("select")?.focus({ preventScroll: true });
    reviseSchemes(model, (stabilizers) => without(stabilizers, stabilizer, index));
  };
  const label = `Remove panel ${index + 1}`;
  return html`<button class="remove" aria-label=${label} title=${label} @click=${remove}>×</button>`;
}

/**
 * A plot whose events go to the lab's tools.
 * @param {import("../../views/plot/plot.js").Picture} picture
 * @param {{run: RunFrame | undefined, closeUp: boolean}} place
 * @param {LabContext} lab
 */
function plotView(picture, place, lab) {
  /** @type {import("../../views/plot/plot.js").Plot["listener"]} */
  const listener = (event, plot) => {
    const point = event instanceof MouseEvent ? plot.locate(event) : undefined;
    lab.tools.some((tool) => tool({ event, point, plot, ...place }, lab));
  };
  const zoomable = !place.closeUp && lab.state.scene.geometry.dimension === 2;
  const keyed = zoomable || (!place.closeUp && isInspecting(lab.state));
  const keys = `Picture. Use the arrow keys${zoomable ? ", and plus or minus to zoom" : ""}.`;
  return html`<umsrd-plot class=${zoomable ? "zoomable" : ""} tabindex=${keyed ? 0 : nothing}
    role=${keyed ? "application" : nothing} aria-label=${keyed ? keys : nothing}
    .picture=${picture} .palette=${lab.palette} .listener=${listener}></umsrd-plot>`;
}

/**
 * @param {import("../../views/panels/composition.js").PanelPictures} panel
 * @param {number} index
 * @param {LabContext} lab
 */
function panelView({ run, whole, closeUp }, index, lab) {
  const { state } = lab;
  const name = run ? stabilizerOf(run.stabilizer).label : "Exact solution";
  const divergence = run?.summary.divergence;
  const readout = run && lab.offers("readout");
  return html`<div class="panel" role="group" aria-label=${name}>
    <header>${run && lab.offers("schemes") ? [stabilizerView(run, index, lab), removalView(run, index, lab)] : name}</header>
    <div role="status">
      ${divergence && html`<p class="diverged"><b>Diverged at step ${divergence.step}</b></p>`}
    </div>
    ${plotView(whole, { run, closeUp: false }, lab)}
    ${
      closeUp &&
      html`<p class="close-up">Close-up, α = ${formatNumber(state.focus?.fraction, 3)}</p>
        ${plotView(closeUp, { run, closeUp: true }, lab)}`
    }
    ${readout ? readoutView(run, state.view) : undefined}
    ${readout && divergence ? html`<p class="cause">In cell ${divergence.cell}, ${inWords(divergence.reason)}.</p>` : undefined}
  </div>`;
}

/**
 * The classes that lay panels out. A lone one is kept about as high as a screen allows.
 * @param {import("../../views/panels/composition.js").PanelPictures[]} panels
 */
function layoutOf(panels) {
  if (panels.length > 1) return panels.length % 2 ? "odd" : "even";
  const { aspect, region } = panels[0].whole;
  const ratio = aspect ? 0 : span(region.y) / span(region.x);
  if (ratio > 0.85) return "single tall";
  return ratio > 0.62 ? "single squat" : "single";
}

/** @param {{runs: RunFrame[]}} frame */
const warningsOf = ({ runs }) => [...new Set(runs.flatMap(({ summary }) => summary.warnings))];

/** @param {LabContext} lab */
function panelsView(lab) {
  const { state, palette } = lab;
  const compose = state.scene.geometry.dimension === 1 ? composeLine : composeField;
  const { panels, colorBar, legend: entries } = compose(state, palette);
  return html`<div class="panels ${layoutOf(panels)}">
      ${panels.map((panel, index) => panelView(panel, index, lab))}
    </div>
    <div class="keys">
      ${colorBar && html`<umsrd-plot class="color-bar" .picture=${colorBar} .palette=${palette}></umsrd-plot>`}
      ${legend(entries)}
    </div>
    <div role="status">${warningsOf(state.frame).map((text) => html`<p class="warning"><b>Warning.</b> ${text}.</p>`)}</div>`;
}

/** @type {import("../model/context.js").Part} */
export const panelsPart = {
  view: (lab) =>
    guard([lab.state, lab.palette, lab.offers("readout"), lab.offers("schemes")], () =>
      panelsView(lab),
    ),
  styles: [panelStyles, readoutStyles],
};
