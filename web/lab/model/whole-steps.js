// A panel may show its run part of the way through a step, where a moving solid gives it another
// mesh. The engine's commands number the volumes as they are at the start of that step.
import { focusOf } from "../../views/state/focus.js";
import { movedScene } from "../../worker/moved-mesh.js";

/** @import { LabState } from "../../views/state/lab-state.js" */

/**
 * A state with the meshes that commands go by. It is for use within enqueue(), and not for drawing.
 * @param {import("./run-model.js").RunModel} model
 * @param {LabState} state
 * @returns {Promise<LabState>}
 */
export async function atWholeSteps({ runs }, state) {
  if (!state.scene.start) return state;
  const meshes = await Promise.all(runs.sessions.map((session) => session.call("mesh")));
  const whole = { ...state, scene: movedScene(state.scene, meshes) };
  return { ...whole, focus: focusOf(whole) };
}
