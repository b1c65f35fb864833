// A lab's state as one panel sees it: with that panel's problem, mesh and exact solution.
import { focusOf } from "./focus.js";

/** @import { LabState } from "./lab-state.js" */

/**
 * Whatever draws or reads one run takes this, and need not know that panels can differ.
 * @param {LabState} state
 * @param {number} panel
 * @returns {LabState}
 */
export function panelState(state, panel) {
  const { problem, geometry, neighborhoods } = state.scene.panels[panel];
  const own = {
    ...state,
    scene: { ...state.scene, problem, geometry, neighborhoods },
    frame: { ...state.frame, ...state.frame.runs[panel].references },
  };
  return neighborhoods === state.scene.neighborhoods ? own : { ...own, focus: focusOf(own) };
}

/**
 * The runs that are on a state's own grid.
 * @param {Pick<LabState, "scene" | "frame">} state
 */
export const runsOnGrid = ({ scene, frame }) =>
  frame.runs.filter(({ panel }) => scene.panels[panel].geometry === scene.geometry);
