// Color maps, each interpolated between nine stops.
import { PALETTES } from "../common/theme.js";

/** @import { Range } from "../common/ranges.js" */

/** Odd, so that the middle of a range has the middle stop's color. */
const LEVELS = 255;

export class Colormap {
  /** Red, green, blue and opacity of each level. */
  #table;
  #pixels;

  /** @param {number[]} stops */
  constructor(stops) {
    this.#table = Uint8Array.from({ length: 4 * LEVELS }, (_, i) => {
      if (i % 4 === 3) return 255;
      const position = (Math.floor(i / 4) / (LEVELS - 1)) * (stops.length - 1);
      const channel = (/** @type {number} */ stop) => (stops[stop] >> (16 - 8 * (i % 4))) & 255;
      const [below, above] = [channel(Math.floor(position)), channel(Math.ceil(position))];
      return Math.round(below + (above - below) * (position % 1));
    });
    this.#pixels = new Uint32Array(this.#table.buffer);
  }

  /**
   * The four bytes of an ImageData pixel, as one number.
   * @param {number} value
   * @param {Range} range
   */
  pixel(value, range) {
    return this.#pixels[levelOf(value, range)];
  }

  /**
   * Colors a line of pixels, skipping those whose index is negative.
   * @param {Uint32Array} line
   * @param {Float64Array} values
   * @param {Int32Array} indices Into the values.
   * @param {number} stride Between the indices of adjacent pixels.
   * @param {Range} range
   */
  paint(line, values, indices, stride, range) {
    const pixels = this.#pixels;
    for (let i = 0; i < line.length; i++) {
      const index = indices[i * stride];
      if (index >= 0) line[i] = pixels[levelOf(values[index], range)];
    }
  }

  /**
   * @param {number} value
   * @param {Range} range
   */
  css(value, range) {
    const start = 4 * levelOf(value, range);
    return `rgb(${this.#table[start]} ${this.#table[start + 1]} ${this.#table[start + 2]})`;
  }
}

/** By van der Walt and Smith (CC0), and perceptually uniform. */
export const VIRIDIS = new Colormap([
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
]);

/** Blue below zero and red above, with zero close to the paper. The light one is Brewer's RdBu. */
const DIVERGING = {
  light: new Colormap([
    0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b,
  ]),
  dark: new Colormap([
    0xa9d3ff, 0x5aa5dc, 0x3274a0, 0x21465f, 0x1b1d22, 0x5a2c1c, 0x9a4a2c, 0xd67b5a, 0xffb9a0,
  ]),
};

/** @param {import("../common/theme.js").Palette} palette */
export const divergingColors = (palette) => DIVERGING[palette === PALETTES.dark ? "dark" : "light"];

/**
 * Values beyond the range take the color of its end.
 * @param {number} value
 * @param {Range} range
 */
function levelOf(value, range) {
  const level = ((value - range[0]) / (range[1] - range[0])) * LEVELS;
  return level > 0 ? Math.min(LEVELS - 1, Math.floor(level)) : 0;
}

/**
 * @param {string} label
 * @param {Range} range
 * @returns {import("./plot.js").Picture}
 */
export function colorBar(label, range, colors = VIRIDIS) {
  /** @type {import("./plot.js").Layer} */
  const ramp = ({ context, viewport: { box } }) => {
    const gradient = context.createLinearGradient(box.left, 0, box.left + box.width, 0);
    for (let position = 0; position <= 1; position += 1 / 8) {
      gradient.addColorStop(position, colors.css(position, [0, 1]));
    }
    context.fillStyle = gradient;
    context.fillRect(box.left, box.top, box.width, box.height);
  };
  return {
    description: `Color bar for ${label}`,
    region: { x: range, y: [0, 1] },
    labels: { x: label },
    layers: [ramp],
    aspect: 1,
    maxHeight: 10,
  };
}
