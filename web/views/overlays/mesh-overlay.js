import { cutCellOutlines, gridLines, neighborhoodOutline, walls } from "../layers/field-layers.js";

/**
 * A 2D mesh: its grid, cut cells and walls and, in a close-up, the neighborhood.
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
  return closeUp && focus ? [...mesh, neighborhoodOutline(geometry, focus.members)] : mesh;
}
