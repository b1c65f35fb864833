// Layers for a 1D mesh, whose cell i lies between edges[i] and edges[i + 1].

import { formatNumber } from "../common/format.js";
import { fill, stroke } from "../plot/drawing.js";
import { addLabel, avoided } from "../plot/labels.js";

/** @import { Canvas, Layer } from "../plot/plot.js" */

const WIDE_CELL_PIXELS = 12;
const DOTTED_CELL_PIXELS = 5;
const JUMP_PIXELS = 24;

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
export const cellValues = (edges, values, color) =>
  avoided((canvas) => {
    const { context, viewport } = canvas;
    eachCell(canvas, edges, (cell, left, right) => {
      context.lineTo(left, viewport.y(values[cell]));
      context.lineTo(right, viewport.y(values[cell]));
    });
    context.lineJoin = "round";
    stroke(context, color, 1.75);
  });

/**
 * A dashed curve to compare with. It is level across a cell that is wide enough to read a value
 * from, and beside a jump, where a slanted line would look like an error of the run.
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @returns {Layer}
 */
export const referenceCurve = (edges, values) =>
  avoided((canvas) => {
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
  });

/**
 * Prints the values of two adjacent cells on either side of their common face, with an arrow for
 * one that is off the scale.
 * @param {Float64Array} edges
 * @param {Float64Array} values
 * @param {number[]} cells
 * @returns {Layer}
 */
export const valueLabels = (edges, values, cells) => (canvas) => {
  const { viewport } = canvas;
  const [low, high] = viewport.region.y;
  for (const cell of cells) {
    const value = values[cell];
    const text = `${value > high ? "↑ " : ""}${value < low ? "↓ " : ""}${formatNumber(value)}`;
    const side = cell === Math.min(...cells) ? -1 : 1;
    const end = viewport.x(edges[cell + 1]);
    const x = (side < 0 ? end : Math.min(end, viewport.x(edges[cell]) + 14)) + 3 * side;
    addLabel(canvas, { text, x, y: viewport.y(value) - 9 || 0, side });
  }
};

/**
 * Points at a cell from above, since a sliver is too thin to show by its shading.
 * @param {Float64Array} edges
 * @param {number} cell
 * @param {string} color
 * @returns {Layer}
 */
export const cellPointer = (edges, cell, color) =>
  avoided(({ context, viewport }) => {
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
  });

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
export const cellPoints = (edges, values, { color, opacity, width, dash, radius }) =>
  avoided((canvas) => {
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
  });
