import { rgb } from "d3-color";
import { extent, span, widen } from "../common/ranges.js";
import { raster, trace } from "../layers/field-layers.js";
import { pixelOf } from "../plot/colormap.js";
import { boundsOf } from "../state/zoom.js";

export const BACKDROP = { color: "#3c9a78", opacity: 0.3 };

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
    const color = pixelOf(rgb(BACKDROP.color)) & 0xffffff;
    for (let volume = 0; volume < origin.length; volume++) {
      pixels[cell[volume]] = color | (Math.round(255 * opacityOf(volume)) << 24);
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
  return [(canvas) => raster(boundsOf(geometry), cells, paint)(canvas), cut];
}
