// The part of a 2D domain that the panels show.

import { span } from "../common/ranges.js";

/** @import { Geometry } from "../../api/types.js" */
/** @typedef {{center: [number, number], factor: number}} Zoom */

/**
 * @param {Geometry} geometry
 * @returns {import("../plot/viewport.js").Region}
 */
export function boundsOf({ edges: [xs, ys] }) {
  return { x: [xs[0], xs[xs.length - 1]], y: [ys[0], ys[ys.length - 1]] };
}

/**
 * The nearest zoom that stays within the domain, and shows at least two cells across.
 * @param {Geometry} geometry
 * @param {Zoom} [zoom]
 * @returns {Zoom}
 */
export function confine(geometry, zoom) {
  const { x, y } = boundsOf(geometry);
  const factor = Math.max(1, Math.min(Number(zoom?.factor) || 1, Math.max(...geometry.cells) / 2));
  const [across, up] = [x, y].map((range, axis) => {
    const half = span(range) / factor / 2;
    const wanted = Number(zoom?.center?.[axis]) || 0;
    return Math.max(range[0] + half, Math.min(range[1] - half, wanted));
  });
  return { center: [across, up], factor };
}

/**
 * @param {Geometry} geometry
 * @param {Zoom} [zoom]
 * @returns {import("../plot/viewport.js").Region}
 */
export function zoomedRegion(geometry, zoom) {
  const bounds = boundsOf(geometry);
  const { center, factor } = confine(geometry, zoom);
  if (factor === 1) return bounds;
  const [width, height] = [span(bounds.x) / factor, span(bounds.y) / factor];
  return {
    x: [center[0] - width / 2, center[0] + width / 2],
    y: [center[1] - height / 2, center[1] + height / 2],
  };
}
