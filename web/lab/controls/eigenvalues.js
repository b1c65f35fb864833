// The eigenvalues of each panel's step, shown in place of the runs, and the slider for their s.
import { css, html, noChange } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { stabilizerOf } from "../../api/description.js";
import { InputError } from "../../api/errors.js";
import { formatNumber } from "../../views/common/format.js";
import { colorOf } from "../../views/common/theme.js";
import { grows, spectrumPicture } from "../../views/panels/spectrum.js";
import { fieldView } from "./fields.js";
import { headingView, layoutOf } from "./panels.js";
import { factsView } from "./readout.js";
import { inReadersWords } from "./words.js";

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { LabContext } from "../model/context.js" */

const KEY = "frozen-blend";

/** @type {WeakMap<object, number | undefined>} By lab, the latest s asked for while one is worked out. */
const wanted = new WeakMap();

/**
 * Values that come while a matrix is worked out are dropped, but for the last.
 * @param {LabContext["model"]} model
 * @param {number | undefined} s
 */
async function freeze(model, s) {
  const isBusy = wanted.has(model);
  wanted.set(model, s);
  if (isBusy) return;
  let frozenBlend;
  do {
    frozenBlend = wanted.get(model);
    // The lab shows any failure.
    await model.show({ frozenBlend }).catch(() => {});
  } while (frozenBlend !== wanted.get(model));
  wanted.delete(model);
  model.type(KEY, undefined);
}

/** @param {RunFrame} run */
const hasShutOff = ({ stabilizer }) => stabilizerOf(stabilizer).has_shutoff;

/** @param {LabContext} lab */
export function frozenBlendView({ model, state: { view, frame }, offers }) {
  const run = frame.runs.find(hasShutOff);
  if (!view.eigenvalues || !run || !offers("s")) return undefined;
  const enter = (/** @type {string} */ text) => {
    const s = Number(text);
    if (s >= 0 && s <= 1) freeze(model, text ? s : undefined);
    else model.refuse(new InputError("", "Type a number from 0 to 1, or nothing."), KEY);
  };
  const s = view.frozenBlend ?? Math.max(0, ...(run.spectrum?.matrix?.s ?? []));
  return fieldView(model, {
    key: KEY,
    label: html`<var>s</var> blend`,
    text: String(view.frozenBlend ?? ""),
    enter,
    hint: "Held fixed. If empty, it is the first step’s.",
    slider: html`<input type="range" aria-label="Slide s" min="0" max="1" step="0.005"
      .value=${wanted.has(model) ? noChange : live(String(s))}
      @input=${(/** @type {{target: HTMLInputElement}} */ { target }) => freeze(model, target.valueAsNumber)} />`,
  });
}

/**
 * @param {RunFrame} run
 * @param {LabContext} lab
 */
function spectrumView(run, { palette }) {
  const { matrix, refusal } = run.spectrum ?? {};
  if (!matrix) return html`<p class="note" role="status">${refusal && inReadersWords(refusal)}</p>`;
  const { eigenvalues, spectral_radius: radius, least_entry: least, s } = matrix;
  const ends = [Math.min(...s), Math.max(...s)].map((one) => formatNumber(one, 3));
  const rows = [
    ["Spectral radius", formatNumber(radius), "The size of the largest eigenvalue"],
    ["Least entry", formatNumber(least), "If it is negative, a step can make a new extreme"],
    ...(hasShutOff(run) ? [["Blend s", [...new Set(ends)].join(" to ")]] : []),
  ];
  return html`<div class="pictures">
      <umsrd-plot tabindex="0" role="application" aria-label="Eigenvalues. Use the arrow keys to read them."
        .picture=${spectrumPicture(eigenvalues, colorOf(palette, run.role))} .palette=${palette}></umsrd-plot>
    </div>
    <div class="numbers-below ${grows(radius) ? "grows" : ""}">${factsView(rows, "signed")}</div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { runs } = lab.state.frame;
  return html`<div class="panels spectra ${layoutOf(runs.length)}">
    ${runs.map(
      (run) => html`<div class="panel" role="group" aria-label=${run.title}>
        ${headingView(run, lab)} ${spectrumView(run, lab)}
      </div>`,
    )}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const eigenvaluesPart = {
  view: (lab) =>
    lab.state.view.eigenvalues
      ? guard([lab.state, lab.palette, lab.offers("schemes")], () => view(lab))
      : undefined,
  styles: css`
    .spectra :is(.alarm, .remark) { visibility: hidden; }
    .spectra .panel > .note { margin: 1em 0.7em; }
    .stage:has(.spectra) .sketch-bar { display: none; }
    .spectra .grows .readout.signed div:first-child > * { color: var(--danger); }
    .spectra .readout { display: flex; flex-wrap: wrap; }
    .spectra .readout.signed div { flex: 0 0 auto; min-width: 9em; }
  `,
};
