import { span } from "../common/ranges.js";

/** @typedef {{x: import("../common/ranges.js").Range, y: import("../common/ranges.js").Range}} Region */
/** @typedef {{left: number, top: number, width: number, height: number}} Box In CSS pixels. */

/** Canvases drop shapes with huge coordinates, such as those of a diverging solution. */
const tame = (/** @type {number} */ pixels) => Math.max(-1e6, Math.min(1e6, pixels));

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
