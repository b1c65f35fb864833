// Intervals of an axis.

/** @typedef {[number, number]} Range */

/**
 * Of the finite values; [Infinity, -Infinity] if there are none.
 * @param {Iterable<number | null>} values
 * @returns {Range}
 */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null || !Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** @param {Range} range */
export const span = (range) => range[1] - range[0];

/** @param {Range[]} ranges */
export const union = (...ranges) => extent(ranges.flat());

/**
 * Widens a range about its middle to at least `least`, then by `margin` of that on each side. The
 * result is always wide enough to draw, even for constant data.
 * @param {Range} range
 * @returns {Range}
 */
export function widen([low, high], margin = 0, least = 0) {
  if (!(low <= high)) return [0, 1];
  const middle = low / 2 + high / 2;
  const flat = high - low <= 1e-12 * Math.abs(middle);
  const width = Math.max(flat ? Math.abs(middle) || 1 : high - low, least);
  return [middle - width * (0.5 + margin), middle + width * (0.5 + margin)];
}

/** Drops the rounding error of a sum of short decimals. */
export const tidy = (/** @type {number} */ value) => Number(value.toPrecision(12));

/**
 * A length to three or four digits of `scale`, as one would type it.
 * @param {number} value
 * @param {number} scale
 */
export function rounded(value, scale) {
  const unit = 10 ** (Math.floor(Math.log10(scale)) - 3);
  return tidy(Math.round(value / unit) * unit);
}
