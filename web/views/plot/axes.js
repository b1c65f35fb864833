// The frame, ticks and labels around a viewport.

import { ticks } from "d3-array";
import { formatNumber } from "../common/format.js";
import { span } from "../common/ranges.js";
import { FONTS } from "../common/theme.js";
import { stroke } from "./drawing.js";

export const MARGINS = { left: 50, right: 10, top: 8, bottom: 36 };
export const TICK_FONT = `11px ${FONTS.sans}`;
const LABEL_FONT = `italic 14px ${FONTS.serif}`;

/**
 * @param {import("./plot.js").Canvas} canvas
 * @param {{x: string, y?: string}} labels Without `y` there is no vertical axis.
 */
export function drawAxes({ context, viewport, palette }, labels) {
  const { left, top, width, height } = viewport.box;
  const bottom = top + height;
  context.fillStyle = palette.muted;
  context.font = TICK_FONT;
  context.textBaseline = "middle";
  context.beginPath();
  context.rect(left, top, width, height);

  context.textAlign = "center";
  // Small numbers have long labels.
  const spacing = span(viewport.region.x) < 0.01 ? 90 : 60;
  for (const x of ticks(...viewport.region.x, Math.max(2, width / spacing))) {
    context.moveTo(viewport.x(x), bottom);
    context.lineTo(viewport.x(x), bottom + 4);
    context.fillText(formatNumber(x, 8), viewport.x(x), bottom + 12);
  }
  context.textAlign = "right";
  const labelReach = 0.6 * context.measureText(labels.y ?? "").width + 6;
  for (const y of labels.y ? ticks(...viewport.region.y, Math.max(2, height / 40)) : []) {
    context.moveTo(left, viewport.y(y));
    context.lineTo(left - 4, viewport.y(y));
    const text = formatNumber(y, 8);
    // A long number gives way to the axis's label.
    const beside = Math.abs(viewport.y(y) - top - height / 2) < labelReach;
    if (beside && context.measureText(text).width > MARGINS.left - 16) continue;
    context.fillText(text, left - 6, viewport.y(y), MARGINS.left - 7);
  }
  stroke(context, palette.muted, 0.75);

  context.fillStyle = palette.ink;
  context.font = LABEL_FONT;
  context.textAlign = "center";
  context.fillText(labels.x, left + width / 2, bottom + 27);
  context.translate(left - MARGINS.left + 7, top + height / 2);
  context.rotate(-Math.PI / 2);
  context.fillText(labels.y ?? "", 0, 0);
}
