// Contour lines, by marching squares over the cells' centers. They stop short of solids, where a
// library for filled contours would close them.
import { isDry } from "../../worker/picture-data.js";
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
 * @param {(palette: import("../common/theme.js").Palette) => string} colorIn
 * @param {import("../../worker/picture-data.js").Land} [land] It has none, since they would crowd into stairs at its shore.
 * @returns {import("../plot/plot.js").SlowLayer}
 */
export const contours = (geometry, values, range, colorIn, land) => ({
  *prepare({ viewport }) {
    const { first } = volumeTable(geometry);
    const { x, y, edges, cells } = geometry;
    const [left, right] = cellsInView(edges[0], viewport.region.x);
    const [bottom, top] = cellsInView(edges[1], viewport.region.y);
    const stride = Math.ceil(Math.sqrt(((right - left) * (top - bottom)) / MOST_SQUARES));
    // Contours lie at the whole levels. With the half, none follows the noise about an end or the middle.
    const [low, perLevel] = [range[0], span(range) / INTERVALS];

    // The volumes in order around one square, and their levels. They are reused, for speed.
    const corners = new Int32Array(4);
    const levels = new Float64Array(4);

    /** @type {number[]} Four for each segment: the x and y of its two ends. */
    const ends = [];

    /** @param {number} level */
    const trace = (level) => {
      for (let k = 0; k < 4; k++) {
        const next = (k + 1) % 4;
        if (levels[k] < level === levels[next] < level) continue;
        const from = corners[k];
        const to = corners[next];
        const share = (level - levels[k]) / (levels[next] - levels[k]);
        ends.push(viewport.x(x[from] + share * (x[to] - x[from])));
        ends.push(viewport.y(y[from] + share * (y[to] - y[from])));
      }
    };

    /** @param {number} row */
    const traceRow = (row) => {
      for (let column = left; column + stride < right; column += stride) {
        const below = row * cells[0] + column;
        const above = below + stride * cells[0];
        corners[0] = first[below];
        corners[1] = first[below + stride];
        corners[2] = first[above + stride];
        corners[3] = first[above];
        if (Math.min(corners[0], corners[1], corners[2], corners[3]) < 0) continue;
        if (land && corners.some((volume) => isDry(land, volume))) continue;
        for (let k = 0; k < 4; k++) levels[k] = (values[corners[k]] - low) / perLevel + 0.5;
        const lowest = Math.max(Math.min(levels[0], levels[1], levels[2], levels[3]), 0);
        const highest = Math.min(Math.max(levels[0], levels[1], levels[2], levels[3]), INTERVALS);
        for (let level = Math.floor(lowest) + 1; level <= highest; level++) trace(level);
      }
    };
    for (let row = bottom; row + stride < top; row += stride) yield traceRow(row);

    return ({ context, palette }) => {
      for (let i = 0; i < ends.length; i += 4) {
        context.moveTo(ends[i], ends[i + 1]);
        context.lineTo(ends[i + 2], ends[i + 3]);
      }
      stroke(context, colorIn(palette), 0.7);
    };
  },
});
