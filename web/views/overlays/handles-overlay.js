// The handles by which small cells and solids are dragged, and the overlay that draws them.

import { formatNumber } from "../common/format.js";
import { trace } from "../layers/field-layers.js";
import { circle, fill, stroke } from "../plot/drawing.js";
import { addLabel, avoided } from "../plot/labels.js";

/** @import { Point, ProblemJson } from "../../api/types.js" */
/** @import { Viewport } from "../plot/viewport.js" */
/** @import { LabState, Sketch } from "../state/lab-state.js" */

/**
 * @typedef {object} Handle
 * @property {"place" | "size" | "move" | "radius" | "vertex" | "edge"} kind
 * @property {number} item The index of a small cell or a solid.
 * @property {number} [vertex] For an edge, the one at its start.
 * @property {number} left In the plot's units, like `top`.
 * @property {number} top
 */

/** A small cell's size is dragged over this many powers of ten. */
export const DECADES = 6;
const TRACK = { top: 34, bottom: 12 };
/** An edge that is shorter on the screen has no room for a handle. */
const SHORTEST_EDGE = 36;

/** @param {LabState} state */
export const isEditing = ({ view }) => view.sections.includes("edit");

/** @param {LabState} state */
export const hasHandles = (state) => isEditing(state) || Boolean(state.view.handles);

/**
 * @param {ProblemJson} problem
 * @param {number} item
 * @returns {number}
 */
export function smallCellIndex({ grid: { small_cells, lower, upper, cells } }, item) {
  const { index, position } = small_cells[item];
  const share = (position - lower[0]) / (upper[0] - lower[0]);
  return index ?? Math.min(Math.floor(share * cells[0] + 1e-9), cells[0] - 1);
}

/**
 * The heights at which a size handle stands for α = 1 and for the least α.
 * @param {Viewport} viewport
 */
export const sizeTrack = ({ box }) => [box.top + TRACK.top, box.top + box.height - TRACK.bottom];

/**
 * @param {any[]} polygon A list of points, or of loops.
 * @returns {Point[][]}
 */
export const loopsOf = (polygon) => (Array.isArray(polygon[0][0]) ? polygon : [polygon]);

/**
 * A circle's center, or the mean of a polygon's vertices.
 * @param {ProblemJson} solid
 * @returns {Point}
 */
