// Layers for a 1D mesh, whose cell i lies between edges[i] and edges[i + 1].

import { formatNumber } from "../common/format.js";
import { fill, stroke, TICK_FONT } from "../plot/drawing.js";

/** @import { Range } from "../common/ranges.js" */
/** @import { Canvas, Layer } from "../plot/plot.js" */

const WIDE_CELL_PIXELS = 12;
const DOTTED_CELL_PIXELS = 5;
const JUMP_PIXELS = 24;
/** In pixels. The gap is between a label and a curve. */
const LABEL = { height: 12, gap: 3 };

/**
 * Calls `visit` with the index and the two ends, in pixels, of each cell in view.
 * @param {Canvas} canvas
 * @param {Float64Array} edges
 * @param {(cell: number, left: number, right: number) => void} visit
 */
function eachCell({ viewport }, edges, visit) {
  const [low, high] = viewport.region.x;
  for (let i = 0; i + 1 < edges.length && edges[i] < high; i++) {
    if (edges[i + 1] > low) visit(i, viewport.x(edges[i]), viewport.x(edges[i + 1]));
  }
}

/**
 * The faces between cells: full lines where there is room, else a ruler along the axis.
 * @param {Float64Array} edges
 * @returns {Layer}
 */
export const cellFaces = (edges) => (canvas) => {
  const { context, viewport, palette } = canvas;
  const { top, height } = viewport.box;
  const spacing = viewport.cellWidth(edges);
  if (spacing < 1.5) return;
  eachCell(canvas, edges, (_, left) => {
    context.moveTo(left, spacing > WIDE_CELL_PIXELS ? top : top + height - 6);
    context.lineTo(left, top + height);
  });
  stroke(context, palette.rule, 0.75);
};

/**
 * Shades some cells, each at least a pixel wide so that a sliver shows.
 * @param {Float64Array} edges
 * @param {number[]} cells
 * @param {number} opacity
 * @returns {Layer}
 */
export const shadedCells =
  (edges, cells, opacity) =>
  ({ context, viewport, palette }) => {
    for (const cell of cells) {
      const left = viewport.x(edges[cell]);
      const width = Math.max(viewport.x(edges[cell + 1]) - left, 1);
      context.rect(left, viewport.box.top, width, viewport.box.height);
    }
    context.globalAlpha = opacity;
    fill(context, palette.neighborhood);
  };

/**
 * A value held across each cell.
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @param {string} color
 * @returns {Layer}
 */
export const cellValues = (edges, values, color) => (canvas) => {
  const { context, viewport } = canvas;
  eachCell(canvas, edges, (cell, left, right) => {
    context.lineTo(left, viewport.y(values[cell]));
    context.lineTo(right, viewport.y(values[cell]));
  });
  context.lineJoin = "round";
  stroke(context, color, 1.75);
};

/**
 * A dashed curve to compare with. It is level across a cell that is wide enough to read a value
 * from, and beside a jump, where a slanted line would look like an error of the run.
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @returns {Layer}
 */
export const referenceCurve = (edges, values) => (canvas) => {
  const { context, viewport, palette } = canvas;
  const stepped = viewport.cellWidth(edges) > WIDE_CELL_PIXELS;
  eachCell(canvas, edges, (cell, left, right) => {
    const rise = (/** @type {number} */ other) =>
      Math.abs(viewport.y(values[other] ?? values[cell]) - viewport.y(values[cell]));
    const isAtJump = Math.max(rise(cell - 1), rise(cell + 1)) > JUMP_PIXELS;
    const stops = stepped || isAtJump ? [left, right] : [(left + right) / 2];
    for (const x of stops) context.lineTo(x, viewport.y(values[cell]));
  });
  context.setLineDash([4, 3]);
  stroke(context, palette.muted);
};

/**
 * The heights, in pixels, that a stepped curve takes up between two places: one range for each
 * level and each riser.
 * @param {Canvas} canvas
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @param {Range} between
 */
function heightsTaken(canvas, edges, values, [from, to]) {
  const heightOf = (/** @type {number} */ cell) => canvas.viewport.y(values[cell]);
  /** @type {Range[]} */
  const taken = [];
  eachCell(canvas, edges, (cell, left, right) => {
    if (right < from || left > to) return;
    const ends = [heightOf(cell), heightOf(left >= from && cell > 0 ? cell - 1 : cell)];
    taken.push([Math.min(...ends), Math.max(...ends)]);
  });
  return taken;
}

/**
 * The top of a label, as near to where it is wanted as it can be while it covers the least.
 * @param {number} wanted
 * @param {Range[]} taken
 * @param {Range} room For that top.
 */
