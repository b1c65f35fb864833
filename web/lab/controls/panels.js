// The runs side by side.

import { css, html, unsafeCSS } from "lit";
import { guard } from "lit/directives/guard.js";
import { formatNumber } from "../../views/common/format.js";
import { legend, lineSwatch } from "../../views/common/legend.js";
import { span } from "../../views/common/ranges.js";
import { penOf } from "../../views/layers/line-layers.js";
import { composeDiagram } from "../../views/panels/diagrams.js";
import { composeField } from "../../views/panels/field-composition.js";
import { composeLine, isOverlaid } from "../../views/panels/line-composition.js";
import { boundsOf } from "../../views/state/zoom.js";
import "../../views/plot/plot.js";
import { stabilizerOf } from "../../api/description.js";
import { colorOf } from "../../views/common/theme.js";
import { panelState } from "../../views/state/panel-state.js";
import { withChanges } from "../../worker/scheme-text.js";
import { MENU, reviseSchemes, without } from "../model/schemes.js";
import { factsView, readoutStyles, readoutView, remarksOn } from "./readout.js";

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { LabContext } from "../model/context.js" */

// Panels are rows, each with its close-up beside it, until there is room for them side by side.
/** @param {string} panels A selector. */
const columns = (panels) =>
  unsafeCSS(`
    ${panels} .panel { grid-row: span 3; grid-template-rows: subgrid; }
    ${panels} .pictures { display: flex; flex-direction: column; }
    ${panels} .near { max-height: 8em; margin: 0 0.625em 0 3.125em; }
  `);

/** @param {string} panels */
const inOneRow = (panels) => css`
  ${unsafeCSS(panels)} { grid-template: var(--side-by-side) / none; grid-auto-flow: column; }
  ${columns(panels)}
`;

