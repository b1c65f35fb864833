// What a lab is made of. A new part, section or pointer tool joins its list with one line.
import { comparePart } from "./compare.js";
import { editSection } from "./edit-section.js";
import { fileSection } from "./file-section.js";
import { focusTool } from "./focus-tool.js";
import { insideSection } from "./inside-section.js";
import { inspectTool } from "./inspect-tool.js";
import { panelsPart } from "./panels.js";
import { parametersPart } from "./parameters.js";
import { pictureControlsPart } from "./picture-controls.js";
import { plotsSection } from "./plots-section.js";
import { schemeSection } from "./scheme-section.js";
import { shareSection } from "./share-section.js";
import { sketchBarPart } from "./sketch-bar.js";
import { sketchTool } from "./sketch-tool.js";
import { studiesSection } from "./studies-section.js";
import { transportPart } from "./transport.js";
import { viewControlsPart } from "./view-controls.js";
import { zoomTool } from "./zoom-tool.js";

/** @typedef {import("./lab.js").LabContext} LabContext */

/**
 * @typedef {object} Part
 * @property {(lab: LabContext) => unknown} view
 * @property {import("lit").CSSResultGroup} [styles]
 * @property {string} [id] Its name in the `controls` attribute. A part with none always shows.
 */

/**
 * A part that is folded away, and drawn only while it is unfolded.
 * @typedef {Part & {id: string, title: string, applies?: (lab: LabContext) => boolean}} Section
 */

/**
 * @typedef {object} Gesture
 * @property {Event} event One of EVENTS in views/plot.js.
 * @property {{x: number, y: number} | undefined} point In the problem's plane; unset for a key.
 * @property {import("../views/plot.js").Plot} plot
 * @property {import("../worker/protocol.js").RunFrame | undefined} run Unset for the exact solution.
 * @property {boolean} closeUp Whether the plot is a close-up.
 */

/** @typedef {(gesture: Gesture, lab: LabContext) => boolean} Tool True keeps it from later tools. */

/** @type {Part[]} From top to bottom. */
export const PARTS = [
  transportPart,
  viewControlsPart,
  sketchBarPart,
  panelsPart,
  // Below the pictures.
  pictureControlsPart,
  comparePart,
  parametersPart,
];

/** @type {Section[]} Under the parts. */
export const SECTIONS = [
  // In the order shown.
  insideSection,
  plotsSection,
  studiesSection,
  editSection,
  schemeSection,
  fileSection,
  shareSection,
];

/** @type {Tool[]} */
export const TOOLS = [
  // The first has first refusal.
  sketchTool,
  zoomTool,
  inspectTool,
  focusTool,
];
