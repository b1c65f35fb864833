import {
  cutCellOutlines,
  gridLines,
  neighborhoodOutline,
  ring,
  walls,
} from "../layers/field-layers.js";

/**
 * A 2D mesh: its grid, cut cells and walls and, in a close-up, its cell and neighborhood.
 * @type {import("./overlays.js").Overlay}
 */
export function meshOverlay({ state: { scene, focus, view }, closeUp }) {
  const { geometry } = scene;
  if (geometry.dimension === 1) return [];
  const mesh = [
    ...(view.showGrid ? [gridLines(geometry)] : []),
    ...(view.showCutCells ? [cutCellOutlines(geometry)] : []),
    walls(geometry),
  ];
  if (!closeUp || !focus) return mesh;
  return [...mesh, neighborhoodOutline(geometry, focus.members), ring(geometry, focus.volume)];
}
