import { boundsOf, raster } from "./field-layers.js";
import { extent, span, widen } from "./ranges.js";

export const BACKDROP = { color: "#3c9a78", opacity: 0.3 };

/**
 * Tints a picture of a change with the initial data, which it would otherwise leave out.
 * @type {import("./overlays.js").Overlay}
 */
export function backdropOverlay({ moment: { scene, frame, view } }) {
  const { geometry } = scene;
  const { origin } = frame;
  if (!view.backdrop || !origin || geometry.dimension === 1) return [];
  const range = widen(extent(origin));
  const rgb = [1, 3, 5].map((i) => Number.parseInt(BACKDROP.color.slice(i, i + 2), 16));
  const paint = (/** @type {Uint32Array} */ pixels) => {
    const bytes = new Uint8ClampedArray(pixels.buffer);
    origin.forEach((value, volume) => {
      const start = 4 * geometry.cell[volume];
      bytes.set(rgb, start);
      bytes[start + 3] = (255 * BACKDROP.opacity * (value - range[0])) / span(range);
    });
    for (const { volume } of geometry.cut_cells) pixels[geometry.cell[volume]] = 0;
  };
  return [raster(boundsOf(geometry), geometry.cells, paint, { transparent: true })];
}