const panelStyles = css`
  .panels { display: grid; gap: 0.4em 0.6em; min-height: 0; grid-auto-rows: minmax(0, auto); grid-auto-columns: minmax(0, 1fr); }
  .panel { position: relative; display: grid; gap: 0; grid-template: auto minmax(0, auto) auto / minmax(0, 1fr); min-height: 0; }
  .pictures { display: grid; grid-template: minmax(0, auto) / minmax(0, 1fr); min-height: 0; }
  .pictures:has(.near) { grid-template-columns: minmax(0, 1fr) minmax(0, 30%); }
  .near { display: flex; flex-direction: column; min-height: 0; }
  .panels:is(.two, .three, .four) { --side-by-side: auto minmax(0, auto) auto; }
  .panels.four { grid-template-columns: 1fr 1fr; grid-auto-rows: var(--side-by-side); }
  ${columns(".panels.four")}
  @container (min-width: 30em) { ${inOneRow(".panels.two:not(.long)")} }
  @container (min-width: 39em) { ${inOneRow(".panels.three")} }
  @container (min-width: 52em) { ${inOneRow(".panels.four")} }
  /* Where three schemes need the room, the exact solution gives way. */
  @container (max-width: 52em) { .panels.three > :nth-child(4) { display: none; } }
  /* A figure has little height, so it shows fewer things sooner than unreadable ones. */
  @container (min-width: 34em) { ${inOneRow(".figure .panels:is(.three, .four)")} }
  @container (max-width: 56em) {
    .lab.figure .panels:not(.one) .pictures .near, .figure .panels:not(.one) + .keys .of-close-up, .figure .differences, .figure .differences + .color-bar { display: none; }
    .figure .panels:not(.one) .pictures { grid-template-columns: minmax(0, 1fr); }
  }
  .panels.many { grid-template-columns: repeat(auto-fill, minmax(min(100%, 22em), 1fr)); }
  .panel header {
    display: flex; align-items: center; align-self: start; gap: 0.2em; height: 2em; margin-left: 0.7em;
    font: 600 0.9375em var(--sans); white-space: nowrap;
  }
  .panel header:has(.name) { height: auto; min-height: 2em; line-height: 1.15; white-space: normal; }
  .panel header .remark { white-space: nowrap; }
  .panel header svg + .name { margin-left: 0.25em; }
  .panels.overlaid > .panel { grid-template-rows: minmax(0, auto); }
  .runs { display: grid; flex: none; gap: 0 0.6em; grid-template-columns: repeat(auto-fit, minmax(min(100%, 8.5em), 1fr)); }
  .runs .panel { display: block; min-width: 0; }
  .runs .panel header { font-size: 0.875em; }
  .runs .readout { grid-template-columns: minmax(0, 1fr); }
  .runs .readout:has(~ .cause) { display: none; }
  .runs .cause { position: static; }
  .panel header svg { flex: none; width: 0.8em; }
  .runs .panel header svg { width: 1.6em; }
  .panel select { min-width: 0; min-height: 1.9em; padding: 0 0.2em; field-sizing: content; text-overflow: ellipsis; border-color: transparent; }
  .panel select:hover { border-color: var(--rule); }
  .panel .remark { flex: 1 1 0; overflow: hidden; padding: 0 0.7em; font: 0.8em var(--sans); text-align: right; text-overflow: ellipsis; color: var(--muted); }
  .panel .remark:empty { padding: 0; }
  .panel .remove { flex: none; width: 1.4em; min-height: 1.5em; padding: 0; font-size: 1.2em; color: var(--muted); }
  .panel .remove:not(:hover) { border-color: transparent; }
  .close-up { container-type: inline-size; }
  @container (max-width: 13em) { .close-up span { display: none; } }
  .close-up { flex: none; margin: 0; text-align: center; font: 0.75em / 1.5 var(--sans); white-space: nowrap; color: var(--muted); }
  .scheme { display: flex; align-items: center; gap: 0.2em; min-width: 0; min-height: 2em; }
  .panel header:has(.diverged) { flex-wrap: wrap; row-gap: 0; height: auto; padding-right: 0.7em; }
  .panel header:has(.diverged):has(.remove) { padding-right: 1.9em; }
  .panel header:has(.diverged) .remove { position: absolute; top: 0.08em; right: 0; }
  .diverged {
    width: fit-content; margin: 0; padding: 0 0.5em; border: 1px solid; border-radius: 3px;
    font: 0.8125em / 1.35 var(--sans); color: var(--danger); background: var(--paper);
    font-weight: 600; text-align: center; white-space: normal;
  }
  .keys { display: flex; flex: none; flex-wrap: wrap; justify-content: center; align-items: flex-start; column-gap: 1em; }
  .keys .color-bar { flex: 0 1 26em; margin-top: 0.2em; }
  .diagram .readout { flex: none; margin: 0.2em 0; font-size: 0.9375em; grid-template-columns: repeat(auto-fit, minmax(6em, 1fr)); }
  .diagram .readout > div { flex-direction: column-reverse; align-items: center; justify-content: start; gap: 0; white-space: normal; text-align: center; }
  .diagram .readout dd { font-size: 1.35em; font-weight: 600; }
  .diagram .readout dt { font-size: 0.85em; }
  .diagram { display: flex; flex-direction: column; min-height: 0; }
  .bare.one header:not(:has(.diverged)), .bare + .keys, .root .lab:has(.bare) :is(.side, .warning, .work, .timeline, .hand-line > :not(.feel, .keyed)) { display: none; }
  .root .lab:has(.bare) { display: block; position: relative; }
  .lab:has(.bare) .hand-line { position: absolute; left: 0.8em; bottom: 0.8em; max-width: calc(100% - 8em); min-height: 0; pointer-events: none; }
  .lab:has(.bare) .hand-line > * { flex-wrap: wrap; padding: 0.3em 0.6em; border-radius: 4px; background: var(--paper); }
  .lab:has(.bare) .hand-line:has(.aside) { left: auto; right: 0.8em; bottom: 3.6em; }
  .lab:has(.bare) .feel { flex-direction: column; }
  .lab:has(.bare) .feel > * { width: auto; min-width: 0; }
  .lab:has(.bare) .transport { position: absolute; z-index: 1; right: 0.8em; bottom: 0.8em; font-size: 0.875em; }
`;

