// What the files that a reader opens amount to.

import { InputError } from "../api/errors.js";
import { toFailure } from "./protocol.js";

/** @import { Point } from "../api/types.js" */
/** @import { LabSession } from "./lab-session.js" */
/** @import { ProblemJson } from "./protocol.js" */
/** @typedef {{name: string, bytes: Uint8Array}} OpenedFile */

/** How much of the box's width or height a dropped outline spans. */
const OUTLINE_SPAN = 0.5;

/** @param {OpenedFile} file */
function isProblem({ name, bytes }) {
  if (/\.(csv|tsv|dat|asc)$/i.test(name)) return false;
  return /\.jsonc?$/i.test(name) || bytes.includes("{".charCodeAt(0));
}

/**
 * Reads a file, and blames it by name for a fault that has no key.
 * @template T
 * @param {OpenedFile} file
 * @param {(bytes: Uint8Array) => T} parse
 */
function parseFile({ name, bytes }, parse) {
  try {
    return parse(bytes);
  } catch (error) {
    const { key, reason } = toFailure(error);
    throw new InputError(key || name, reason);
  }
}

/**
 * A solid in the middle of the box.
 * @param {Point[]} outline
 * @param {ProblemJson} grid With plain numbers.
 */
function fitted(outline, { lower, upper }) {
  const axes = [0, 1].map((axis) => {
    const least = outline.reduce((value, point) => Math.min(value, point[axis]), Infinity);
    const most = outline.reduce((value, point) => Math.max(value, point[axis]), -Infinity);
    return { middle: (least + most) / 2, room: (upper[axis] - lower[axis]) / (most - least) };
  });
  const scale = OUTLINE_SPAN * Math.min(axes[0].room, axes[1].room);
  const offset = axes.map(({ middle }, axis) => (lower[axis] + upper[axis]) / 2 - scale * middle);
  return { outline, scale, offset };
}

/**
 * The file that a problem names.
 * @param {OpenedFile[]} files
 * @param {OpenedFile} problem
 * @param {string} path
 * @param {string} kind
 */
function companion(files, problem, path, kind) {
  const name = path.split(/[/\\]/).pop();
  const file = files.find((one) => one.name === name);
  if (file) return file;
  throw new InputError(problem.name, `names the ${kind} ${name}; open or drop both together`);
}

/**
 * A problem, with the points of the outlines that it names; or else solids to add to `current`.
 * @param {LabSession} session
 * @param {OpenedFile[]} files
 * @param {ProblemJson | undefined} current
 * @returns {{problem?: ProblemJson, solids?: ProblemJson[]}}
 */
export function readFiles({ solver }, files, current) {
  const [first, second] = files.filter(isProblem);
  if (second) throw new InputError(second.name, "open one problem file at a time");
  if (!first) {
    const outlines = files.map((file) => parseFile(file, solver.outline));
    if (current?.grid.cells.length !== 2)
      throw new InputError(files[0].name, "an outline needs a 2D grid");
    return { solids: outlines.map((outline) => fitted(outline, current.grid)) };
  }
  const problem = parseFile(first, solver.tidy);
  const { bed } = Object(problem.equation);
  if (typeof bed?.grid === "string" && !bed.grid.includes("\n")) {
    bed.grid = new TextDecoder().decode(companion(files, first, bed.grid, "grid").bytes);
  }
  const parsed = new Map();
  for (const solid of Array.isArray(problem.solids) ? problem.solids : []) {
    if (typeof solid?.outline !== "string") continue;
    const file = companion(files, first, solid.outline, "outline");
    const { name } = file;
    if (parsed.has(name) && parsed.get(name).path !== solid.outline) {
      throw new InputError(first.name, `names two outlines called ${name}; rename one`);
    }
    const outline = parsed.get(name)?.outline ?? parseFile(file, solver.outline);
    parsed.set(name, { path: solid.outline, outline });
    solid.outline = outline;
  }
  return { problem };
}
