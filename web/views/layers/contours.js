// Contour lines, by marching squares over the cells' centers. They stop short of solids, where a
// library for filled contours would close them.
import { span } from "../common/ranges.js";
import { stroke } from "../plot/drawing.js";
import { volumeTable } from "../state/cells.js";

const INTERVALS = 24;
/** There are about this many squares at most, which bounds the cost on a fine grid. */
const MOST_SQUARES = 30_000;

/**
 * The first cell in view along an axis, and the one past the last, with one to spare at each end.
 * @param {Float64Array} edges
 * @param {import("../common/ranges.js").Range} shown
 */
const cellsInView = (edges, [low, high]) => [
  Math.max(0, edges.findLastIndex((edge) => edge <= low) - 1),
  Math.min(edges.length - 1, edges.findLastIndex((edge) => edge < high) + 2),
];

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
    const { x, y, edges, cells } = geometry;
    const [left, right] = cellsInView(edges[0], viewport.region.x);
    const [bottom, top] = cellsInView(edges[1], viewport.region.y);
    const stride = Math.ceil(Math.sqrt(((right - left) * (top - bottom)) / MOST_SQUARES));
    // Contours lie at the whole levels. With the half, none follows the noise about an end or the middle.
    const perLevel = span(range) / INTERVALS;
    const levelOf = (/** @type {number} */ volume) => (values[volume] - range[0]) / perLevel + 0.5;

    /** @param {number[]} corners Volumes, in order around a square. */
    const trace = (corners) => {
      const levels = corners.map(levelOf);
      const last = Math.min(Math.max(...levels), INTERVALS);
      for (let level = Math.max(Math.floor(Math.min(...levels)) + 1, 1); level <= last; level++) {
        let crossings = 0;
        for (let k = 0; k < 4; k++) {
          const next = (k + 1) % 4;
          if (levels[k] < level === levels[next] < level) continue;
          const [a, b] = [corners[k], corners[next]];
          const share = (level - levels[k]) / (levels[next] - levels[k]);
          context[crossings++ % 2 ? "lineTo" : "moveTo"](
            viewport.x(x[a] + share * (x[b] - x[a])),
            viewport.y(y[a] + share * (y[b] - y[a])),
          );
        }
      }
    };

    for (let row = bottom; row + stride < top; row += stride) {
      for (let column = left; column + stride < right; column += stride) {
        const below = row * cells[0] + column;
        const above = below + stride * cells[0];
        const a = first[below];
        const b = first[below + stride];
        const c = first[above + stride];
        const d = first[above];
        const level = Math.floor(levelOf(a));
        const isLevel =
          Math.floor(levelOf(b)) === level &&
          Math.floor(levelOf(c)) === level &&
          Math.floor(levelOf(d)) === level;
        if (!isLevel && Math.min(a, b, c, d) >= 0) trace([a, b, c, d]);
      }
    }
    stroke(context, color, 0.7);
  };
