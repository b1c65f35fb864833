// A chart's values at one of its samples, in words.
import { formatNumber } from "../common/format.js";
import { extent } from "../common/ranges.js";

/** @import { Panel } from "../../api/types.js" */

const MOST_LINES = 6;

/** The places along x at which any series has a sample, ascending. @param {Panel} panel */
export function stopsOf({ series }) {
  const places = series.flatMap(({ x, y }) => x.filter((_, i) => y[i] !== null));
  return [...new Set(places)].map(Number).sort((a, b) => a - b);
}

/** @type {(places: (number | null)[], at: number) => number} */
export const nearestIn = (places, at) =>
  places.reduce(
    (/** @type {number} */ best, place, i) =>
      Math.abs(Number(place) - at) < Math.abs(Number(places[best]) - at) ? i : best,
    0,
  );

/**
 * Each series that reaches a place gives its nearest sample.
 * @param {Panel} panel
 * @param {number} at
 */
export function readingAt(panel, at) {
  const samples = panel.series.flatMap(({ name, style, x, y }) => {
    const [first, last] = extent(x);
    const i = nearestIn(x, at);
    const value = y[i];
    if (style === "guide" || at < first || at > last || value === null) return [];
    const place = x[i] === at ? "" : ` at ${formatNumber(x[i])}`;
    return [{ value, line: `${name}: ${formatNumber(value)}${place}` }];
  });
  const lines = [...new Set(samples.map(({ line }) => line))].slice(0, MOST_LINES);
  return {
    text: [`${panel.x.label} = ${formatNumber(at)}`, ...lines].join("\n"),
    value: samples[0]?.value,
  };
}
