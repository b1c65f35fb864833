// The color of each control volume of a 2D field. It needs no canvas, so the build uses it too.
import { isDry } from "../../worker/picture-data.js";
import { span, widen } from "../common/ranges.js";
import { LAND, themedColors, VIRIDIS, WATER } from "../plot/colormap.js";
import { volumeTable } from "../state/cells.js";
import { isCentered, isSigned } from "../state/shared-scale.js";

/** @import { Geometry } from "../../api/types.js" */
/** @import { Land } from "../../worker/picture-data.js" */
/** @import { Range } from "../common/ranges.js" */
/** @typedef {((volume: number) => number) & {land?: Land}} Coloring Gives a pixel. */

/** A slope that crosses the whole scale in this share of the picture's width is fully lit. */
const LIT_SLOPE = { water: 0.035, land: 0.06 };

/**
 * @param {import("../../worker/protocol.js").PlottedField} plotted
 * @param {import("../common/theme.js").Palette} palette
 */
export function colormapOf(plotted, palette) {
  const { field, quantity } = plotted;
  if (quantity === "value" && (field === "h" || field === "surface")) return WATER;
  if (field === "schlieren" && !isSigned(plotted)) return themedColors(palette).schlieren;
  return isCentered(plotted) ? themedColors(palette).diverging : VIRIDIS;
}

/**
 * Lightens the slopes that face the top left, and darkens those that face away.
 * @param {Geometry} geometry
 * @param {Float32Array | Float64Array} heights
 * @param {number} litRise The rise across a cell's diagonal that is fully lit.
 * @param {Land} [shore] Dry land, at which the surface ends.
 * @returns {(pixel: number, volume: number) => number}
 */
function relief(geometry, heights, litRise, shore) {
  const { first } = volumeTable(geometry);
  const [columns] = geometry.cells;
  /** @type {(volume: number, other: number) => number} Where the surface ends, the volume itself. */
  const beside = (volume, other) => (other >= 0 && !isDry(shore, other) ? other : volume);
  // This runs for every pixel, so it makes no arrays, and no call in it returns a fraction.
  return (pixel, volume) => {
    const cell = geometry.cell[volume];
    const column = cell % columns;
    const near = column > 0 ? beside(volume, first[cell + columns - 1]) : volume;
    const far = column < columns - 1 ? beside(volume, first[cell - columns + 1]) : volume;
    const rise = (heights[far] - heights[near]) / (near === volume || far === volume ? 1 : 2);
    if (!rise) return pixel;
    const light = (0.4 * rise) / Math.sqrt(rise * rise + litRise * litRise);
    // Scales the channels in place, toward black or toward white.
    const kept = Math.round(256 * (1 - Math.abs(light)));
    const white = light > 0 ? 256 - kept : 0;
    const redAndBlue = ((pixel & 0xff00ff) * kept + 0xff00ff * white) >>> 8;
    const green = ((pixel & 0xff00) * kept + 0xff00 * white) >>> 8;
    return (redAndBlue & 0xff00ff) | (green & 0xff00) | (255 << 24);
  };
}

/**
 * @param {Geometry} geometry
 * @param {{values: Float64Array, land?: Land}} field
 * @param {Range} range
 * @param {import("../plot/colormap.js").Colormap} colors
 * @returns {Coloring}
 */
export function coloringOf(geometry, { values, land }, range, colors) {
  /** @type {(kind: keyof LIT_SLOPE, heights: Range) => number} */
  const litRise = (kind, heights) => span(heights) / (LIT_SLOPE[kind] * geometry.cells[0]);
  const waves = relief(geometry, values, litRise("water", range), land);
  /** @type {Coloring} */
  const wet =
    colors === WATER
      ? (volume) => waves(colors.pixel(values[volume], range), volume)
      : (volume) => colors.pixel(values[volume], range);
  if (!land) return wet;
  const heights = widen(land.range);
  const hills = relief(geometry, land.beds, litRise("land", heights));
  /** @type {Coloring} */
  const either = (volume) =>
    isDry(land, volume) ? hills(LAND.pixel(land.beds[volume], heights), volume) : wet(volume);
  return Object.assign(either, { land });
}
