import { isDry } from "../../worker/picture-data.js";
import { formatCoordinate, formatNumber } from "../common/format.js";
import { plottedLabel } from "../common/labels.js";
import { fractionOf, volumeAt, volumeBeside } from "../state/cells.js";

/** @import { Picture } from "../plot/plot.js" */

/**
 * Takes a probe from cell to cell, so that it misses no sliver.
 * @param {import("../../api/types.js").Geometry} geometry
 * @returns {Picture["nextPoint"]}
 */
export const nextCellIn = (geometry) => (point, way) => {
  const volume = volumeAt(geometry, point, 0);
  if (volume === undefined) return undefined;
  const next = volumeBeside(geometry, volume, way);
  return { x: geometry.x[next], y: geometry.dimension === 1 ? point.y : geometry.y[next] };
};

/**
 * What a picture of a field says of a point, and how the keys move that point.
 * @param {import("../state/lab-state.js").LabState} state
 * @param {{values: Float64Array, land?: import("../../worker/picture-data.js").Land}} field
 * @returns {Pick<Picture, "probe" | "nextPoint">}
 */
export const probeOf = (
  { scene: { geometry }, view },
  { values, land },
  label = plottedLabel(view),
) => ({
  probe(point) {
    const volume = volumeAt(geometry, point, 0);
    if (volume === undefined) return undefined;
    const fraction = fractionOf(geometry, volume);
    const place = [point.x, point.y].slice(0, geometry.dimension).map((at, axis) => {
      // Far from the origin, as on a map, it takes more digits to tell the cells apart.
      const edges = geometry.edges[axis];
      const cells = (Math.abs(at) * edges.length) / (edges[edges.length - 1] - edges[0]);
      return formatCoordinate(at, Math.max(3, Math.min(15, Math.ceil(Math.log10(cells)) + 1)));
    });
    const value = isDry(land, volume) ? "Dry land" : `${label} = ${formatNumber(values[volume])}`;
    return `${value} at (${place.join(", ")})${fraction < 1 ? `, α = ${formatNumber(fraction, 3)}` : ""}`;
  },
  nextPoint: nextCellIn(geometry),
});
