// Marks on the panels: neighborhoods, s, the inspected cell, and a phase's name and fluxes.

import { hasTwoStages, stabilizerOf } from "../../api/description.js";
import { isStepOver } from "../../worker/lab-inspection.js";
import { formatNumber } from "../common/format.js";
import { PALETTES } from "../common/theme.js";
import { NEIGHBORHOOD_COLOR, outlineOf, outlines } from "../layers/field-layers.js";
import { circle, fill, stroke, tag } from "../plot/drawing.js";
import { avoided } from "../plot/labels.js";
import { fractionOf, inspected, isInspecting } from "../state/cells.js";
import { linksOf, smallVolumesOf } from "../state/links.js";

/** @import { FaceRecord, Geometry } from "../../api/types.js" */
/** @import { Scene } from "../../worker/protocol.js" */
/** @import { Layer } from "../plot/plot.js" */

export const PHASE_NAMES = {
  fluxes: "Fluxes",
  star: "Base update",
  indicator: "Indicator",
  average: "Neighborhood average",
  blend: "Blend",
  mean: "Mean of the stages",
};

/**
 * Joins each small cell to the other members of its neighborhood.
 * @param {Scene} scene
 * @returns {Layer}
 */
const neighborhoodLinks = (scene) => (canvas) => {
  const { geometry, neighborhoods } = scene;
  const { context, viewport } = canvas;
  const size = viewport.cellWidth(geometry.edges[0]);
  const width = Math.max(1, Math.min(2.5, size / 8));
  const small = smallVolumesOf(scene);
  for (const link of neighborhoods.flatMap((one) => linksOf(geometry, one, small))) {
    const [[x, y], [toX, toY]] = link.map((i) => [
      viewport.x(geometry.x[i]),
      viewport.y(geometry.y[i]),
    ]);
    context.moveTo(x + width, y);
    context.arc(x, y, width, 0, 2 * Math.PI);
    // A link across a periodic side would cross the whole picture.
    if (Math.hypot(toX - x, toY - y) > 6 * size) continue;
    context.moveTo(x, y);
    context.lineTo(toX, toY);
  }
  context.lineCap = "round";
  outlines([], width, NEIGHBORHOOD_COLOR)(canvas);
};

/**
 * A dial on each small cell, filled as far as its neighborhood is switched on.
 * @param {Scene} scene
 * @param {Float64Array} blend
 * @returns {Layer}
 */
const blendDials =
  ({ geometry, neighborhoods }, blend) =>
  (canvas) => {
    const { context, viewport } = canvas;
    // Dark is full in either theme.
    const palette = PALETTES.light;
    const flat = geometry.dimension === 1;
    const radius = flat ? 6 : Math.max(2.5, Math.min(7, viewport.cellWidth(geometry.edges[0]) / 4));
    neighborhoods.forEach(({ owner }, j) => {
      const x = viewport.x(geometry.x[owner]);
      const y = flat ? viewport.box.top + viewport.box.height - 11 : viewport.y(geometry.y[owner]);
      circle(context, x, y, radius);
      fill(context, palette.paper);
      stroke(context, palette.ink, 0.75);
      context.beginPath();
      context.moveTo(x, y);
      context.arc(x, y, 0.75 * radius, -Math.PI / 2, (2 * blend[j] - 0.5) * Math.PI);
      fill(context, palette.ink);
    });
  };

/**
 * An arrow through each face, as long as its flux.
 * @param {Geometry} geometry
 * @param {FaceRecord[]} faces
 * @returns {Layer}
 */
