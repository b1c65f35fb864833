// Contour lines, by marching squares over the cells' centers. They stop short of solids, where a
// library for filled contours would close them.
import { span } from "../common/ranges.js";
import { stroke } from "../plot/drawing.js";
import { volumeTable } from "../state/cells.js";

const INTERVALS = 24;
/** Squares are no narrower than this, in the plot's units, which bounds the cost on a fine grid. */
const LEAST_SQUARE = 2.5;

/**
 * Calls `visit` with the ends of each piece of a contour within a square.
 * @param {number[][]} corners The x, y and level of each, in order round the square. Contours lie
 *   at the whole levels.
 * @param {(from: number[], to: number[]) => void} visit
 */
export function crossings(corners, visit) {
  const levels = corners.map((corner) => corner[2]);
  const last = Math.min(Math.floor(Math.max(...levels)), INTERVALS);
  for (let level = Math.max(Math.floor(Math.min(...levels)) + 1, 1); level <= last; level++) {
    const points = corners.flatMap(([x, y, own], k) => {
      const [nextX, nextY, next] = corners[(k + 1) % 4];
      const share = (level - own) / (next - own);
      return own < level === next < level
        ? []
        : [[x + share * (nextX - x), y + share * (nextY - y)]];
    });
    for (let k = 0; k < points.length; k += 2) visit(points[k], points[k + 1]);
  }
}

/**
 * @param {import("../../api/types.js").Geometry} geometry
 * @param {Float64Array} values
 * @param {import("../common/ranges.js").Range} range
 * @param {string} color
 * @returns {import("../plot/plot.js").Layer}
 */
export const contours =
  (geometry, values, range, color) =>
  ({ context, viewport }) => {
    const { first } = volumeTable(geometry);
    const [columns] = geometry.cells;
    const stride = Math.ceil(LEAST_SQUARE / viewport.cellWidth(geometry.edges[0]));
    // Half a level is added so that no contour follows the noise about an end or the middle.
    const levelOf = (/** @type {number} */ volume) =>
      (INTERVALS * (values[volume] - range[0])) / span(range) + 0.5;
    const [[left, right], [bottom, top]] = [viewport.region.x, viewport.region.y].map(
      ([low, high], axis) => [
        Math.max(0, geometry.edges[axis].findLastIndex((edge) => edge <= low) - 1),
        Math.min(
          geometry.cells[axis],
          geometry.edges[axis].findLastIndex((edge) => edge < high) + 2,
        ),
      ],
    );
    for (let row = bottom; row + stride < top; row += stride) {
      for (let column = left; column + stride < right; column += stride) {
        const [below, above] = [row * columns + column, (row + stride) * columns + column];
        const square = [first[below], first[below + stride], first[above + stride], first[above]];
        const level = Math.floor(levelOf(square[0]));
        if (square.includes(-1) || square.every((i) => Math.floor(levelOf(i)) === level)) continue;
        crossings(
          square.map((i) => [viewport.x(geometry.x[i]), viewport.y(geometry.y[i]), levelOf(i)]),
          (from, to) => {
            context.moveTo(from[0], from[1]);
            context.lineTo(to[0], to[1]);
          },
        );
      }
    }
    stroke(context, color, 0.7);
  };