export function centerOf({ circle, polygon }) {
  if (circle) return circle.center;
  const points = loopsOf(polygon).flat();
  const mean = (/** @type {number} */ axis) =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

/**
 * @param {LabState} state
 * @param {Viewport} viewport
 * @returns {Handle[]}
 */
function smallCellHandles({ scene: { problem, geometry } }, viewport) {
  const [edges] = geometry.edges;
  const [high, low] = sizeTrack(viewport);
  /** @type {ProblemJson[]} */
  const cells = problem.grid.small_cells ?? [];
  return cells.flatMap(({ fraction }, item) => {
    const index = smallCellIndex(problem, item);
    const left = viewport.x((edges[index] + edges[index + 1]) / 2);
    const depth = Math.min(-Math.log10(fraction) / DECADES, 1);
    return [
      { kind: "place", item, left, top: viewport.box.top + 11 },
      { kind: "size", item, left, top: high + depth * (low - high) },
    ];
  });
}

/**
 * @param {LabState} state
 * @param {Viewport} viewport
 * @returns {Handle[]}
 */
function solidHandles({ scene, sketch }, viewport) {
  const at = (/** @type {Point} */ [x, y]) => ({ left: viewport.x(x), top: viewport.y(y) });
  /** @type {Handle[]} */
  const handles = [];
  for (const [item, solid] of (scene.problem.solids ?? []).entries()) {
    if (!solid.circle && !solid.polygon) continue;
    const [x, y] = centerOf(solid);
    handles.push({ kind: "move", item, ...at([x, y]) });
    if (solid.circle) handles.push({ kind: "radius", item, ...at([x + solid.circle.radius, y]) });
    if (item !== sketch?.selected || !solid.polygon || loopsOf(solid.polygon).length > 1) continue;
    const corners = solid.polygon.map(at);
    for (const [vertex, from] of corners.entries()) {
      const to = corners[(vertex + 1) % corners.length];
      handles.push({ kind: "vertex", item, vertex, ...from });
      if (Math.hypot(to.left - from.left, to.top - from.top) < SHORTEST_EDGE) continue;
      const middle = { left: (from.left + to.left) / 2, top: (from.top + to.top) / 2 };
      handles.push({ kind: "edge", item, vertex, ...middle });
    }
  }
  return handles;
}

/**
 * @param {LabState} state
 * @param {Viewport} viewport
 */
export function handlesOf(state, viewport) {
  if (state.scene.geometry.dimension === 1) return smallCellHandles(state, viewport);
  return (state.sketch?.tool ?? "move") === "move" ? solidHandles(state, viewport) : [];
}

/**
 * Adds one to the path, beside a point.
 * @param {CanvasRenderingContext2D} context
 * @param {number} left
 * @param {number} top
 * @param {number} way In quarter turns from the right.
 */
export function arrowhead(context, left, top, way) {
  const [x, y] = [Math.cos((way * Math.PI) / 2), Math.sin((way * Math.PI) / 2)];
  context.moveTo(left + 7 * x, top + 7 * y);
  context.lineTo(left + 3 * x - 2.5 * y, top + 3 * y + 2.5 * x);
  context.lineTo(left + 3 * x + 2.5 * y, top + 3 * y - 2.5 * x);
}

/**
 * @param {import("../plot/plot.js").Canvas} canvas
 * @param {Handle} handle
 * @param {LabState} state
 */
function drawHandle(canvas, { kind, item, left, top }, { scene, sketch }) {
  const { context, viewport, palette } = canvas;
  const large = kind === "move" || kind === "place" || kind === "size";
  const chosen = kind === "move" && item === sketch?.selected;
  const [inner, outer] = chosen ? [palette.accent, palette.paper] : [palette.paper, palette.accent];
  circle(context, left, top, large ? 9 : kind === "edge" ? 2.5 : 4.5);
  fill(context, inner);
  stroke(context, outer, 1.5);
  if (!large) return;
  // An arrowhead for each way that it moves.
  context.beginPath();
  const ways = { place: [0, 2], size: [1, 3], move: [0, 1, 2, 3] }[kind];
  for (const way of ways) arrowhead(context, left, top, way);
  fill(context, outer);
  if (kind !== "size") return;
  const text = `α = ${formatNumber(scene.problem.grid.small_cells[item].fraction, 3)}`;
  const side = left > viewport.box.left + 0.7 * viewport.box.width ? -1 : 1;
  addLabel(canvas, { text, x: left + 12 * side, y: top, side });
}

/**
 * @param {import("../plot/plot.js").Canvas} canvas
 * @param {Sketch} sketch
 */
function drawOutline({ context, viewport, palette }, { points, tool }) {
  const pixels = points.map(([x, y]) => [viewport.x(x), viewport.y(y)]);
  context.beginPath();
  for (const [left, top] of pixels) context.lineTo(left, top);
  for (const [left, top] of tool === "polygon" ? pixels : []) context.rect(left - 2, top - 2, 4, 4);
  context.lineJoin = "round";
  stroke(context, palette.paper, 5);
  stroke(context, palette.accent, 2);
}

/**
 * The solids that are not where the problem puts them, which is where their handles are.
 * @param {LabState} state
 * @param {import("../../worker/protocol.js").RunFrame} run
 * @returns {ProblemJson[]}
 */
export function displacedSolids({ scene }, { summary: { bodies } }) {
  /** @type {ProblemJson[]} */
  const solids = scene.problem.solids ?? [];
  return solids.filter(({ circle, polygon }, item) => {
    const { x, y, angle } = bodies[item];
    return (circle || polygon) && (x !== 0 || y !== 0 || angle !== 0);
  });
}

/**
 * @param {import("../plot/plot.js").Canvas} canvas
 * @param {ProblemJson} solid
 */
function drawGhost(canvas, { circle: disk, polygon }) {
  const { context, viewport, palette } = canvas;
  context.beginPath();
  if (disk) {
    const [x, y] = disk.center;
    const [left, top] = [viewport.x(x), viewport.y(y)];
    const [across, up] = [viewport.x(x + disk.radius) - left, top - viewport.y(y + disk.radius)];
    context.ellipse(left, top, across, up, 0, 0, 2 * Math.PI);
  } else trace(canvas, loopsOf(polygon));
  stroke(context, palette.paper, 3);
  context.setLineDash([4, 3]);
  stroke(context, palette.accent, 1.5);
  context.setLineDash([]);
}

/** @type {import("./overlays.js").Overlay} */
export function handlesOverlay({ state, run, closeUp }) {
  if (!run || closeUp || !hasHandles(state)) return [];
  return [
    avoided((canvas) => {
      if (canvas.forExport) return;
      for (const solid of displacedSolids(state, run)) drawGhost(canvas, solid);
      if (state.sketch) drawOutline(canvas, state.sketch);
      for (const handle of handlesOf(state, canvas.viewport)) drawHandle(canvas, handle, state);
    }),
  ];
}