const fluxArrows = (geometry, faces) => (canvas) => {
  const { context, viewport, palette } = canvas;
  const longest = Math.min(34, 0.75 * viewport.cellWidth(geometry.edges[0]));
  const largest = Math.max(...faces.map(({ flux }) => Math.abs(flux[0])));
  if (longest < 6) return;
  for (const { center, normal, flux } of faces) {
    const half = (longest * flux[0]) / largest / 2;
    if (!(Math.abs(half) > 1)) continue;
    const x = viewport.x(center[0]);
    const y =
      geometry.dimension === 1
        ? viewport.box.top + viewport.box.height - 11
        : viewport.y(center[1]);
    const [dx, dy] = [half * normal[0], -half * normal[1]];
    const head = Math.min(1, 4 / Math.abs(half));
    context.moveTo(x - dx, y - dy);
    context.lineTo(x + dx, y + dy);
    for (const side of [-0.7, 0.7]) {
      context.moveTo(x + dx, y + dy);
      context.lineTo(x + dx - head * (dx + side * dy), y + dy - head * (dy - side * dx));
    }
  }
  context.lineCap = "round";
  stroke(context, palette.paper, 3.5);
  stroke(context, palette.ink, 1.5);
};

/**
 * @param {Geometry} geometry
 * @param {number} volume
 * @param {boolean} labeled
 * @returns {Layer}
 */
const cellMarker = (geometry, volume, labeled) => (canvas) => {
  const { context, viewport, palette } = canvas;
  let x = viewport.x(geometry.x[volume]);
  let y = Infinity;
  if (geometry.dimension === 1) {
    const [left, right] = [0, 1].map((end) => viewport.x(geometry.edges[0][volume + end]));
    const { top, height } = viewport.box;
    // Pointers, since a line would hide a sliver's spike.
    for (const [base, tip] of [
      [top, top + 8],
      [top + height, top + height - 8],
    ]) {
      context.moveTo(x - 5, base);
      context.lineTo(x + 5, base);
      context.lineTo(x, tip);
    }
    fill(context, palette.accent);
    context.globalAlpha = 0.12;
    context.fillRect(left, top, right - left, height);
    context.globalAlpha = 1;
    // The tag keeps to the far side.
    x = x > viewport.box.left + viewport.box.width / 2 ? 0 : Infinity;
  } else {
    const radius = Math.max(7, 0.8 * viewport.cellWidth(geometry.edges[0]));
    y = viewport.y(geometry.y[volume]);
    // A ring finds a cell that is too small to see by its outline.
    if (radius < 12 || fractionOf(geometry, volume) < 0.02) context.arc(x, y, 7, 0, 2 * Math.PI);
    outlines(outlineOf(geometry, volume), 2)(canvas);
    y -= radius + 12;
  }
  const text = `Cell ${volume}, α = ${formatNumber(fractionOf(geometry, volume), 3)}`;
  if (labeled) tag(canvas, text, x, y);
};

/** @param {import("../state/lab-state.js").LabState} state */
export const hasDials = ({ view, frame }) =>
  view.showBlend || frame.runs[0].position?.phase === "indicator";

/** @type {import("./overlays.js").Overlay} */
export function inspectorOverlay({ state, run, closeUp }) {
  const { scene, view } = state;
  const { geometry } = scene;
  /** @type {Layer[]} */
  const layers = [];
  if (view.showNeighborhoods && geometry.dimension === 2) layers.push(neighborhoodLinks(scene));
  if (!run) return layers;
  const { position, blend } = run;
  if (isInspecting(state)) {
    const { volume, panel, own } = inspected(state);
    const isLabeled = panel === run.panel && !closeUp && Boolean(view.hovered);
    if (own.scene.geometry === geometry) layers.push(cellMarker(geometry, volume, isLabeled));
  }
  if (blend && stabilizerOf(run.stabilizer).averages_states && hasDials(state)) {
    layers.push(blendDials(scene, blend));
  }
  if (position) {
    const isOver = isStepOver(scene.problem, position);
    const name = hasTwoStages(scene.problem)
      ? PHASE_NAMES[position.phase] + (isOver ? "" : `, stage ${position.stage + 1}`)
      : isOver
        ? "End of its one stage"
        : PHASE_NAMES[position.phase];
    layers.push(fluxArrows(geometry, position.faces));
    if (!closeUp) layers.push((canvas) => tag(canvas, name, Infinity, 0));
  }
  return layers.map(avoided);
}
