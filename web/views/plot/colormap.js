// Color maps, tabulated so that a pixel costs one look-up.
import { rgb } from "d3-color";
import { interpolateRgbBasis } from "d3-interpolate";
import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import { themeOf } from "../common/theme.js";

/** @import { Range } from "../common/ranges.js" */
/** @import { Palette } from "../common/theme.js" */

/** Odd, so that the middle of a range has the middle color. */
const LEVELS = 255;

/**
 * The four bytes of an opaque ImageData pixel, as one little-endian number.
 * @param {{r: number, g: number, b: number}} color
 */
export const pixelOf = ({ r, g, b }) => r | (g << 8) | (b << 16) | (255 << 24);

/** @param {number} pixel */
export const channelsOf = (pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** @param {number} pixel */
export const cssOf = (pixel) => `rgb(${channelsOf(pixel).join(" ")})`;

export class Colormap {
  #pixels;

  /** @param {(position: number) => string} colorAt From 0 to 1. */
  constructor(colorAt) {
    this.#pixels = Int32Array.from({ length: LEVELS }, (_, level) =>
      pixelOf(rgb(colorAt(level / (LEVELS - 1)))),
    );
  }

  /**
   * @param {number} value
   * @param {Range} range
   */
  pixel(value, range) {
    return this.#pixels[levelOf(value, range)];
  }

  /**
   * @param {number} value
   * @param {Range} range
   */
  css(value, range) {
    return cssOf(this.pixel(value, range));
  }
}

const through = (/** @type {string} */ colors) => interpolateRgbBasis(colors.split(" "));

export const VIRIDIS = new Colormap(interpolateViridis);
const water = through("#06234d #0b4a86 #1479b3 #55b5d9 #e4f7fb");
export const WATER = new Colormap(water);
/** As on a sea chart, for water that is not lit: the deepest is the darkest. */
export const DEPTHS = new Colormap((depth) => water(1 - depth));
/** From the beach upward. */
export const LAND = new Colormap(through("#ecdfb4 #cfc98c #94ad68 #6c8a52 #84795a"));

/** As in a photograph, a weak gradient already shows. @param {string} colors */
const exposed = (colors) => {
  const colorAt = through(colors);
  return new Colormap((gradient) => colorAt(1 - Math.exp(-4 * gradient)));
};

const BY_THEME = {
  light: {
    // Blue below zero and red above, with zero close to the paper.
    diverging: new Colormap((position) => interpolateRdBu(0.9 - 0.8 * position)),
    schlieren: exposed("#fbfaf5 #0b0f17"),
  },
  dark: {
    diverging: new Colormap((position) =>
      position < 0.5
        ? through("#a9d3ff #5aa5dc #3274a0 #21465f #1b1d22")(2 * position)
        : through("#1b1d22 #5a2c1c #9a4a2c #d67b5a #ffb9a0")(2 * position - 1),
    ),
    schlieren: exposed("#0e1014 #f4f6fa"),
  },
};

/** @param {Palette} palette */
export const themedColors = (palette) => BY_THEME[themeOf(palette)];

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
 * @param {string} name
 * @param {Range} range
 * @param {Colormap} colors
 * @param {boolean} clipped Whether values may lie beyond the range.
 * @returns {import("./plot.js").Picture}
 */
export function colorBar(name, range, colors = VIRIDIS, clipped = false) {
  const label = clipped ? `${name} (clipped to this range)` : name;
  /** @type {import("./plot.js").Layer} */
  const ramp = ({ context, viewport: { box } }) => {
    const gradient = context.createLinearGradient(box.left, 0, box.left + box.width, 0);
    for (let position = 0; position <= 1; position += 1 / 32) {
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
