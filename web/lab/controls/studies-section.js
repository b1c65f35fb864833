// A convergence study and a stability map of the lab's own problem, folded away.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { formatNumber } from "../../views/common/format.js";
import { themeOf } from "../../views/common/theme.js";
import "../../views/reports/study.js";
import { labelsOf } from "../../worker/panel-labels.js";
import { changesOf, settingsOf, withChanges } from "../../worker/scheme-text.js";

/** @import { LabState } from "../../views/state/lab-state.js" */
/** @import { Setup } from "../../worker/protocol.js" */
/** @import { LabContext } from "../model/context.js" */
/** @typedef {{request?: import("../../worker/study-session.js").StudyRequest, remark?: string}} Plan */

const styles = css`
  .studies { display: flex; flex-wrap: wrap; gap: 0.5em; margin: 0.7em 0; }
  .studies [aria-pressed="true"] { border-color: var(--accent); box-shadow: inset 0 -3px var(--accent); }
  .studies + .note { margin-bottom: 0.7em; }
`;

/**
 * Grids about the problem's own, but no finer than a page finishes in seconds.
 * @param {number[]} cells
 */
function refinements([columns, rows]) {
  if (rows === undefined) return [1, 2, 4, 8].map((factor) => factor * Math.min(columns, 200));
  const coarsest = Math.min(Math.ceil(columns / 2), 32);
  return [coarsest, 2 * coarsest, 4 * coarsest];
}

/**
 * The panels' schemes, less what a study sets for itself. Those that are then alike are studied once.
 * @param {LabState["scene"]} scene
 * @param {import("../../worker/scheme-text.js").PanelKey[]} dropped
 * @param {string[]} more
 */
function studiedIn({ schemes, problem }, dropped, more = []) {
  const unset = Object.fromEntries(dropped.map((key) => [key, undefined]));
  const spelledOut = schemes.map((scheme) => {
    const { stabilizer = problem.scheme.stabilizer } = changesOf(scheme);
    return withChanges(scheme, { ...unset, stabilizer }, problem);
  });
  return labelsOf([...new Set([...spelledOut, ...more])], problem).map((label) => ({
    ...label,
    settings: settingsOf(changesOf(label.scheme), problem),
  }));
}

/**
 * @param {Setup} setup
 * @param {LabState} state
 * @returns {Plan}
 */
function convergencePlan(setup, { scene, view }) {
  const field = scene.fieldNames.includes(view.field) ? view.field : scene.fieldNames[0];
  const studied = studiedIn(scene, ["cells"]);
  const cells = refinements(scene.problem.grid.cells);
  return { request: { ...setup, kind: "convergence", studied, field, cells } };
}

/**
 * The paper's blend is always mapped, since where it fails is the point.
 * @param {Setup} setup
 * @param {LabState} state
 * @returns {Plan}
 */
function stabilityPlan(setup, { scene }) {
  const { problem, geometry } = scene;
  const small = problem.grid.small_cells?.[0];
  if (geometry.dimension === 1 && small) {
    // The map's CFL number is that of a full cell.
    const { cfl, cfl_cell } = problem.scheme;
    const isShortened = cfl_cell === "smallest";
    const least = Math.min(...geometry.cut_cells.map(({ fraction }) => fraction), 1);
    const mark = { fraction: small.fraction, cfl: isShortened ? cfl * least : cfl };
    const remark = `The smallest cell sets this problem’s time step, so in a full cell its CFL number is ${formatNumber(mark.cfl, 2)}.`;
    return {
      request: {
        ...setup,
        kind: "stability",
        studied: studiedIn(
          scene,
          ["cfl"],
          [problem.scheme.blend ? "um-srd:blend=paper" : "um-srd"],
        ),
        mark,
      },
      ...(isShortened && { remark }),
    };
  }
  // Another equation, in another dimension, may lack this one's choices.
  const studied = studiedIn(scene, ["cfl", "cells", "flux", "neighborhood"], ["um-srd"]);
  return {
    request: { kind: "stability", source: "sliver", settings: [], studied },
    remark: "A map needs a 1D problem with a small cell, so this one is of the sliver preset.",
  };
}

const STUDIES = {
  convergence: { label: "Convergence study", plan: convergencePlan },
  stability: { label: "Stability map", plan: stabilityPlan },
};

/** @param {LabContext} lab */
function view({ model, player, state, palette }) {
  const { setup } = model;
  const { study, field, eigenvalues } = state.view;
  const toggleEigenvalues = () => {
    player.pause();
    model.show({ eigenvalues: !eigenvalues });
  };
  const chosen = Object.entries(STUDIES).find(([name]) => name === study)?.[1];
  const { request, remark } = (setup && chosen?.plan(setup, state)) ?? {};
  const invitation = eigenvalues
    ? "The eigenvalues are in place of the runs. Press their button again to go back."
    : "Run these schemes on finer grids, or over a range of α and CFL.";
  return html`<div class="studies">
      ${Object.entries(STUDIES).map(
        ([name, { label }]) => html`<button aria-pressed=${name === study}
          @click=${() => model.show({ study: name === study ? undefined : /** @type {typeof study} */ (name) })}>${label}</button>`,
      )}
      <button aria-pressed=${Boolean(eigenvalues)} @click=${toggleEigenvalues}
        ?hidden=${!eigenvalues && state.scene.problem.equation.type !== "advection"}>Eigenvalues of a step</button>
    </div>
    <p class="note" role="status">${chosen ? remark : invitation}</p>
    ${
      request &&
      html`<umsrd-study theme=${themeOf(palette)}
        .request=${guard([setup, study, study === "convergence" && field], () => request)}></umsrd-study>`
    }`;
}

/** @type {import("../model/context.js").Section} */
export const studiesSection = { id: "studies", title: "Convergence and stability", view, styles };
