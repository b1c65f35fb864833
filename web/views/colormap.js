// Viridis (van der Walt and Smith, CC0), perceptually uniform, interpolated between nine stops.

/** @typedef {import("./ranges.js").Range} Range */

const STOPS = [
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];
const LEVELS = 256;

/** Red, green, blue and opacity of each level. */
const TABLE = Uint8Array.from({ length: 4 * LEVELS }, (_, i) => {
  if (i % 4 === 3) return 255;
  const position = (Math.floor(i / 4) / (LEVELS - 1)) * (STOPS.length - 1);
  const channel = (/** @type {number} */ stop) => (STOPS[stop] >> (16 - 8 * (i % 4))) & 255;
  const [below, above] = [channel(Math.floor(position)), channel(Math.ceil(position))];
  return Math.round(below + (above - below) * (position % 1));
});
const PIXELS = new Uint32Array(TABLE.buffer);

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
 * The four bytes of an ImageData pixel, as one number.
 * @param {number} value
 * @param {Range} range
 */
export const pixelOf = (value, range) => PIXELS[levelOf(value, range)];

/**
 * @param {number} value
 * @param {Range} range
 */
export function cssColorOf(value, range) {
  const start = 4 * levelOf(value, range);
  return `rgb(${TABLE[start]} ${TABLE[start + 1]} ${TABLE[start + 2]})`;
}

/**
 * @param {string} label
 * @param {Range} range
 * @returns {import("./plot.js").Picture}
 */
export function colorBar(label, range) {
  /** @type {import("./plot.js").Layer} */
  const ramp = ({ context, viewport: { box } }) => {
    const gradient = context.createLinearGradient(box.left, 0, box.left + box.width, 0);
    for (let stop = 0; stop < STOPS.length; stop++) {
      const position = stop / (STOPS.length - 1);
      gradient.addColorStop(position, cssColorOf(position, [0, 1]));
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
