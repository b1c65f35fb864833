import { isDry } from "../../worker/picture-data.js";
import { formatNumber } from "../common/format.js";
import { plottedLabel } from "../common/labels.js";
import { fractionOf, volumeAt } from "../state/cells.js";

/**
 * What a picture says of the point under the pointer.
 * @param {import("../state/lab-state.js").LabState} state
 * @param {{values: Float64Array, land?: import("../../worker/picture-data.js").Land}} field
 * @returns {import("../plot/plot.js").Picture["probe"]}
 */
export const probeOf =
  ({ scene: { geometry }, view }, { values, land }) =>
  (point) => {
    const volume = volumeAt(geometry, point, 0);
    if (volume === undefined) return undefined;
    const fraction = fractionOf(geometry, volume);
    const place = [point.x, point.y].slice(0, geometry.dimension).map((at) => formatNumber(at, 3));
    const value = isDry(land, volume)
      ? "Dry land"
      : `${plottedLabel(view)} = ${formatNumber(values[volume])}`;
    return `${value} at (${place.join(", ")})${fraction < 1 ? `, α = ${formatNumber(fraction, 3)}` : ""}`;
  };
