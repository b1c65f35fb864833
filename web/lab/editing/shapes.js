// Edits to the small cells and solids of a problem file, for the pointer and the keyboard alike.
import { tidy } from "../../views/common/ranges.js";
import { centerOf, loopsOf } from "../../views/overlays/handles-overlay.js";

/** @import { Point, ProblemJson } from "../../api/types.js" */
/** @import { LabModel } from "../model/lab-model.js" */

/** Refusals of these edits appear by the drawing tools. */
export const SKETCH = "sketch";

/**
 * Sets a number. Where the file names a parameter there, that is set, and so all that uses it. Any
 * other expression is shifted, if its value is given, so that it still follows the parameters.
 * @param {ProblemJson} file
 * @param {any} holder
 * @param {string | number} key
 * @param {number} value
 * @param {number} [before]
 */
function assign(file, holder, key, value, before) {
  const written = holder[key];
  if (typeof file.parameters?.[written] === "number") file.parameters[written] = tidy(value);
  else if (typeof written === "string" && before !== undefined) {
    const [, body = written, sign = "+", size = 0] =
      written.match(/^\((.*)\) ([+-]) ([\d.]+)$/) ?? [];
    const shift = Number((Number(sign + size) + value - before).toPrecision(6));
    holder[key] = `(${body}) ${shift < 0 ? "-" : "+"} ${Math.abs(shift)}`;
  } else holder[key] = tidy(value);
}

/**
 * @param {ProblemJson} file
 * @param {ProblemJson} grid With plain numbers.
 * @param {number} item
 * @param {number} index Of the cell that is to be small.
 */
export function placeSmallCell(file, { lower, upper, cells }, item, index) {
  const cell = file.grid.small_cells[item];
  const position = lower[0] + ((index + 0.5) * (upper[0] - lower[0])) / cells[0];
  if (cell.index === undefined) assign(file, cell, "position", position);
  else assign(file, cell, "index", index);
}

/**
 * @param {ProblemJson} file
 * @param {number} item
 * @param {number} exponent Of ten.
 */
export function sizeSmallCell(file, item, exponent) {
  assign(file, file.grid.small_cells[item], "fraction", Number((10 ** exponent).toPrecision(2)));
}

/**
 * Turns an outline into the polygon that it stands for. Its motion keeps its formulas.
 * @param {ProblemJson} file
 * @param {number} item
 * @param {ProblemJson} plain The solid with plain numbers.
 */
export function spellOut(file, item, plain) {
  const { outline, motion, body } = file.solids[item];
  if (outline)
    file.solids[item] = {
      ...structuredClone(plain),
      ...(motion && { motion }),
      ...(body && { body }),
    };
}

/**
 * Gives a solid a new shape.
 * @param {ProblemJson} file
 * @param {number} item
 * @param {ProblemJson} before The solid as `file` has it, with plain numbers.
 * @param {ProblemJson} after
 */
export function reshape(file, item, before, after) {
  /** @type {(holder: any, old: any, fresh: any) => void} */
  const visit = (holder, old, fresh) => {
    for (const [key, value] of Object.entries(fresh)) {
      if (typeof value === "object") visit(holder[key], old[key], value);
      else if (tidy(value) !== tidy(old[key])) assign(file, holder, key, value, old[key]);
    }
  };
  spellOut(file, item, before);
  visit(file.solids[item], before, after);
}

/**
 * A circle or polygon, scaled about its center and then moved. A given pivot goes with it.
 * @param {ProblemJson} solid
 * @param {Point} shift
 * @returns {ProblemJson}
 */
export function transformed(solid, shift, factor = 1) {
  const center = centerOf(solid);
  const move = (/** @type {Point} */ point) =>
    point.map((value, axis) => value + (factor - 1) * (value - center[axis]) + shift[axis]);
  const { circle, polygon, motion } = solid;
  const pivot = motion?.pivot && { motion: { pivot: move(motion.pivot) } };
  if (polygon) {
    const loops = loopsOf(polygon).map((loop) => loop.map(move));
    return { polygon: loops.length > 1 ? loops : loops[0], ...pivot };
  }
  return { circle: { center: move(center), radius: factor * circle.radius }, ...pivot };
}

/**
 * Adds a solid, selects it to be moved, and says whether the core accepted it.
 * @param {LabModel} model
 * @param {ProblemJson} solid
 */
export function addSolid(model, solid) {
  const add = (/** @type {ProblemJson} */ file) => {
    file.solids = [...(file.solids ?? []), solid];
  };
  const select = () => {
    model.draw({ tool: "move", selected: model.file.solids.length - 1 });
    return true;
  };
  return model.editor.edit(add, { origin: SKETCH }).then(select, () => false);
}

/**
 * @param {LabModel} model
 * @param {number | undefined} item
 */
export function deleteSolid(model, item) {
  if (item === undefined || !model.file.solids?.[item]) return;
  model.draw({ selected: undefined });
  model.editor.edit((file) => file.solids.splice(item, 1), { origin: SKETCH });
}
