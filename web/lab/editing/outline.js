// The outline that is being drawn. Its points stay until they make a solid, or are discarded.
import { polygonArea } from "d3-polygon";
import { InputError } from "../../api/errors.js";
import { tidy } from "../../views/common/ranges.js";
import { addSolid, SKETCH } from "./shapes.js";

/** @import { Point } from "../../api/types.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** A lobe with less than this share of the area is a slip of the hand. */
const SLIP = 0.1;
const CROSSING = "The outline crosses itself. Undo takes back its last corner or stroke.";

/** @type {(a: Point, b: Point, c: Point) => number} */
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** @type {(loop: Point[]) => Point[]} */
const withoutRepeats = (loop) =>
  loop.filter((point, i) => String(point) !== String(loop.at(i - 1)));

/**
 * The two loops into which a closed outline falls at a place where it meets itself.
 * @param {Point[]} points
 * @returns {Point[][] | undefined}
 */
function lobesOf(points) {
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 2; j < points.length - (i === 0 ? 1 : 0); j++) {
      const [a, b, c, d] = [i, i + 1, j, j + 1].map((k) => points[k % points.length]);
      const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
      if (fromA === fromB || fromA * fromB > 0 || turn(a, b, c) * turn(a, b, d) > 0) continue;
      const along = (/** @type {number} */ k) =>
        tidy(a[k] + ((b[k] - a[k]) * fromA) / (fromA - fromB));
      /** @type {Point} */
      const crossing = [along(0), along(1)];
      return [
        [crossing, ...points.slice(i + 1, j + 1)],
        [...points.slice(0, i + 1), crossing, ...points.slice(j + 1)],
      ].map(withoutRepeats);
    }
  }
  return undefined;
}

/**
 * An outline less its slips, such as a stroke that goes on past its start.
 * @param {Point[]} points
 * @returns {Point[] | undefined} Nothing if it crosses itself in earnest.
 */
function withoutSlips(points) {
  const area = (/** @type {Point[]} */ loop) => Math.abs(polygonArea(loop));
  const [small, large] = lobesOf(points)?.sort((a, b) => area(a) - area(b)) ?? [];
  if (!large) return points;
  return area(small) < SLIP * area(large) ? withoutSlips(large) : undefined;
}

/**
 * Makes a solid of the points drawn so far.
 * @param {LabModel} model
 */
export async function closeOutline(model) {
  const { points, tool } = model.sketch;
  if (points.length < 3) return;
  const loop = withoutRepeats(points);
  const polygon = tool === "freehand" ? withoutSlips(loop) : lobesOf(loop) ? undefined : loop;
  if (!polygon) return model.refuse(new InputError("", CROSSING), SKETCH);
  model.draw({ tool: "move", points: [] });
  if (!(await addSolid(model, { polygon }))) model.draw({ tool, points });
}

/**
 * Takes back or restores the last corner or stroke, if that came after the last edit, or else an edit.
 * @param {LabModel} model
 * @param {"undo" | "redo"} direction
 */
export function go(model, direction) {
  const { points, undone = [], editsBefore = 0, tool } = model.sketch;
  const isLatest = model.editor.history.undo.length <= editsBefore;
  const count = tool === "freehand" ? points.length + undone.length : 1;
  if (direction === "undo" && points.length > 0 && isLatest) {
    model.dismiss();
    model.draw({ points: points.slice(0, -count), undone: [...points.slice(-count), ...undone] });
  } else if (
    direction === "redo" &&
    undone.length > 0 &&
    (model.editor.history.undo.length === editsBefore || !model.editor.can("redo"))
  ) {
    model.draw({ points: [...points, ...undone.slice(0, count)], undone: undone.slice(count) });
  } else model.editor.go(direction);
}

/** @type {(model: LabModel, direction: "undo" | "redo") => boolean} */
export const canGo = ({ sketch, editor }, direction) =>
  editor.can(direction) || Boolean((direction === "undo" ? sketch.points : sketch.undone)?.length);
