// Inside a step: the algorithm with one cell's numbers put in, and that cell under a magnifier.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { hasTwoStages, stabilizerOf } from "../../api/description.js";
import { formatNumber } from "../../views/common/format.js";
import { PHASE_NAMES } from "../../views/overlays/inspector-overlay.js";
import { fractionOf, inspected } from "../../views/state/cells.js";
import { isStepOver, stateIn } from "../../worker/lab-inspection.js";
import { startOf } from "../../worker/moved-mesh.js";
import { optionsView } from "../controls/choice.js";
import {
  canGoBack,
  goToPhase,
  nextPhase,
  phasesOf,
  positionIn,
  previousPhase,
} from "../model/stepping.js";
import { EXPLANATIONS, formulasOf, numbersOf } from "./algorithm.js";
import { inspectByKey, inspectCell } from "./inspect-tool.js";
import { cellReportOf } from "./inspection.js";
import { magnifierStyles, magnifierView } from "./magnifier.js";
import { math, mathStyles } from "./math.js";

/** @import { Phase } from "../../worker/lab-inspection.js" */
/** @import { LabContext } from "../model/context.js" */
/** @import { CellReport } from "./inspection.js" */

const STATE_NAMES = { before: "U", star: "U*", averaged: "Σ w Q[U*]", after: "U^{new}" };

/** A lone cell's error is multiplied by 1 less its CFL number in each step. */
const CFL_LIMITS = [
  { limit: 2, outcome: "unstable on its own", kind: "unstable" },
  { limit: 1, outcome: "it can overshoot" },
];

const styles = css`
  .inside-bar { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5em; }
  .inside-bar { position: sticky; top: 0; z-index: 1; padding: 0.6em 0; background: var(--paper); }
  .inside-bar :is(select, [role="status"]) { font: 0.875em var(--sans); font-variant-numeric: tabular-nums; }
  .inside-bar select { padding: 0 0.3em; }
  .inside-bar [role="status"] { flex: 1 0 7em; margin-left: 0.4em; }
  .inside { display: grid; gap: 1em 1.6em; grid-template-columns: minmax(0, 1fr); align-items: start; }
  @container (min-width: 38em) {
    .inside { grid-template-columns: minmax(0, 9fr) minmax(0, 11fr); }
    .inside > :first-child { position: sticky; top: 3.6em; }
  }
  .inside [role="application"] { max-width: 28em; margin: auto; }
  .inside .note { font-size: 0.8125em; margin-top: 0.4em; }
  .facts { margin: 0.6em 0; font: 0.8125em / 1.6 var(--sans); font-variant-numeric: tabular-nums; }
  .facts div { display: flex; justify-content: space-between; gap: 1em; border-top: 1px solid var(--grid); }
  .facts dt { flex: none; color: var(--muted); }
  .facts dd { margin: 0; text-align: right; }
  .facts .unstable { color: var(--danger); font-weight: 600; }
  .algorithm { margin: 0; padding: 0; list-style: none; counter-reset: line -1; border-block: 1px solid var(--ink); }
  .algorithm li { padding: 0.2em 0.6em 0.45em; border-left: 3px solid transparent; counter-increment: line; }
  .algorithm li + li { border-top: 1px solid var(--grid); }
  .algorithm li[aria-current="step"] { border-left-color: var(--accent); background: color-mix(in srgb, var(--accent) 9%, var(--paper)); }
  .algorithm button { min-height: 1.9em; padding: 0; border: 0; background: none; font-size: 0.8125em; font-weight: 600; }
  .algorithm button:hover { color: var(--accent); }
  .algorithm button::before { content: counter(line); content: counter(line) / ""; display: inline-block; width: 1.5em; text-align: left; color: var(--muted); }
  .algorithm p { margin: 0 0 0 1.3em; font-size: 0.9375em; white-space: pre-wrap; }
  .algorithm .formulas { display: flex; flex-wrap: wrap; align-items: center; column-gap: 1.6em; }
  .algorithm .numbers { margin: 0.25em 0 0 1.4em; font-size: 0.875em; color: var(--accent); }
`;

/**
 * Where the lab is, in the inspected scheme's own step. One of one stage waits at its last line
 * while another panel takes its second.
 * @param {LabContext["state"]} state
 * @param {import("../../api/types.js").ProblemJson} problem
 */
