// Keeps the core's record of the inspected cell up to date, with one request at a time.
import { inspected, volumesAround } from "../../views/state/cells.js";
import { MAGNIFIER_REACH } from "./magnifier.js";

/** @import { Moment } from "../../views/state/lab-state.js" */

/**
 * @typedef {object} Reading
 * @property {Moment["scene"]} scene
 * @property {number} steps
 * @property {number} volume
 * @property {number} panel
 * @property {Moment["scene"]["neighborhoods"]} holders The neighborhoods that hold the volume.
 * @property {import("../../worker/lab-inspection.js").Inspection} [inspection] Unset once the run has ended.
 * @property {Record<number, import("../../worker/lab-inspection.js").CellStates>} [last] Set from then on.
 */

/** A reading costs a few steps, so a larger mesh is read only while it is paused. */
const MOST_VOLUMES_IN_PLAY = 5000;

/** @type {WeakMap<object, {reading?: Reading, busy: boolean}>} */
const readers = new WeakMap();

/**
 * The latest reading, which lags while another is on its way.
 * @param {import("../lab.js").LabContext} lab
 */
export function readingOf({ model, player, moment }) {
  const reader = readers.get(model) ?? { busy: false };
  readers.set(model, reader);
  const { reading } = reader;
  const { volume, panel } = inspected(moment);
  const same =
    reading?.scene === moment.scene && reading.volume === volume && reading.panel === panel;
  const waits = player.playing && moment.scene.geometry.sizes.length > MOST_VOLUMES_IN_PLAY;
  if (reader.busy || (same && (waits || reading.steps === moment.frame.steps))) return reading;
  reader.busy = true;
  model.enqueue(async () => {
    const now = model.moment;
    if (!now) {
      readers.delete(model);
      return;
    }
    const { scene, frame } = now;
    const { volume, panel } = inspected(now);
    const holders = scene.neighborhoods.filter(({ members }) => members.includes(volume));
    const block = volumesAround(scene.geometry, volume, MAGNIFIER_REACH[scene.geometry.dimension]);
    const around = new Set([...block, ...holders.flatMap(({ members }) => members)]);
    /** @type {Reading} */
    const next = { scene, steps: frame.steps, volume, panel, holders };
    try {
      next.inspection = await model.remote.call("inspect", panel, volume, [...around]);
      if (!next.inspection) next.last = await model.remote.call("lastStates", panel, [...around]);
    } finally {
      readers.set(model, { reading: next, busy: false });
    }
  });
  return reading;
}
