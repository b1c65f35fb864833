import { span } from "../common/ranges.js";

/** @typedef {{x: import("../common/ranges.js").Range, y: import("../common/ranges.js").Range}} Region */
/** @typedef {{left: number, top: number, width: number, height: number}} Box In the plot's units. */

/** Canvases drop shapes with huge coordinates, such as those of a diverging solution. */
const tame = (/** @type {number} */ pixels) => Math.max(-1e6, Math.min(1e6, pixels));

/**
 * @param {Region} region
 * @param {{x: number, y: number}} point
 */
export const contains = (region, { x, y }) =>
  x >= region.x[0] && x <= region.x[1] && y >= region.y[0] && y <= region.y[1];

/** Maps a region of the problem's plane, y upward, onto a box of a canvas. */
export class Viewport {
  /**
   * @param {Region} region
   * @param {Box} box
   */
  constructor(region, box) {
    this.region = region;
    this.box = box;
  }

  /** @param {number} x */
  x(x) {
    const { box, region } = this;
    return tame(box.left + ((x - region.x[0]) / span(region.x)) * box.width);
  }

  /** @param {number} y */
  y(y) {
    const { box, region } = this;
    return tame(box.top + ((region.y[1] - y) / span(region.y)) * box.height);
  }

  /**
   * The mean width of a cell, in pixels.
   * @param {Float64Array} edges
   */
  cellWidth(edges) {
    const width = (edges[edges.length - 1] - edges[0]) / (edges.length - 1);
    return (width / span(this.region.x)) * this.box.width;
  }

  /**
   * The inverse of x() and y().
   * @param {number} left
   * @param {number} top
   */
  locate(left, top) {
    const { box, region } = this;
    return {
      x: region.x[0] + ((left - box.left) / box.width) * span(region.x),
      y: region.y[1] - ((top - box.top) / box.height) * span(region.y),
    };
  }
}
