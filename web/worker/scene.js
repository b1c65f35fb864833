// Loads a lab's panels, and describes them.
import { InputError } from "../api/errors.js";
import { labelsOf } from "./panel-labels.js";
import { toFailure } from "./protocol.js";
import { isPlain } from "./scheme-text.js";

/** @import { Session } from "./pacing.js" */
/** @import { Scene, Setup } from "./protocol.js" */

/**
 * @param {Session[]} sessions
 * @param {Setup} setup
 * @param {string[]} schemes
 * @returns {Promise<Scene>}
 */
export async function loadScene(sessions, setup, schemes) {
  const loads = await Promise.allSettled(
    sessions.map((session, panel) => session.call("load", setup, schemes[panel], sessions.length)),
  );
  for (const [panel, load] of loads.entries()) {
    if (load.status === "fulfilled") continue;
    if (isPlain(schemes[panel])) throw load.reason;
    const { key, reason } = toFailure(load.reason);
    throw new InputError(key, `${reason} (in panel ${panel + 1}, “${schemes[panel]}”)`);
  }
  const problem = await sessions[0].call("resolved", setup);
  const first = await sessions[0].call("scene");
  // A stabilizer changes neither the mesh nor the neighborhoods, which are costly to copy.
  const scenes = await Promise.all(
    sessions.map((session, panel) =>
      panel === 0 || (isPlain(schemes[0]) && isPlain(schemes[panel]))
        ? first
        : session.call("scene"),
    ),
  );
  const panels = labelsOf(schemes, problem).map((label, panel) => {
    const { problem: own, neighborhoods, blendCurves } = scenes[panel];
    // Panels on the same grid share one geometry, by which they are known to.
    const [{ geometry }] = scenes.filter((one) => one.problem.grid.cells[0] === own.grid.cells[0]);
    const scheme = { ...own.scheme, stabilizer: label.stabilizer.toLowerCase() };
    return { ...label, problem: { ...own, scheme }, geometry, neighborhoods, blendCurves };
  });
  return { ...first, problem, schemes, panels };
}