function ownPosition(state, problem) {
  const position = positionIn(state);
  if (!position || hasTwoStages(problem) || !isStepOver(problem, position)) return position;
  const phases = phasesOf(problem.scheme.stabilizer);
  return { stage: 0, phase: phases[phases.length - 1] };
}

/**
 * @param {LabContext} lab
 * @param {string[]} components
 * @param {number} component
 */
function barView(lab, components, component) {
  const { model, state } = lab;
  const { scene, frame } = state;
  const position = positionIn(state);
  const { panel } = inspected(state);
  const { steps } = frame.runs[panel];
  const stage =
    position && hasTwoStages(scene.panels[panel].problem) && position.phase !== "mean"
      ? `, Runge–Kutta stage ${position.stage + 1} of 2`
      : "";
  const where = position ? `Within step ${steps + 1}${stage}` : `Before step ${steps + 1}`;
  // On another grid, the cell's number would mean another place.
  /** @type {(key: "panel" | "component", index: number) => unknown} */
  const choose = (key, index) => {
    const { panels } = startOf(scene);
    const moves = key === "panel" && panels[index].geometry !== panels[panel].geometry;
    return model.show({ [key]: index, ...(moves && { cell: undefined }) });
  };
  /** @type {(key: "panel" | "component", name: string, labels: string[], chosen: number) => unknown} */
  const select = (key, name, labels, chosen) =>
    html`<select aria-label=${name} ?hidden=${labels.length < 2}
      @change=${(/** @type {{target: HTMLSelectElement}} */ { target }) => choose(key, Number(target.value))}>
      ${guard([labels.join(), chosen], () => optionsView(labels.keys(), chosen, (i) => labels[i]))}
    </select>`;
  return html`<div class="inside-bar">
    <button aria-disabled=${!canGoBack(state)} @click=${() => previousPhase(lab)}>Previous stage</button>
    <button class=${frame.running ? "primary" : ""} aria-disabled=${!frame.running} @click=${() => nextPhase(lab)}>Next stage</button>
    <span role="status" aria-live=${lab.player.playing ? "off" : "polite"}>${frame.running ? where : "No steps are left"}</span>
    ${select(
      "panel",
      "Inspected scheme",
      scene.panels.map(({ title }) => title),
      panel,
    )}
    ${select(
      "component",
      "Inspected variable",
      components.map((name) => name.replace("rho", "ρ").replace("_", "")),
      component,
    )}
  </div>`;
}

/**
 * @param {LabContext} lab
 * @param {CellReport} report
 * @param {number} component
 */
function cellView(
  { model, state },
  { scene, volume, panel, containing, inspection, last },
  component,
) {
  const { geometry } = scene;
  const position = ownPosition(state, scene.problem);
  const cells = (inspection?.stages[position?.stage ?? 0] ?? inspection?.stages[0])?.cells;
  const cell = cells?.[volume];
  const shown = stateIn(position?.phase ?? "fluxes", scene.panels[panel].stabilizer);
  const members = containing.flatMap((holder) => holder.members);
  const fluxes = position?.phase === "fluxes" || position?.phase === "star";
  const choose = (/** @type {number} */ i) => inspectCell(model, i, panel, scene);
  /** @type {(name: unknown, value: unknown, kind?: string) => unknown} */
  const fact = (name, value, kind = "") =>
    html`<div><dt>${name}</dt><dd class=${kind}>${value}</dd></div>`;
  const own = cell?.shares.find(({ neighborhood }) => neighborhood === null);
  const excess = cell && CFL_LIMITS.find(({ limit }) => cell.local_cfl > limit + 1e-12);
  return html`<div>
    <div tabindex="0" role="application" aria-label="Magnifier. The arrow keys choose a cell."
      @keydown=${(/** @type {KeyboardEvent} */ event) => inspectByKey(event, model)}>
      ${magnifierView({ geometry, volume, members, cells: cells ?? last, state: shown, component, fluxes }, choose)}
    </div>
    <p class="note">
      The numbers are ${math(STATE_NAMES[shown])}${fluxes ? ", and the arrows fluxes" : ""}.
      ${geometry.dimension === 1 && shown !== "before" ? html`Dashes mark ${math("U")}.` : ""}
      ${members.length > 0 ? "The neighborhood is shaded." : ""}
    </p>
    <dl class="facts" aria-live=${model.view.hovered || !position ? "off" : "polite"}>
      ${fact("Cell", volume)}
      ${fact(math("Fraction α"), formatNumber(fractionOf(geometry, volume)))}
      ${cell && fact("Local CFL", `${formatNumber(cell.local_cfl)}${excess ? `, above ${excess.limit}: ${excess.outcome}` : ""}`, excess?.kind)}
      ${containing.map(({ owner, members, weights }) =>
        fact(
          math(`Neighborhood M_{${owner}}`),
          members.map(
            (i, k) => html`<span>cell ${i}, weight ${formatNumber(weights[k])}</span><br />`,
          ),
        ),
      )}
      ${containing.length === 0 ? fact("Neighborhood", "itself alone") : own && fact("Weight on its own", formatNumber(own.weight))}
    </dl>
    <p class="note">Point at, click or tap any cell, here or in the panels, or use the arrow keys.</p>
  </div>`;
}