/** Two such pictures are larger one above the other. @param {LabContext["state"]} state */
function isLong({ scene: { geometry } }) {
  const { x, y } = boundsOf(geometry);
  return geometry.dimension === 2 && span(x) > 4 * span(y);
}

/** The class that lays out so many panels. @param {number} count */
export const layoutOf = (count) => ["one", "two", "three", "four"][count - 1] ?? "many";

/** Whether to show a 2D field and nothing round it. @param {LabContext} lab */
const isBare = ({ element, state }) =>
  element.layout === "picture" && state.scene.geometry.dimension === 2;

/**
 * @param {RunFrame} run
 * @param {LabContext} lab
 */
function stabilizerView({ stabilizer, panel: index }, { model }) {
  const choose = async (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    const chosen = { stabilizer: target.value };
    await reviseSchemes(model, (schemes, problem) =>
      schemes.with(index, withChanges(schemes[index], chosen, problem)),
    ).catch(() => {
      target.value = stabilizer;
    });
  };
  return html`<select aria-label="Scheme in panel ${index + 1}" title=${stabilizerOf(stabilizer).summary ?? ""} @change=${choose}>
      ${MENU.map(
        (name) =>
          html`<option value=${name} .selected=${name === stabilizer}>${stabilizerOf(name).label}</option>`,
      )}
    </select>`;
}

/**
 * @param {RunFrame} run
 * @param {LabContext} lab
 */
function removalView({ scheme, panel: index }, { model, state }) {
  if (state.frame.runs.length === 1) return undefined;
  const remove = (/** @type {{target: HTMLElement}} */ { target }) => {
    // This button may go, and the focus must not go with it.
    const next = ["select", "umsrd-plot"].map((name) =>
      target.closest(".stage")?.querySelector(name),
    );
    /** @type {HTMLElement | undefined} */ (next.find(Boolean))?.focus({ preventScroll: true });
    reviseSchemes(model, (schemes) => without(schemes, scheme, index));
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
    const state = place.run ? panelState(lab.state, place.run.panel) : lab.state;
    lab.tools.some((tool) => tool({ event, point, plot, ...place }, { ...lab, state }));
  };
  const zoomable = !place.closeUp && lab.state.scene.geometry.dimension === 2;
  const name = place.closeUp ? "Close-up" : "Picture";
  const holds = zoomable && lab.state.scene.canSteer ? " Enter takes hold of a solid." : "";
  const reads = `Use the arrow keys to read its values${zoomable ? ", and plus or minus to zoom" : ""}`;
  const keys = `${name}. ${picture.probe || !zoomable ? reads : "Use plus or minus to zoom"}.${holds}`;
  return html`<umsrd-plot class=${zoomable ? "zoomable" : ""} tabindex="0" role="application" aria-label=${keys}
    .picture=${picture} .palette=${lab.palette} .listener=${listener}></umsrd-plot>`;
}

/**
 * A run's title, and any news of its failure.
 * @param {RunFrame} run
 * @param {LabContext} lab
 */
export function headingView(run, lab) {
  const { title, detail, role } = lab.state.scene.panels[run.panel];
  const { divergence } = run.summary;
  // Where steps differ, a step's number does not say when.
  const when = detail ? `, t\u00a0=\u00a0${formatNumber(run.time, 3)}` : "";
  const editable = lab.offers("schemes");
  const name = (/** @type {string} */ text) =>
    html`<span class="name" title=${title}>${text}</span>`;
  const color = colorOf(lab.palette, role);
  const swatch = isOverlaid(lab.state)
    ? html`<svg viewBox="0 0 26 14" aria-hidden="true">${lineSwatch({ ...penOf(run.panel), color })}</svg>`
    : html`<svg viewBox="0 0 12 12" aria-hidden="true"><circle cx="6" cy="6" r="5" fill=${color} /></svg>`;
  return html`<header data-title=${title}>
      <span class="scheme">
        ${editable || detail || isOverlaid(lab.state) ? swatch : ""}
        ${editable && !detail ? stabilizerView(run, lab) : name(title)}
      </span>
      <span class="remark">${lab.offers("readout") ? remarksOn(run) : ""}</span>
      <div class="alarm" role="status">
        ${divergence && html`<p class="diverged">Diverged at step ${divergence.step}${when}</p>`}
      </div>
      ${editable ? removalView(run, lab) : ""}
    </header>`;
}