function clearestTop(wanted, taken, [highest, lowest]) {
  const covered = (/** @type {number} */ top) =>
    taken.filter(([from, to]) => from < top + LABEL.height + 1 && to > top - 1).length;
  const beside = taken.flatMap(([from, to]) => [from - LABEL.gap - LABEL.height, to + LABEL.gap]);
  return [wanted, ...beside]
    .map((top) => Math.max(highest, Math.min(lowest, top)))
    .sort((a, b) => covered(a) - covered(b) || Math.abs(a - wanted) - Math.abs(b - wanted))[0];
}

/**
 * Prints the values of two adjacent cells on either side of their common face, with an arrow for
 * one that is off the scale.
 * @param {Float64Array} edges
 * @param {Float64Array[]} curves The labels keep off all of these, and give the first one's values.
 * @param {number[]} cells
 * @returns {Layer}
 */
export const valueLabels = (edges, curves, cells) => (canvas) => {
  const { context, viewport, palette } = canvas;
  const { left, top, width, height } = viewport.box;
  const [low, high] = viewport.region.y;
  context.font = TICK_FONT;
  const leftmost = Math.min(...cells);
  /** @type {{across: Range, down: Range}[]} */
  const placed = [];
  for (const cell of cells) {
    const value = curves[0][cell];
    const text = `${value > high ? "↑ " : ""}${value < low ? "↓ " : ""}${formatNumber(value)}`;
    const length = context.measureText(text).width;
    const wanted =
      cell === leftmost
        ? viewport.x(edges[cell + 1]) - 4 - length
        : Math.min(viewport.x(edges[cell + 1]), viewport.x(edges[cell]) + 14) + 4;
    const x = Math.max(left + 2, Math.min(left + width - 2 - length, wanted));
    /** @type {Range} */
    const across = [x - 2, x + length + 2];
    const taken = [
      ...curves.flatMap((values) => heightsTaken(canvas, edges, values, across)),
      ...placed
        .filter((other) => other.across[0] < across[1] && other.across[1] > across[0])
        .map(({ down }) => down),
    ];
    const above = viewport.y(value) - LABEL.gap - LABEL.height;
    const y = clearestTop(above, taken, [top + 2, top + height - LABEL.height - 2]);
    placed.push({ across, down: [y, y + LABEL.height] });
    // A curve that has blown up leaves no height free, and passes behind the label.
    context.fillStyle = palette.paper;
    context.fillRect(x - 1, y, length + 2, LABEL.height);
    context.fillStyle = palette.ink;
    context.fillText(text, x, y + LABEL.height - 2);
  }
};

/**
 * Points at a cell from above, since a sliver is too thin to show by its shading.
 * @param {Float64Array} edges
 * @param {number} cell
 * @param {string} color
 * @returns {Layer}
 */
export const cellPointer =
  (edges, cell, color) =>
  ({ context, viewport }) => {
    const [x, { top, height }] = [viewport.x((edges[cell] + edges[cell + 1]) / 2), viewport.box];
    context.moveTo(x, top);
    context.lineTo(x, top + height);
    context.setLineDash([2, 3]);
    stroke(context, color, 0.75);
    context.beginPath();
    context.moveTo(x - 5, top);
    context.lineTo(x + 5, top);
    context.lineTo(x, top + 8);
    fill(context, color);
  };

/** Each is thinner than the one under it, or has gaps, so that curves that coincide all show. */
const PENS = [
  { width: 2.5, dash: [], radius: 2.3 },
  { width: 2.5, dash: [9, 8], radius: 1.4 },
  { width: 1.25, dash: [], radius: 1 },
];

/** How a panel's curve is drawn among the others. @param {number} panel */
export const penOf = (panel) => PENS[panel % PENS.length];

/**
 * A line through the cells' centers, with a dot on each where there is room. Several of these can be
 * told apart, where steps would tangle.
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @param {ReturnType<typeof penOf> & {color: string, opacity: number}} pen
 * @returns {Layer}
 */
export const cellPoints =
  (edges, values, { color, opacity, width, dash, radius }) =>
  (canvas) => {
    const { context, viewport } = canvas;
    context.globalAlpha = opacity;
    eachCell(canvas, edges, (cell, left, right) =>
      context.lineTo((left + right) / 2, viewport.y(values[cell])),
    );
    context.lineJoin = "round";
    context.setLineDash(dash);
    stroke(context, color, width);
    if (viewport.cellWidth(edges) < DOTTED_CELL_PIXELS) return;
    context.beginPath();
    eachCell(canvas, edges, (cell, left, right) => {
      const [x, y] = [(left + right) / 2, viewport.y(values[cell])];
      context.moveTo(x, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    });
    fill(context, color);
  };
