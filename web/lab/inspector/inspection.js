// Keeps the core's record of the inspected cell up to date, with one request at a time.
import { inspected, volumesAround } from "../../views/state/cells.js";
import { atWholeSteps } from "../model/whole-steps.js";
import { MAGNIFIER_REACH } from "./magnifier.js";

/** @import { LabState } from "../../views/state/lab-state.js" */

/**
 * @typedef {object} CellReport
 * @property {LabState["scene"]} scene The panel's own.
 * @property {number} steps Its run's, like the status.
 * @property {string} status
 * @property {number} volume
 * @property {number} shown Its number in the picture, whose mesh may be of a later time.
 * @property {number} panel
 * @property {LabState["scene"]["neighborhoods"]} containing The neighborhoods that hold the volume.
 * @property {import("../../worker/lab-inspection.js").Inspection} [inspection] Unset once the run has ended.
 * @property {Record<number, import("../../worker/lab-inspection.js").CellStates>} [last] Set from then on.
 */

/** A reading costs a few steps, so a larger mesh is read only while it is paused. */
const MOST_VOLUMES_IN_PLAY = 5000;

/** @type {WeakMap<object, {report?: CellReport, busy: boolean}>} */
const readers = new WeakMap();

/**
 * The latest reading, which lags while another is on its way.
 * @param {import("../model/context.js").LabContext} lab
 */
export function cellReportOf({ model, player, state }) {
  const reader = readers.get(model) ?? { busy: false };
  readers.set(model, reader);
  const { report } = reader;
  const { volume, panel } = inspected(state);
  const run = state.frame.runs[panel];
  const same =
    report?.scene.problem === state.scene.panels[panel].problem && report.panel === panel;
  const waits = player.playing && state.scene.geometry.sizes.length > MOST_VOLUMES_IN_PLAY;
  const isSameCell = report?.shown === volume;
  const isCurrent =
    isSameCell && report.steps === run.steps && report.status === run.summary.status;
  // Moving solids number the cell anew in every frame.
  const canWait = waits && (isSameCell || state.scene.start);
  if (reader.busy || (same && (canWait || isCurrent))) return report;
  reader.busy = true;
  model.enqueue(async () => {
    const now = model.state;
    if (!now) {
      readers.delete(model);
      return;
    }
    const shown = inspected(now).volume;
    const { volume, panel, own } = inspected(await atWholeSteps(model, now));
    const { scene, frame } = own;
    const { steps, summary } = frame.runs[panel];
    const containing = scene.neighborhoods.filter(({ members }) => members.includes(volume));
    const block = volumesAround(scene.geometry, volume, MAGNIFIER_REACH[scene.geometry.dimension]);
    const around = new Set([...block, ...containing.flatMap(({ members }) => members)]);
    /** @type {CellReport} */
    const next = { scene, steps, status: summary.status, volume, shown, panel, containing };
    try {
      Object.assign(next, await model.runs.sessions[panel].call("inspect", volume, [...around]));
    } finally {
      readers.set(model, { report: next, busy: false });
    }
  });
  return report;
}
