import { extent, span, widen } from "../common/ranges.js";
import { raster, trace } from "../layers/field-layers.js";
import { boundsOf } from "../state/zoom.js";

const TINT = [60, 154, 120];
export const BACKDROP = { color: `rgb(${TINT.join(" ")})`, opacity: 0.3 };

/**
 * Tints a picture of a change with the initial data, which it would otherwise leave out.
 * @type {import("./overlays.js").Overlay}
 */
export function backdropOverlay({ state: { scene, frame, view } }) {
  const { geometry } = scene;
  const { cell, cells, cut_cells } = geometry;
  const { origin } = frame;
  if (!view.backdrop || !origin || geometry.dimension === 1) return [];
  const range = widen(extent(origin));
  const opacityOf = (/** @type {number} */ volume) =>
    (BACKDROP.opacity * (origin[volume] - range[0])) / span(range);
  const paint = (/** @type {Uint32Array} */ pixels) => {
    const bytes = new Uint8ClampedArray(pixels.buffer);
    for (let volume = 0; volume < origin.length; volume++) {
      bytes.set(TINT, 4 * cell[volume]);
      bytes[4 * cell[volume] + 3] = 255 * opacityOf(volume);
    }
    for (const { volume } of cut_cells) pixels[cell[volume]] = 0;
  };
  /** @type {import("../plot/plot.js").Layer} */
  const cut = (canvas) => {
    canvas.context.fillStyle = BACKDROP.color;
    for (const { volume, outline } of cut_cells) {
      canvas.context.beginPath();
      trace(canvas, outline);
      canvas.context.globalAlpha = opacityOf(volume);
      canvas.context.fill();
    }
  };
  return [raster(boundsOf(geometry), cells, paint), cut];
}
