// The frame, ticks and labels around a viewport.

import { ticks } from "d3-array";
import { formatNumber } from "../common/format.js";
import { FONTS } from "../common/theme.js";
import { stroke, TICK_FONT } from "./drawing.js";
import { tickLabels } from "./tick-labels.js";

/**
 * @typedef {object} AxisLabels
 * @property {string} x
 * @property {string} [y] Without it there is no vertical axis.
 * @property {boolean} [decades] Whether x is the exponent of a power of ten.
 */

const LABEL_FONT = `italic 14px ${FONTS.serif}`;

/**
 * About `count` ticks, but at least two, since one alone gives no scale.
 * @param {import("../common/ranges.js").Range} range
 * @param {number} count
 */
function scaleTicks([low, high], count) {
  const choices = [Math.max(2, count), 3, 5].map((wanted) => ticks(low, high, wanted));
  return choices.find(({ length }) => length > 1) ?? choices[0];
}

/** A single letter fits between two ticks, and needs no line of its own. */
const isLetter = (/** @type {AxisLabels} */ { x, y }) => x.length === 1 && y !== undefined;

/** @param {AxisLabels} [labels] Without them there is only a frame. */
export function marginsOf(labels) {
  if (!labels) return { left: 1, right: 1, top: 1, bottom: 1 };
  const bottom = isLetter(labels) ? 22 : 36;
  return { left: labels.y ? 50 : 10, right: 10, top: labels.y ? 8 : 2, bottom };
}

/**
 * @param {import("./plot.js").Canvas} canvas
 * @param {AxisLabels} labels
 */
function drawHorizontalAxis({ context, viewport, palette }, labels) {
  const { left, top, width, height } = viewport.box;
  const margins = marginsOf(labels);
  const bottom = top + height;
  const ticksFor = (/** @type {number} */ spacing) => {
    const marks = scaleTicks(viewport.region.x, width / spacing);
    const texts = labels.decades
      ? marks.map((mark) => formatNumber(10 ** mark))
      : tickLabels(marks);
    return { marks, texts };
  };
  const longest = Math.max(...ticksFor(60).texts.map((text) => context.measureText(text).width));
  const { marks, texts } = ticksFor(Math.max(60, 1.5 * (longest + 12)));
  context.textAlign = "center";
  // The letter goes in the last gap that has room for it, or else before the first number.
  let [end, letter] = [-Infinity, left - 20];
  for (const [i, place] of marks.map((mark) => viewport.x(mark)).entries()) {
    context.moveTo(place, bottom);
    context.lineTo(place, bottom + 4);
    // A label at either end moves inward rather than leave the canvas.
    const half = context.measureText(texts[i]).width / 2 + 1;
    const [first, last] = [left - margins.left + half, left + width + margins.right - half];
    const x = Math.max(first, Math.min(last, place));
    if (x - half < end + 2) continue;
    context.fillText(texts[i], x, bottom + 12);
    if (i === 0) letter = Math.min(letter, x - half - 8);
    else if (x - half > end + 12) letter = (end + x - half) / 2;
    end = x + half;
  }
  context.fillStyle = palette.ink;
  context.font = LABEL_FONT;
  if (isLetter(labels)) context.fillText(labels.x, letter, bottom + 12);
  else context.fillText(labels.x, left + width / 2, bottom + 27, width);
}

/**
 * @param {import("./plot.js").Canvas} canvas
 * @param {AxisLabels} labels
 */
function drawVerticalAxis({ context, viewport, palette }, labels) {
  const { left, top, height } = viewport.box;
  const { y: label = "" } = labels;
  const room = marginsOf(labels).left;
  const labelReach = 0.65 * context.measureText(label).width + 6;
  const marks = scaleTicks(viewport.region.y, height / 40);
  context.textAlign = "right";
  let below = Infinity;
  for (const [i, text] of tickLabels(marks).entries()) {
    const y = viewport.y(marks[i]);
    context.moveTo(left, y);
    context.lineTo(left - 4, y);
    // Beside the axis's label a number is narrowed, lest its sign be lost, and a long one gives way.
    const beside = Math.abs(y - top - height / 2) < labelReach;
    if (y > below - 12 || (beside && context.measureText(text).width > room - 16)) continue;
    below = y;
    context.fillText(text, left - 6, y, room - (beside ? 23 : 7));
  }
  context.fillStyle = palette.ink;
  context.font = LABEL_FONT;
  context.textAlign = "center";
  context.translate(left - room + 7, top + height / 2);
  context.rotate(-Math.PI / 2);
  context.fillText(label, 0, 0, height + 20);
}

/**
 * @param {import("./plot.js").Canvas} canvas
 * @param {AxisLabels} [labels]
 */
export function drawAxes(canvas, labels) {
  const { context, viewport, palette } = canvas;
  const { left, top, width, height } = viewport.box;
  context.beginPath();
  context.rect(left, top, width, height);
  for (const drawAxis of [drawHorizontalAxis, drawVerticalAxis]) {
    if (!labels || (drawAxis === drawVerticalAxis && !labels.y)) continue;
    context.save();
    Object.assign(context, { fillStyle: palette.muted, font: TICK_FONT, textBaseline: "middle" });
    drawAxis(canvas, labels);
    context.restore();
  }
  stroke(context, palette.muted, 0.75);
}
