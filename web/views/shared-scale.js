// The scale that all panels of a lab share. It follows the initial data and the tamest run, so a
// run that blows up leaves the picture instead of squashing the others.
import { extent, span, union, widen } from "./ranges.js";

/** @typedef {import("./ranges.js").Range} Range */
/** @typedef {import("../worker/protocol.js").Frame} Frame */

/** @param {Range[]} ranges */
const tamest = (ranges) => ranges.reduce((a, b) => (span(b) <= span(a) ? b : a));

/**
 * Over the whole mesh. It only grows, which keeps the axes still.
 * @param {Frame} frame
 * @param {Range} [previous] This function's result for the same run and field.
 */
export function sharedRange(frame, previous = extent(frame.initial)) {
  const ranges = frame.runs.map(({ summary }) => {
    const { min, max } = summary.fields[frame.field];
    return extent([min, max]);
  });
  return union(previous, tamest(ranges));
}

/**
 * Over a few cells, at this moment only, and magnified no more than a fixed factor.
 * @param {Frame} frame
 * @param {number[]} cells
 * @param {Range} whole
 */
export function closeUpRange(frame, cells, whole) {
  const within = (/** @type {Float64Array} */ values) => extent(cells.map((cell) => values[cell]));
  const current = frame.runs.filter(({ summary }) => summary.steps === frame.steps);
  const runs = tamest(current.map(({ values }) => within(values)));
  return widen(union(runs, within(frame.exact ?? frame.initial)), 0.25, span(whole) / 8);
}
