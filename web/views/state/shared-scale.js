// The scale that all panels of a lab share. For values it follows the initial data and the run with
// the least range, so a run that blows up leaves the picture instead of squashing the others. For
// changes and errors it follows the largest, short of a blow-up, since that is what there is to see.
import { extent, span, union, widen } from "../common/ranges.js";

/** @import { Frame } from "../../worker/protocol.js" */
/** @import { Range } from "../common/ranges.js" */

/** @param {Range[]} ranges */
const narrowest = (ranges) => ranges.reduce((a, b) => (span(b) <= span(a) ? b : a));

/** Those that have not stopped short, or else all. @param {Frame} frame */
function presentRuns({ runs }) {
  const present = runs.filter(({ isBehind }) => !isBehind);
  return present.length > 0 ? present : runs;
}

/** Differences below this are rounding, and are not magnified into a picture. */
export const ROUNDING = 1e-12;
/** A run has blown up once it is this many times the size of another. */
const BLOW_UP = 10;
/** A schlieren picture is black at this many times its root mean square. */
const SCHLIEREN_SATURATION = 5;

/**
 * Whether what is shown is a difference, to be drawn about zero.
 * @param {import("../../worker/protocol.js").PlottedField} plotted
 */
export const isSigned = ({ field, quantity, levels }) =>
  quantity !== "value" || levels?.[field] !== undefined;

/**
 * Whether the scale is symmetric about zero.
 * @param {import("../../worker/protocol.js").PlottedField} plotted
 */
export const isCentered = (plotted) => isSigned(plotted) || plotted.field === "vorticity";

/**
 * @param {Frame} frame
 * @param {string} field
 */
export function boundedRuns({ runs }, field) {
  const sizes = runs.map(({ summary }) => summary.fields[field].max_abs);
  return runs.filter((_, i) => !(sizes[i] > BLOW_UP * Math.min(...sizes)));
}

/**
 * Over the whole mesh. It only grows, which keeps the axes still, unless the view says
 * otherwise. But a centered color scale and a schlieren picture follow their waves as they fade.
 * @param {Pick<import("./lab-state.js").LabState, "scene" | "frame" | "view">} state
 * @param {Range} [before] This function's result for the same run and plotted field.
 * @returns {Range}
 */
export function sharedRange({ scene, frame, view }, before = extent(frame.initial)) {
  if (view.range) return view.range;
  const colored = scene.geometry.dimension === 2;
  const previous = view.follow ? extent([]) : before;
  // A run that has stopped must not hold the scale back for those that go on.
  const current = presentRuns(frame);
  if (colored && view.field === "schlieren" && !isSigned(view)) {
    const saturations = current.map(({ high, rms }) => Math.min(high, SCHLIEREN_SATURATION * rms));
    return [0, Math.max(Math.min(...saturations), ROUNDING)];
  }
  if (!isCentered(view)) {
    const ranges = current.map(({ low, high }) => extent([low, high]));
    const varied = ranges.filter((range) => span(range) > ROUNDING);
    const least = narrowest(varied.length > 0 ? varied : ranges);
    // Fluxes and limiters are told apart by their overshoots, which must stay in the picture.
    const isMixed = !colored && scene.panels.some(({ detail }) => detail);
    const near = ranges.filter((range) => isMixed && span(range) <= 2 * span(least));
    const range = union(previous, least, ...near);
    return span(range) > ROUNDING ? range : [range[0], range[0]];
  }
  // Colors saturate well short of the extremes, so that a few cells cannot hide a wave. A change is
  // often far larger in the cut cells than anywhere else, which would dominate a mean square.
  const sizes = boundedRuns(frame, scene.fieldNames[0]).map(({ low, high, meanSize, rms }) => {
    const saturation = view.quantity === "change" ? 2 * meanSize : 4 * rms;
    return Math.min(Math.max(-low, high), colored ? saturation : Infinity);
  });
  const size = view.quantity === "value" ? Math.min(...sizes) : Math.max(...sizes);
  const limit = Math.max(size, ROUNDING);
  return colored ? [-limit, limit] : union(previous, [-limit, limit]);
}

/**
 * Over a few cells, at this moment only, and magnified no more than a fixed factor.
 * @param {Frame} frame
 * @param {number[]} cells
 * @param {Range} whole
 * @param {boolean} signed Whether it must hold every run that the whole scale holds.
 */
export function closeUpRange(frame, cells, whole, signed) {
  const within = (/** @type {Float64Array} */ values) => extent(cells.map((cell) => values[cell]));
  const current = presentRuns(frame);
  const ranges = current.map(({ values }) => within(values));
  const held = ranges.filter(([low, high]) => signed && low >= whole[0] && high <= whole[1]);
  const runs = union(narrowest(ranges), ...held);
  return widen(union(runs, within(frame.exact ?? frame.initial)), 0.25, span(whole) / 8);
}
