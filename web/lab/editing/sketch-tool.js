// The pointer tool that drags small cells, and draws, moves and reshapes solids.

import { polygonContains } from "d3-polygon";
import { InputError } from "../../api/errors.js";
import { rounded, span } from "../../views/common/ranges.js";
import {
  centerOf,
  DECADES,
  handlesOf,
  hasHandles,
  loopsOf,
  sizeTrack,
} from "../../views/overlays/handles-overlay.js";
import { gripUnder } from "../controls/hand-tool.js";
import { closeOutline, go } from "./outline.js";
import * as shapes from "./shapes.js";

/** @import { Point, ProblemJson } from "../../api/types.js" */
/** @import { Handle } from "../../views/overlays/handles-overlay.js" */
/** @import { Viewport } from "../../views/plot/viewport.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** @typedef {{at: Point, left: number, top: number, viewport: Viewport}} Pointer */
/** @typedef {{move?: (pointer: Pointer) => void, end?: () => void}} Drag */

/** In the plot's units: how near counts as a hit, and how far apart a freehand outline's points are. */
const REACH = { mouse: 11, touch: 22, stroke: 9, still: 3 };
const UNFINISHED = "An outline is not finished. Go on from its end, or press Finish or Discard.";
const CURSORS = new Map([
  ["place", "ew-resize"],
  ["size", "ns-resize"],
]);

/** @type {WeakMap<LabModel, Drag & {from: Pointer, id: number, moved?: boolean, over?: boolean}>} */
const drags = new WeakMap();

/** @type {(point: Point, pointer: Pointer) => number} */
const pixelsTo = ([x, y], { left, top, viewport }) =>
  Math.hypot(viewport.x(x) - left, viewport.y(y) - top);

/** @type {(center: Point, pointer: Pointer) => number} */
const radiusTo = ([x, y], { at, viewport }) =>
  rounded(Math.hypot(at[0] - x, at[1] - y), span(viewport.region.x));

/** @type {(solid: ProblemJson, point: Point) => boolean} */
function covers({ circle, polygon, invert }, [x, y]) {
  if (invert) return false;
  if (circle) return Math.hypot(x - circle.center[0], y - circle.center[1]) < circle.radius;
  const loops = polygon ? loopsOf(polygon) : [];
  return loops.filter((loop) => polygonContains(loop, [x, y])).length % 2 === 1;
}

/**
 * The nearest handle within reach, or else the solid under the pointer.
 * @param {import("../../views/state/lab-state.js").LabState} state
 * @param {Pointer} pointer
 * @param {number} reach
 * @returns {Handle | undefined}
 */
function handleAt(state, { at, left, top, viewport }, reach) {
  const distance = (/** @type {Handle} */ one) => Math.hypot(one.left - left, one.top - top);
  const near = handlesOf(state, viewport).filter((handle) => distance(handle) <= reach);
  if (near.length > 0) return near.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  /** @type {ProblemJson[]} */
  const solids = state.scene.problem.solids ?? [];
  const item = solids.findLastIndex((solid) => covers(solid, at));
  return item < 0 ? undefined : { kind: "move", item, left, top };
}

/**
 * Edits that each start from the file as it is now, and are undone together.
 * @param {LabModel} model
 * @param {(file: ProblemJson, pointer: Pointer) => void} alter
 * @returns {Drag}
 */
function editing(model, alter) {
  const start = model.file;
  const options = { origin: shapes.SKETCH, gesture: {} };
  const move = (/** @type {Pointer} */ pointer) =>
    model.editor.edit((file) => {
      const { grid, solids, parameters } = start;
      Object.assign(file, structuredClone({ grid, solids, parameters }));
      alter(file, pointer);
    }, options);
  return { move };
}

/**
 * How far a solid follows the pointer: no further than keeps its handle in the picture.
 * @param {ProblemJson} solid
 * @param {Pointer} from
 * @param {Pointer} pointer
 * @returns {Point}
 */
function shiftInView(solid, from, { at, viewport: { region } }) {
  const center = centerOf(solid);
  const [x, y] = [region.x, region.y].map(([low, high], axis) => {
    const [least, most] = [Math.min(0, low - center[axis]), Math.max(0, high - center[axis])];
    return rounded(Math.max(least, Math.min(most, at[axis] - from.at[axis])), span(region.x));
  });
  return [x, y];
}

/**
 * @param {import("../model/context.js").LabContext} lab
 * @param {Handle} handle
 * @param {Pointer} from
 */
function dragHandle({ model, state: { scene } }, { kind, item, vertex = 0 }, from) {
  const { grid, solids } = scene.problem;
  if (solids) model.draw({ selected: item });
  return editing(model, (file, pointer) => {
    const { at, top, viewport } = pointer;
    if (kind === "place") {
      const index = scene.geometry.edges[0].findLastIndex((edge) => edge <= at[0]);
      shapes.placeSmallCell(file, grid, item, Math.max(0, Math.min(index, grid.cells[0] - 1)));
    } else if (kind === "size") {
      const [high, low] = sizeTrack(viewport);
      const depth = Math.max(0, Math.min((top - high) / (low - high), 1));
      shapes.sizeSmallCell(file, item, -DECADES * depth);
    } else if (kind === "edge") {
      shapes.spellOut(file, item, solids[item]);
      file.solids[item].polygon.splice(vertex + 1, 0, at);
    } else {
      const solid = solids[item];
      const changes = {
        move: () => shapes.transformed(solid, shiftInView(solid, from, pointer)),
        radius: () => ({ circle: { radius: radiusTo(solid.circle.center, pointer) } }),
        vertex: () => ({ polygon: { [vertex]: at } }),
      };
      shapes.reshape(file, item, solid, changes[kind]());
    }
  });
}

