// Lines over a 2D field: contours, streamlines, theory, and the line of a profile.
import { span, widen } from "../common/ranges.js";
import { colormapOf } from "../layers/coloring.js";
import { contours } from "../layers/contours.js";
import { outlines, walls } from "../layers/field-layers.js";
import { streamlines } from "../layers/streamlines.js";
import { VIRIDIS, WATER } from "../plot/colormap.js";
import { circle, fill, stroke } from "../plot/drawing.js";
import { avoided } from "../plot/labels.js";

/** @import { Layer } from "../plot/plot.js" */

export const THEORY_LINE = { color: "#ff5a36", width: 2, dash: [7, 5] };

/** Those that the view asks for. @param {import("../state/lab-state.js").LabState} state */
export const raysIn = ({ frame, view, outdatesTheory }) =>
  (view.showTheory ? frame.theory : []).map((ray) =>
    outdatesTheory ? { ...ray, excuse: "it does not apply to your problem" } : ray,
  );

/**
 * @param {import("../../worker/picture-data.js").Ray} ray
 * @returns {Layer}
 */
const theoryLine =
  ({ x, y, angle }) =>
  ({ context, viewport }) => {
    const { region } = viewport;
    const reach = Math.hypot(x - region.x[0], y - region.y[0]) + span(region.x) + span(region.y);
    context.moveTo(viewport.x(x), viewport.y(y));
    context.lineTo(
      viewport.x(x + reach * Math.cos(angle)),
      viewport.y(y + reach * Math.sin(angle)),
    );
    context.setLineDash(THEORY_LINE.dash);
    stroke(context, THEORY_LINE.color, THEORY_LINE.width);
  };

/**
 * @param {number[][]} ends
 * @returns {Layer}
 */
const profileLine = (ends) => (canvas) => {
  const { context, viewport, palette } = canvas;
  outlines([ends], 1.5)(canvas);
  for (const [k, [x, y]] of ends.entries()) {
    circle(context, viewport.x(x), viewport.y(y), 8);
    fill(context, palette.paper);
    stroke(context, palette.accent, 1.5);
    Object.assign(context, { fillStyle: palette.ink, textAlign: "center", textBaseline: "middle" });
    context.fillText("AB"[k], viewport.x(x), viewport.y(y) + 0.5);
  }
};

/** @type {import("./overlays.js").Overlay} */
export function flowOverlay({ state, run, closeUp }) {
  const { scene, frame, view, range } = state;
  const { geometry } = scene;
  const values = run?.values ?? frame.exact;
  if (geometry.dimension === 1 || closeUp || !values) return [];
  /** @type {(onColor: string) => (palette: import("../common/theme.js").Palette) => string} */
  const ink = (onColor) => (palette) =>
    [VIRIDIS, WATER].includes(colormapOf(view, palette)) ? onColor : palette.accent;
  const velocity = run?.velocity;
  // Theory is of the lab's time, which a diverged run has not reached.
  const rays = run?.summary.divergence ? [] : raysIn(state).filter(({ excuse }) => !excuse);
  return [
    ...(view.showContours
      ? [contours(geometry, values, widen(range), ink("#000000b0"), run?.land)]
      : []),
    // A streamline ends behind a wall, and so does not cut it.
    ...(velocity
      ? [streamlines(geometry, velocity, ink("#ffffffd0"), run.land), walls(geometry)]
      : []),
    ...rays.map((ray) => avoided(theoryLine(ray))),
    ...(view.line ? [avoided(profileLine(view.line))] : []),
  ];
}
