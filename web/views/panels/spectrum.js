// The eigenvalues of a step in the complex plane, with the unit circle.
import { formatNumber } from "../common/format.js";
import { circle, fill, stroke, tag } from "../plot/drawing.js";

/** @import { Layer, Picture } from "../plot/plot.js" */

/** The scale never changes, so that the circle stays still while an eigenvalue moves. A small cell's
 * leaves to the left. */
const REACH = { left: 1.9, right: 1.3, y: 1.25 };
const MOST_TAGS = 3;

/** Rounding puts the eigenvalue 1 on either side of the circle. @param {number} modulus */
export const grows = (modulus) => modulus > 1 + 1e-9;

/** @param {number[]} eigenvalue */
function written([real, imaginary]) {
  const part =
    Math.abs(imaginary) < 1e-9
      ? ""
      : ` ${imaginary < 0 ? "−" : "+"} ${formatNumber(Math.abs(imaginary), 3)}i`;
  return formatNumber(real, 3) + part;
}

/** @type {Layer} */
function unitCircle({ context, viewport, palette }) {
  const [x, y] = [viewport.x(0), viewport.y(0)];
  const { left, top, width, height } = viewport.box;
  circle(context, x, y, viewport.x(1) - x);
  fill(context, palette.surface);
  stroke(context, palette.muted, 1.25);
  context.beginPath();
  context.rect(left, y - 0.4, width, 0.8);
  context.rect(x - 0.4, top, 0.8, height);
  fill(context, palette.rule);
}

/**
 * @param {[number, number][]} eigenvalues From the largest modulus down.
 * @param {string} color
 * @returns {Picture}
 */
export function spectrumPicture(eigenvalues, color) {
  // One that is out of view is drawn at the edge, in its direction.
  const marks = eigenvalues.map((value) => {
    const [real, imaginary] = value;
    const excess = Math.max(
      1,
      Math.abs(real) / (REACH[real < 0 ? "left" : "right"] - 0.05),
      Math.abs(imaginary) / (REACH.y - 0.05),
    );
    return { value, x: real / excess, y: imaginary / excess, isFar: excess > 1 };
  });
  /** @type {Layer} */
  const dots = (canvas) => {
    const { context, viewport, palette } = canvas;
    for (const [i, { value, x, y, isFar }] of marks.entries()) {
      const [left, top] = [viewport.x(x), viewport.y(y)];
      const isOut = grows(Math.hypot(...value));
      if (isFar) {
        context.save();
        context.translate(left, top);
        context.rotate(-Math.atan2(y, x));
        context.fillStyle = palette.danger;
        context.fill(new Path2D("M0 0l-11 6v-4.5h-14v-3h14v-4.5z"));
        context.restore();
      } else {
        circle(context, left, top, isOut ? 4 : marks.length > 60 ? 2 : 3);
        fill(context, isOut ? palette.danger : color);
        if (isOut) stroke(context, palette.ink);
      }
      if (isOut && i < MOST_TAGS) tag(canvas, written(value), left, top - 19);
    }
  };
  return {
    description: "The eigenvalues of a step, and the unit circle",
    region: { x: [-REACH.left, REACH.right], y: [-REACH.y, REACH.y] },
    labels: { x: "real part", y: "imaginary part" },
    layers: [unitCircle, dots],
    probe: (point) => {
      const distances = marks.map(({ x, y }) => Math.hypot(x - point.x, y - point.y));
      const { value } = marks[distances.indexOf(Math.min(...distances))];
      return `Nearest: ${written(value)}, of size ${formatNumber(Math.hypot(...value))}`;
    },
    maxHeight: 340,
  };
}