/** @type {Record<string, (model: LabModel, from: Pointer, reach: number) => Drag>} */
const DRAWING_TOOLS = {
  circle(model, from) {
    const selected = model.file.solids?.length ?? 0;
    const { move } = editing(model, (file, pointer) => {
      const circle = { center: from.at, radius: radiusTo(from.at, pointer) };
      file.solids = [...(file.solids ?? []), { circle }];
    });
    return { move, end: () => drags.get(model)?.moved && model.draw({ tool: "move", selected }) };
  },
  polygon(model, from, reach) {
    const { points } = model.sketch;
    const ends = points.length > 0 ? [points[0], points[points.length - 1]] : [];
    if (!ends.some((end) => pixelsTo(end, from) <= reach)) {
      model.draw({ points: [...points, from.at] });
    } else if (points.length >= 3) closeOutline(model);
    return {};
  },
  freehand(model, from, reach) {
    const last = model.sketch.points.at(-1);
    if (last && pixelsTo(last, from) > 2 * reach) {
      model.refuse(new InputError("", UNFINISHED), shapes.SKETCH);
      return {};
    }
    model.draw({ points: [...model.sketch.points, from.at] });
    const move = (/** @type {Pointer} */ pointer) => {
      const { points } = model.sketch;
      if (points.length === 0 || pixelsTo(points[points.length - 1], pointer) < REACH.stroke)
        return;
      model.draw({ points: [...points, pointer.at] });
    };
    const end = () =>
      model.sketch.points.length > 1 ? closeOutline(model) : model.draw({ points: [] });
    return { move, end };
  },
};

/**
 * The keys that work anywhere among the drawing tools. True if this was one.
 * @param {KeyboardEvent} event
 * @param {LabModel} model
 */
export function sketchKey(event, model) {
  const { tool, selected } = model.sketch;
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
    go(model, key === "y" || event.shiftKey ? "redo" : "undo");
  } else if (key === "escape" && tool !== "move") model.draw({ tool: "move" });
  else if ((key === "delete" || key === "backspace") && selected !== undefined) {
    shapes.deleteSolid(model, selected);
  } else return false;
  event.preventDefault();
  event.stopPropagation();
  return true;
}

/**
 * @param {LabModel} model
 * @param {Handle} handle
 */
function deleteVertex(model, { item, vertex = 0 }) {
  if (!(model.file.solids[item].polygon?.length > 3)) return;
  model.editor.edit((file) => file.solids[item].polygon.splice(vertex, 1), {
    origin: shapes.SKETCH,
  });
}

/** @type {import("../model/context.js").Tool} */
export function sketchTool(where, lab) {
  const { event, point, plot, run, closeUp } = where;
  const { model, state } = lab;
  const { viewport } = plot;
  plot.style.removeProperty("cursor");
  if (!run || closeUp || !viewport || !hasHandles(state)) return false;
  if (event instanceof KeyboardEvent) return sketchKey(event, model);
  const drag = drags.get(model);
  const dragging = drag !== undefined && !drag.over;
  // Only this keeps a finger from scrolling the page, and it follows the finger's pointerdown.
  if (event.type === "touchstart" && dragging) event.preventDefault();
  if (!point || !(event instanceof MouseEvent) || event.type === "wheel") return dragging;

  const scale = span(viewport.region.x);
  /** @type {Pointer} */
  const pointer = {
    at: [rounded(point.x, scale), rounded(point.y, scale)],
    left: viewport.x(point.x),
    top: viewport.y(point.y),
    viewport,
  };
  const { pointerId, pointerType } = /** @type {PointerEvent} */ (event);
  if (dragging && pointerId === drag.id) {
    if (event.type === "pointermove") {
      const { left, top } = drag.from;
      drag.moved ||= Math.hypot(pointer.left - left, pointer.top - top) > REACH.still;
      if (drag.moved) drag.move?.(pointer);
    } else if (event.type !== "pointerdown") {
      drag.end?.();
      drag.over = true;
    }
    if (event.type !== "pointerdown") return true;
  } else if (dragging && !(/** @type {PointerEvent} */ (event).isPrimary)) return true;

  const reach = pointerType === "touch" ? REACH.touch : REACH.mouse;
  const draw = state.scene.geometry.dimension === 2 && DRAWING_TOOLS[model.sketch.tool];
  const found = draw ? undefined : handleAt(state, pointer, reach);
  // While the run plays, a solid is moved through the flow instead.
  const isLive = lab.player.playing && gripUnder(where, lab) !== undefined;
  const handle = found?.kind === "move" && isLive ? undefined : found;
  if (draw) plot.style.cursor = "crosshair";
  else if (handle) plot.style.cursor = CURSORS.get(handle.kind) ?? "move";

  if (event.type === "pointerdown") {
    drags.delete(model);
    if (event.button !== 0) return false;
    const begun = draw ? draw(model, pointer, reach) : handle && dragHandle(lab, handle, pointer);
    if (!begun) return false;
    drags.set(model, { ...begun, from: pointer, id: pointerId });
    plot.setPointerCapture(pointerId);
    return true;
  }
  if (event.type === "dblclick" && handle?.kind === "vertex") deleteVertex(model, handle);
  // The clicks that end a drag are part of it.
  return drag !== undefined && (event.type === "click" || event.type === "dblclick");
}
