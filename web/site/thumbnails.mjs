// Runs the gallery's presets, and gives a style sheet with a picture of each.
import { rgb } from "d3-color";
import { encode } from "fast-png";
import { widen } from "../views/common/ranges.js";
import { PALETTES } from "../views/common/theme.js";
import { coloringOf, colormapOf } from "../views/layers/coloring.js";
import { channelsOf } from "../views/plot/colormap.js";
import { sharedRange } from "../views/state/shared-scale.js";
import { LabSession } from "../worker/lab-session.js";
import { GALLERY } from "./gallery.js";

/** About this many cells, each of which becomes a pixel. */
const CELLS = 20_000;

function run(solver, { preset, field, progress, level }) {
  const [columns, rows] = solver.resolve(preset).grid.cells;
  const cells = [columns, rows].map((count) =>
    Math.round(count * Math.sqrt(CELLS / (columns * rows))),
  );
  const view = { field, quantity: "value", levels: { [field]: level } };
  const session = new LabSession(solver);
  session.load({ source: preset, settings: [`grid.cells=[${cells}]`] }, "um-srd-split");
  const { simulation } = session.run;
  while (simulation.progress() < progress) {
    if (simulation.step() === "diverged") throw new Error(`The thumbnail of ${preset} diverged.`);
  }
  const last = session.show(view);
  const frame = { ...session.references(true), steps: last.steps, runs: [last] };
  const scene = session.scene();
  session.dispose();
  return { scene, frame, view };
}

/** A cut cell mixes its color with the solid's, in the proportion of their areas. */
function png(state) {
  const { geometry } = state.scene;
  const [width, height] = geometry.cells;
  const colors = colormapOf(state.view, PALETTES.light);
  const coloring = coloringOf(geometry, state.frame.runs[0], widen(sharedRange(state)), colors);
  const fractions = new Map(geometry.cut_cells.map(({ volume, fraction }) => [volume, fraction]));
  const { r, g, b } = rgb(PALETTES.light.solid);
  const solid = [r, g, b];
  const data = Uint8ClampedArray.from({ length: 3 * width * height }, (_, i) => solid[i % 3]);
  geometry.cell.forEach((cell, volume) => {
    const start = 3 * ((height - 1 - Math.floor(cell / width)) * width + (cell % width));
    channelsOf(coloring(volume)).forEach((value, k) => {
      data[start + k] += (fractions.get(volume) ?? 1) * (value - solid[k]);
    });
  });
  return Buffer.from(encode({ width, height, data, channels: 3 }, { zlib: { level: 9 } }));
}

export function thumbnailStyles(solver) {
  return GALLERY.map((entry) => {
    const image = `url(data:image/png;base64,${png(run(solver, entry)).toString("base64")})`;
    return `.gallery [href="#${entry.preset}"]::before{background-image:${image}}`;
  }).join("");
}
