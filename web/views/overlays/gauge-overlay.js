// The problem's gauges, each with its name.
import { circle, fill, stroke, tag } from "../plot/drawing.js";
import { avoided } from "../plot/labels.js";
import { contains } from "../plot/viewport.js";

/** @typedef {{name: string, position: number[]}} Gauge */

/** More would hide the picture. A run's history has them all. */
const MOST_GAUGES = 16;

/** @type {(problem: import("../../api/types.js").ProblemJson) => Gauge[]} */
export const shownGauges = ({ gauges = [] }) => gauges.slice(0, MOST_GAUGES);

/** @type {import("./overlays.js").Overlay} */
export function gaugeOverlay({ state, closeUp }) {
  return shownGauges(state.scene.problem).map(({ name, position: [x, y] }) => (canvas) => {
    const { viewport, palette } = canvas;
    if (!contains(viewport.region, { x, y: y ?? viewport.region.y[0] })) return;
    const { box } = viewport;
    const left = viewport.x(x);
    // In 1D it is a pin through the whole plot.
    const top = y === undefined ? box.top + 6 : viewport.y(y);
    if (y === undefined) {
      canvas.context.rect(left - 0.5, top, 1, box.height);
      fill(canvas.context, palette.muted);
    }
    avoided(({ context }) => {
      circle(context, left, top, 4);
      fill(context, palette.ink);
      stroke(context, palette.paper, 1.5);
    })(canvas);
    if (!closeUp) tag(canvas, name, left, top + 16);
  });
}
