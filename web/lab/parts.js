// What a lab is made of. A new part, section or pointer tool joins its list with one line.
import { comparePart, differencesPart } from "./controls/compare.js";
import { dropTool } from "./controls/drop.js";
import { eigenvaluesPart } from "./controls/eigenvalues.js";
import { focusTool } from "./controls/focus-tool.js";
import { gaugeTool } from "./controls/gauges.js";
import { handPart } from "./controls/hand-line.js";
import { handTool } from "./controls/hand-tool.js";
import { notesPart } from "./controls/notes.js";
import { panelSettingsPart } from "./controls/panel-settings.js";
import { panelsPart } from "./controls/panels.js";
import { gridPart, parametersPart } from "./controls/parameters.js";
import { pictureControlsPart } from "./controls/picture-controls.js";
import { playbackPart } from "./controls/playback.js";
import { plotsSection } from "./controls/plots-section.js";
import { profilePart, profileTool } from "./controls/profile.js";
import { schemeSection } from "./controls/scheme-section.js";
import { spaceTimePart } from "./controls/space-time.js";
import { speedPart } from "./controls/speed.js";
import { studiesSection } from "./controls/studies-section.js";
import { viewControlsPart } from "./controls/view-controls.js";
import { zoomTool } from "./controls/zoom-tool.js";
import { editSection } from "./editing/edit-section.js";
import { fileSection } from "./editing/file-section.js";
import { sketchBarPart } from "./editing/sketch-bar.js";
import { sketchTool } from "./editing/sketch-tool.js";
import { inspectTool } from "./inspector/inspect-tool.js";
import { inspectorSection } from "./inspector/inspector-section.js";
import { blockedSavePart } from "./sharing/blocked-save.js";
import { shareSection } from "./sharing/share-section.js";

/** @import { Group, Part, Section, Tool } from "./model/context.js" */

/** @type {Record<"stage" | "belowStage" | "side" | "foot", Part[]>} By place, from top to bottom. */
export const PARTS = {
  stage: [playbackPart, sketchBarPart, panelsPart, eigenvaluesPart, spaceTimePart, differencesPart],
  belowStage: [handPart, notesPart],
  side: [parametersPart, profilePart],
  foot: [blockedSavePart],
};

/** @type {Group[]} At the side, under the parts. */
export const GROUPS = [
  {
    id: "view",
    title: "View and speed",
    parts: [viewControlsPart, pictureControlsPart, speedPart],
  },
  { id: "grid", title: "Grid and time step", parts: [gridPart] },
  { id: "schemes", title: "Compare schemes", parts: [comparePart, panelSettingsPart] },
];

/** @type {Section[]} At the side, under the groups. */
export const SECTIONS = [
  // In the order shown.
  inspectorSection,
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
  gaugeTool,
  profileTool,
  sketchTool,
  handTool,
  zoomTool,
  inspectTool,
  focusTool,
  dropTool,
];
