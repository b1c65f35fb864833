// What is drawn over a panel's data. A new overlay joins the list with one line.
import { backdropOverlay } from "./backdrop-overlay.js";
import { flowOverlay } from "./flow-overlay.js";
import { gaugeOverlay } from "./gauge-overlay.js";
import { gripOverlay } from "./grip-overlay.js";
import { handlesOverlay } from "./handles-overlay.js";
import { inspectorOverlay } from "./inspector-overlay.js";
import { meshOverlay } from "./mesh-overlay.js";

/**
 * @typedef {object} OverlayTarget One picture of a lab, in 1D or 2D.
 * @property {import("../state/lab-state.js").LabState} state
 * @property {import("../../worker/protocol.js").RunFrame | undefined} run Unset for the exact solution.
 * @property {boolean} closeUp
 */

/** @typedef {(target: OverlayTarget) => import("../plot/plot.js").Picture["layers"]} Overlay */

/** @type {Overlay[]} */
const OVERLAYS = [
  // From the bottom up.
  backdropOverlay,
  meshOverlay,
  flowOverlay,
  gaugeOverlay,
  inspectorOverlay,
  handlesOverlay,
  gripOverlay,
];

/** @param {OverlayTarget} target */
export const overlays = (target) => OVERLAYS.flatMap((overlay) => overlay(target));