/**
 * One plot, and under it each run's title and numbers.
 * @param {import("../../views/panels/composition.js").PanelPictures} panel
 * @param {LabContext} lab
 */
function overlaidView({ run, whole }, lab) {
  return html`<div class="panels overlaid">
      <div class="panel"><div class="pictures">${plotView(whole, { run, closeUp: false }, lab)}</div></div>
    </div>
    <div class="runs">
      ${lab.state.frame.runs.map(
        (one) => html`<div class="panel" role="group" aria-label=${one.title}>
          ${headingView(one, lab)} ${lab.offers("readout") ? readoutView(one, lab.state, true) : undefined}
        </div>`,
      )}
    </div>`;
}

/**
 * @param {import("../../views/panels/composition.js").PanelPictures} panel
 * @param {LabContext} lab
 */
function panelView({ run, whole, closeUp }, lab) {
  const state = run ? panelState(lab.state, run.panel) : lab.state;
  const name = run?.title ?? "Exact solution";
  const readout = run && lab.offers("readout");
  const picture = isBare(lab)
    ? { ...whole, labels: undefined, probe: undefined, maxHeight: Infinity }
    : whole;
  return html`<div class="panel" role="group" aria-label=${name}>
    ${run ? headingView(run, lab) : html`<header><span class="name">${name}</span></header>`}
    <div class="pictures">
      ${plotView(picture, { run, closeUp: false }, lab)}
      ${
        closeUp &&
        html`<div class="near">
          <p class="close-up"><span>Close-up, </span>α = ${formatNumber(state.focus?.fraction, 3)}</p>
          ${plotView(closeUp, { run, closeUp: true }, lab)}
        </div>`
      }
    </div>
    ${readout ? readoutView(run, state) : undefined}
  </div>`;
}

/** @param {LabContext} lab */
function panelsView(lab) {
  const { state, palette } = lab;
  if (state.view.eigenvalues) return undefined;
  const diagram = composeDiagram(state, palette);
  if (diagram) {
    return html`<div class="diagram">
        ${plotView(diagram.picture, { run: state.frame.runs[0], closeUp: false }, lab)}
        ${factsView(diagram.facts)}
      </div>
      <div class="keys">${legend(diagram.legend)}</div>`;
  }
  const compose = state.scene.geometry.dimension === 1 ? composeLine : composeField;
  const { panels: all, colorBar, legend: entries } = compose(state, palette);
  const panels = all.filter(({ run }) => run || !isBare(lab));
  const count = state.frame.runs.length === 3 ? 3 : panels.length;
  return html`${
    isOverlaid(state)
      ? overlaidView(panels[0], lab)
      : html`<div class="panels ${layoutOf(count)} ${isLong(state) ? "long" : ""} ${isBare(lab) ? "bare" : ""}">${panels.map((panel) => panelView(panel, lab))}</div>`
  }
    <div class="keys">
      ${colorBar && html`<umsrd-plot class="color-bar" .picture=${colorBar} .palette=${palette}></umsrd-plot>`}
      ${entries.length > 0 ? legend(entries) : ""}
    </div>`;
}

/** @type {import("../model/context.js").Part} */
export const panelsPart = {
  view: (lab) =>
    guard([lab.state, lab.palette, lab.offers("readout"), lab.offers("schemes"), isBare(lab)], () =>
      panelsView(lab),
    ),
  styles: [panelStyles, readoutStyles],
};
