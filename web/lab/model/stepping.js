// Moves a lab back by a step, and either way by a phase of the algorithm.

import { hasTwoStages, stabilizerOf } from "../../api/description.js";
import { inspected, volumesAround } from "../../views/state/cells.js";
import { panelState } from "../../views/state/panel-state.js";
import { availableQuantity } from "../../worker/protocol.js";
import { atWholeSteps } from "./whole-steps.js";

/** @import { LabState } from "../../views/state/lab-state.js" */
/** @import { Phase, StepPosition } from "../../worker/lab-inspection.js" */
/** @import { LabContext } from "./context.js" */
/** @import { LabModel } from "./lab-model.js" */

/** @type {Phase[]} */
const ORDER = ["fluxes", "star", "indicator", "average", "blend", "mean"];

/** @param {StepPosition} [position] Unset at the start of a step. */
const rankOf = (position) =>
  position ? position.stage * ORDER.length + ORDER.indexOf(position.phase) : -1;

/** @param {LabState} state */
export const positionIn = ({ frame }) => frame.runs[0].position;

/**
 * The phases of one stage.
 * @param {string} stabilizer
 * @returns {Phase[]}
 */
export function phasesOf(stabilizer) {
  const { averages_states, has_shutoff } = stabilizerOf(stabilizer);
  if (has_shutoff) return ["fluxes", "star", "indicator", "average", "blend"];
  if (stabilizer === "none") return ["fluxes", "star"];
  return ["fluxes", "star", averages_states ? "average" : "blend"];
}

/**
 * Those of the inspected scheme's step, in order.
 * @param {LabState} state
 * @returns {StepPosition[]}
 */
function positionsOf(state) {
  const { problem } = state.scene.panels[inspected(state).panel];
  const phases = phasesOf(problem.scheme.stabilizer);
  const inStage = (/** @type {number} */ stage) => phases.map((phase) => ({ stage, phase }));
  if (!hasTwoStages(problem)) return inStage(0);
  return [...inStage(0), ...inStage(1), { stage: 1, phase: "mean" }];
}

/**
 * @param {LabModel} model
 * @param {LabState} shown
 * @param {StepPosition} [position]
 */
async function enter(model, shown, position) {
  if (!position) return model.accept(await model.runs.frame());
  const state = await atWholeSteps(model, shown);
  const { volume, own } = inspected(state);
  const around = state.scene.panels.map(({ geometry }, panel) => {
    const { focus } = panelState(state, panel);
    const centers = [
      ...(geometry === own.scene.geometry ? [volume] : []),
      ...(focus ? [focus.volume] : []),
    ];
    return [...new Set(centers.flatMap((center) => volumesAround(geometry, center, 4)))];
  });
  return model.accept(await model.runs.frameAt(position, around));
}

/**
 * @param {LabModel} model
 * @param {number} steps
 */
async function rewind(model, steps) {
  return model.accept(await model.runs.seek(steps));
}

/**
 * Moves the lab until the inspected run has gone one step, which may be several of the lab's.
 * @param {LabModel} model
 * @param {LabState} from
 * @param {1 | -1} way
 */
async function byInspectedStep(model, from, way) {
  const { panel } = inspected(from);
  const { steps, summary } = from.frame.runs[panel];
  for (let state = from; ; ) {
    state =
      way > 0
        ? model.accept(await model.runs.advance(1))
        : await rewind(model, state.frame.steps - 1);
    const { frame } = state;
    const run = frame.runs[panel];
    const hasMoved = run.steps !== steps || summary.status !== "running" || run.summary.divergence;
    if (hasMoved || !frame.running || frame.steps === 0) return state;
  }
}

/**
 * Pauses, and runs a move from wherever the moves before it end.
 * @param {LabContext} lab
 * @param {(state: LabState) => Promise<unknown> | undefined} move
 */
function afterPause({ model, player }, move) {
  player.pause();
  return model.enqueue(async () => model.state && move(model.state));
}

/** @param {LabState} state */
export const canGoBack = (state) => state.frame.steps > 0 || positionIn(state) !== undefined;

/**
 * To the start of this step, or else of the one before.
 * @param {LabContext} lab
 */
export function stepBack(lab) {
  return afterPause(lab, (state) => {
    if (positionIn(state)) return enter(lab.model, state);
    return state.frame.steps > 0 ? rewind(lab.model, state.frame.steps - 1) : undefined;
  });
}

/**
 * @param {LabContext} lab
 * @param {(state: LabState) => Promise<unknown> | undefined} move
 */
function byPhase(lab, move) {
  const { model, state } = lab;
  // Records hold conserved variables, and of the fields only the first is one.
  const [field] = state.scene.fieldNames;
  if (model.view.field !== field) {
    model.show({
      field,
      quantity: availableQuantity(state.scene, field, model.view.quantity),
    });
  }
  return afterPause(lab, move);
}

/**
 * @param {LabContext} lab
 * @param {StepPosition} [position]
 */
export function goToPhase(lab, position) {
  return byPhase(lab, (state) =>
    state.frame.running ? enter(lab.model, state, position) : undefined,
  );
}

/** @param {LabContext} lab */
export function nextPhase(lab) {
  const { model } = lab;
  return byPhase(lab, async (state) => {
    if (!state.frame.running) return;
    const next = positionsOf(state).find(
      (position) => rankOf(position) > rankOf(positionIn(state)),
    );
    if (next) return enter(model, state, next);
    await byInspectedStep(model, state, 1);
    return enter(model, state);
  });
}

/** @param {LabContext} lab */
export function previousPhase(lab) {
  const { model } = lab;
  return byPhase(lab, async (state) => {
    const [positions, here] = [positionsOf(state), positionIn(state)];
    if (here)
      return enter(
        model,
        state,
        positions.filter((position) => rankOf(position) < rankOf(here)).at(-1),
      );
    if (state.frame.steps === 0) return;
    return enter(model, await byInspectedStep(model, state, -1), positions.at(-1));
  });
}