/**
 * @param {LabContext} lab
 * @param {CellReport} report
 * @param {number} component
 */
function algorithmView(lab, { scene, steps, volume, panel, inspection }, component) {
  const { scheme } = scene.problem;
  const stabilizer = scene.panels[panel].stabilizer;
  const { summary, averages_states, has_shutoff } = stabilizerOf(stabilizer);
  const position = ownPosition(lab.state, scene.problem);
  const isTwice = hasTwoStages(scene.problem);
  const index = position?.stage ?? 0;
  const stage = inspection?.stages[index];
  const step = inspection &&
    stage && { scene, stabilizer, inspection, stage, cell: stage.cells[volume], component };
  /** @type {(phase: Phase | undefined, name: string, formulas: string[], numbers?: string[]) => unknown} */
  const line = (phase, name, formulas, numbers = []) => {
    const go = () => goToPhase(lab, phase && { phase, stage: phase === "mean" ? 1 : index });
    return html`<li aria-current=${phase === position?.phase ? "step" : "false"}>
      <button @click=${go}>${name}</button>
      <p class="formulas">${formulas.map((formula) => html`<span>${math(formula)}</span>`)}</p>
      ${numbers.map((text) => html`<p class="numbers">${math(text)}</p>`)}
    </li>`;
  };
  const premerges =
    averages_states &&
    (scheme.premerge === "every-step" || (steps === 0 && scheme.premerge !== "none"));
  const start =
    index === 1
      ? "U = U^{new} of the first stage"
      : `U = U^{n}${premerges ? ", after pre-merging, which may first average it over the neighborhoods" : ""}`;
  /** @type {Phase[]} */
  const phases = [...phasesOf(stabilizer), ...(isTwice ? /** @type {const} */ (["mean"]) : [])];
  const run = lab.state.frame.runs[panel];
  const isBetween = run && run.summary.steps > run.steps;
  const remark = EXPLANATIONS[stabilizer] ? "" : summary;
  const nameOf = (/** @type {Phase} */ phase) =>
    phase === "blend" && !has_shutoff ? "Redistribution" : PHASE_NAMES[phase];
  return html`<div>
    <ol class="algorithm" aria-label="The step of ${scene.panels[panel].title}">
      ${line(undefined, "Start", [start], step && [`U_{${volume}} = ${formatNumber(step.cell.before[component], 5)}`])}
      ${phases.map((phase) => line(phase, nameOf(phase), formulasOf(stabilizer, scene.problem)[phase], step && numbersOf(phase, step)))}
    </ol>
    <p class="note">
      ${step ? `In blue, the numbers of cell ${volume} in step ${steps + 1}. Choose a line to go to it.` : "This run has ended. Go back to see inside its last step."}
      ${stabilizer === "none" ? math("Nothing stabilizes it: U^{new} = U*.") : remark}
      ${isTwice ? "Each step runs twice through the lines before the mean." : ""}
      ${scheme.order === 2 && !isTwice ? "Hancock’s step has one stage, since its face values are predicted at the half step." : ""}
      ${step && scene.start ? "After the last line the solids move, and the result is carried to the new cells." : ""}
      ${step && !position && isBetween ? "Its picture is of the lab’s time, which is part of the way through this step." : ""}
    </p>
  </div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const report = cellReportOf(lab);
  const components = report?.inspection?.components ?? [];
  const wanted = Number(lab.state.view.component);
  const component = components[wanted] ? wanted : 0;
  return html`${barView(lab, components, component)}
    <div class="inside">${report && [cellView(lab, report, component), algorithmView(lab, report, component)]}</div>`;
}

/** @type {import("../model/context.js").Section} */
export const inspectorSection = {
  id: "inside",
  title: "Inside a step",
  view,
  styles: [styles, magnifierStyles, mathStyles],
};
