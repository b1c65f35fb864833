// What the files that a reader opens amount to.

import { MAX_FILE_BYTES } from "../api/description.js";
import { InputError } from "../api/errors.js";
import { toFailure } from "./protocol.js";

/** @import { Point } from "../api/types.js" */
/** @import { LabSession } from "./lab-session.js" */
/** @import { ProblemJson } from "./protocol.js" */
/** @typedef {{name: string, bytes: Uint8Array}} OpenedFile */
/**
 * What to add to the current problem, or else the problem to open in its place.
 * @typedef {{solids?: ProblemJson[], bed?: object, table?: string, problem?: ProblemJson}} Opened
 */

/** How much of the box's width or height a dropped outline spans. */
const OUTLINE_SPAN = 0.5;

/** The cells along the longer side of a lake that is made for a dropped bed. */
const LAKE_CELLS = 128;

/**
 * By its contents or, where those do not tell, by its name.
 * @param {LabSession["solver"]} solver
 * @param {OpenedFile} file
 */
function kindOf(solver, { name, bytes }) {
  const kind = solver.fileKind(bytes);
  if (kind && kind !== "problem") return kind;
  if (/\.asc$/i.test(name)) return "bed";
  if (/\.(csv|tsv|dat|svg|geojson)$/i.test(name)) return "outline";
  return /\.jsonc?$/i.test(name) || bytes.includes("{".charCodeAt(0)) ? "problem" : "outline";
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
 * The text of a state. The core judges it once it is in a problem.
 * @param {OpenedFile} file
 */
function tableIn({ name, bytes }) {
  if (bytes.length > MAX_FILE_BYTES)
    throw new InputError(
      name,
      `the page opens at most ${MAX_FILE_BYTES / 2 ** 20} MiB; use the command`,
    );
  return new TextDecoder({ 254: "utf-16be", 255: "utf-16le" }[bytes[0]]).decode(bytes);
}

/**
 * A solid in the middle of the box.
 * @param {Point[][]} outline
 * @param {ProblemJson} grid With plain numbers.
 */
function fitted(outline, { lower, upper }) {
  const points = outline.flat();
  const axes = [0, 1].map((axis) => {
    const least = points.reduce((value, point) => Math.min(value, point[axis]), Infinity);
    const most = points.reduce((value, point) => Math.max(value, point[axis]), -Infinity);
    return { middle: (least + most) / 2, room: (upper[axis] - lower[axis]) / (most - least) };
  });
  const scale = OUTLINE_SPAN * Math.min(axes[0].room, axes[1].room);
  const offset = axes.map(({ middle }, axis) => (lower[axis] + upper[axis]) / 2 - scale * middle);
  return { outline, scale, offset };
}

/**
 * A lake at rest over the whole of a bed. Places with no data are high land.
 * @param {string} title
 * @param {ReturnType<LabSession["solver"]["terrain"]>} terrain
 */
function lakeOver(title, { text, lower, upper, lowest, highest }) {
  const sides = [upper[0] - lower[0], upper[1] - lower[1]];
  const length = Math.max(...sides);
  const rise = highest - lowest || 1;
  const level = lowest < 0 ? 0 : lowest + rise / 2;
  const depth = level - lowest;
  return {
    title,
    parameters: { level },
    grid: { lower, upper, cells: sides.map((side) => Math.ceil((LAKE_CELLS * side) / length)) },
    equation: {
      type: "shallow_water",
      bed: { grid: text, no_data: Math.max(highest, level + depth) },
    },
    initial: { surface: "level" },
    boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
    scheme: { order: 2 },
    // A wave in the deepest water crosses the lake twice.
    end_time: Number(((2 * length) / Math.sqrt(9.81 * depth)).toPrecision(2)),
  };
}

/**
 * What outlines and a bed, with no problem file, make of the current problem.
 * @param {LabSession["solver"]} solver
 * @param {OpenedFile[]} files
 * @param {ProblemJson | undefined} current With plain numbers.
 * @returns {Opened}
 */
function additions(solver, files, current) {
  const [bedFile, second] = files.filter((file) => kindOf(solver, file) === "bed");
  if (second) throw new InputError(second.name, "open one bed at a time");
  const outlines = files
    .filter((file) => file !== bedFile)
    .map((file) => parseFile(file, solver.loops));
  const isPlane = current?.grid.cells.length === 2;
  if (!bedFile) {
    if (!isPlane) throw new InputError(files[0].name, "an outline needs a 2D grid");
    return { solids: outlines.map((outline) => fitted(outline, current.grid)) };
  }
  // Outlines that come with a bed share its coordinates.
  const solids = outlines.map((outline) => ({ outline }));
  const terrain = parseFile(bedFile, solver.terrain);
  const lake = lakeOver(bedFile.name, terrain);
  const covers = (/** @type {number} */ axis) =>
    terrain.lower[axis] <= current?.grid.lower[axis] &&
    terrain.upper[axis] >= current?.grid.upper[axis];
  const problem = { ...lake, solids };
  // Over another grid, a depth gives no formula for the surface that must be kept.
  const hasSurface = !current?.equation.bed?.grid || "surface" in (current.initial ?? {});
  const fits = isPlane && current.equation.type === "shallow_water" && [0, 1].every(covers);
  return fits && hasSurface ? { solids, bed: lake.equation.bed, problem } : { problem };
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
 * A problem, with the contents of the files that it names; or else what to add to `current`.
 * @param {LabSession} session
 * @param {OpenedFile[]} files
 * @param {ProblemJson | undefined} current
 * @returns {Opened}
 */
export function readFiles({ solver }, files, current) {
  const [first, second] = files.filter((file) => kindOf(solver, file) === "problem");
  if (second) throw new InputError(second.name, "open one problem file at a time");
  const state = files.find((file) => kindOf(solver, file) === "state");
  if (!first && state) {
    if (files.length > 1)
      throw new InputError(state.name, "open a state alone, or with a problem file");
    return { table: tableIn(state) };
  }
  if (!first) return additions(solver, files, current);
  const problem = parseFile(first, solver.tidy);
  const { table } = Object(problem.initial);
  const isNamed = typeof table === "string" && !table.includes("\n");
  const start = isNamed ? companion(files, first, table, "table") : state;
  if (start) problem.initial = { ...problem.initial, table: tableIn(start) };
  const { bed } = Object(problem.equation);
  if (typeof bed?.grid === "string" && !bed.grid.includes("\n")) {
    bed.grid = parseFile(companion(files, first, bed.grid, "grid"), solver.terrain).text;
  }
  const parsed = new Map();
  for (const solid of Array.isArray(problem.solids) ? problem.solids : []) {
    if (typeof solid?.outline !== "string") continue;
    const file = companion(files, first, solid.outline, "outline");
    const { name } = file;
    if (parsed.has(name) && parsed.get(name).path !== solid.outline) {
      throw new InputError(first.name, `names two outlines called ${name}; rename one`);
    }
    const outline = parsed.get(name)?.outline ?? parseFile(file, solver.loops);
    parsed.set(name, { path: solid.outline, outline });
    solid.outline = outline;
  }
  return { problem };
}
