// Pictures that explain the method, shown in place of the runs.

import { rgb } from "d3-color";
import { interpolateRgb } from "d3-interpolate";
import { formatNumber } from "../common/format.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { FONTS } from "../common/theme.js";
import { fieldColors } from "../layers/field-colors.js";
import { RING_COLOR, ring, walls } from "../layers/field-layers.js";
import { handlesOverlay } from "../overlays/handles-overlay.js";
import { pixelOf } from "../plot/colormap.js";
import { circle, fill, stroke } from "../plot/drawing.js";
import { fractionOf, volumeAt } from "../state/cells.js";
import { linksOf, smallVolumesOf } from "../state/links.js";
import { zoomedRegion } from "../state/zoom.js";
import { nextCellIn } from "./probe.js";
import { shutOffDiagram } from "./shut-off.js";

/** @import { Palette } from "../common/theme.js" */
/** @import { Layer, Picture } from "../plot/plot.js" */
/** @import { LabState } from "../state/lab-state.js" */

/**
 * @typedef {object} Diagram
 * @property {Picture} picture
 * @property {string[][]} facts Each a name and a value.
 * @property {import("./composition.js").Composition["legend"]} legend
 */

/** @type {(palette: Palette, color: string, share: number) => string} */
const tint = (palette, color, share) => interpolateRgb(palette.paper, color)(share);

/**
 * The mesh, with each volume in a color and the handles on top.
 * @param {LabState} state
 * @param {string} description
 * @param {(volume: number) => string} colorAt
 * @param {Layer[]} marks
 * @returns {Picture}
 */
function meshPicture(state, description, colorAt, marks) {
  const { geometry } = state.scene;
  /** @type {Layer} */
  const grid = ({ context, viewport, palette }) => {
    const { left, top, width, height } = viewport.box;
    for (const x of geometry.edges[0]) context.rect(viewport.x(x) - 0.4, top, 0.8, height);
    for (const y of geometry.edges[1]) context.rect(left, viewport.y(y) - 0.4, width, 0.8);
    context.globalAlpha = 0.55;
    fill(context, palette.muted);
  };
  return {
    description,
    region: zoomedRegion(geometry, state.view.zoom),
    layers: [
      ...fieldColors(geometry, (volume) => pixelOf(rgb(colorAt(volume)))),
      grid,
      walls(geometry),
      ...marks,
      ...handlesOverlay({ state, run: state.frame.runs[0], closeUp: false }),
    ],
    probe: (point) => {
      const volume = volumeAt(geometry, point, 0);
      return volume === undefined
        ? undefined
        : `α = ${formatNumber(fractionOf(geometry, volume), 3)}`;
    },
    nextPoint: nextCellIn(geometry),
    maxHeight: 900,
  };
}

/** @type {(state: LabState, palette: Palette) => Diagram} */
function cutCells(state, palette) {
  const { scene, frame, focus } = state;
  const { geometry } = scene;
  const fractions = new Map(geometry.cut_cells.map(({ volume, fraction }) => [volume, fraction]));
  const colorAt = (/** @type {number} */ volume) =>
    fractions.has(volume) ? palette.neighborhood : palette.paper;
  const smallest = formatNumber(frame.runs[0].summary.mesh.min_fraction, 2);
  const marks = focus
    ? [ring(geometry, focus.volume, `α = ${formatNumber(focus.fraction, 2)}`)]
    : [];
  return {
    picture: meshPicture(state, "The grid, with its cut cells", colorAt, marks),
    facts: [
      ["Cut cells", String(fractions.size)],
      ["Smallest fraction α", smallest],
      ["Time step allowed", `${formatNumber(100 * (frame.timeStepShare ?? 1), 2)}%`],
    ],
    legend: [
      { label: "Cut cell", swatch: areaSwatch({ fill: palette.neighborhood }) },
      { label: "The smallest", swatch: lineSwatch({ color: RING_COLOR, width: 0, marker: 10 }) },
    ],
  };
}

/** @type {(state: LabState, palette: Palette) => Diagram} */
function neighborhoods(state, palette) {
  const { geometry, neighborhoods } = state.scene;
  const small = smallVolumesOf(state.scene);
  // A cell that is not small is also its own neighborhood.
  const counts = new Map();
  for (const volume of neighborhoods.flatMap(({ members }) => members)) {
    counts.set(volume, (counts.get(volume) ?? (small.has(volume) ? 0 : 1)) + 1);
  }
  const overlaps = [...counts].filter(([, count]) => count > 1);
  const shared = (/** @type {number} */ count) =>
    tint(palette, palette.srd, count > 2 ? 0.5 : 0.22);
  const colorAt = (/** @type {number} */ volume) => {
    if (small.has(volume)) return palette.neighborhood;
    return counts.has(volume) ? shared(counts.get(volume)) : palette.paper;
  };
  /** @type {Layer} */
  const links = ({ context, viewport }) => {
    /** @type {(volume: number) => [number, number]} */
    const placeOf = (i) => [viewport.x(geometry.x[i]), viewport.y(geometry.y[i])];
    for (const [from, to] of neighborhoods.flatMap((one) => linksOf(geometry, one, small))) {
      context.moveTo(...placeOf(from));
      context.lineTo(...placeOf(to));
    }
    stroke(context, palette.ink, 1.5);
    for (const volume of small) {
      circle(context, ...placeOf(volume), 2.5);
      fill(context, palette.ink);
    }
    Object.assign(context, {
      font: `600 11px ${FONTS.sans}`,
      textAlign: "center",
      textBaseline: "middle",
    });
    // In narrower cells the counts would lie on each other, and the colors tell them.
    if (viewport.cellWidth(geometry.edges[0]) < 15) return;
    for (const [volume, count] of overlaps) {
      const [x, y] = placeOf(volume);
      circle(context, x, y, 7.5);
      fill(context, palette.ink);
      context.fillStyle = palette.paper;
      context.fillText(String(count), x, y + 0.5);
    }
  };
  return {
    picture: meshPicture(state, "The small cells, joined to their neighborhoods", colorAt, [links]),
    facts: [
      ["Small cells", String(small.size)],
      ...(neighborhoods.length < small.size
        ? [["Their neighborhoods, after merging", String(neighborhoods.length)]]
        : []),
      ["Cells shared", String(overlaps.length)],
      ["Most overlaps", String(overlaps.reduce((most, [, count]) => Math.max(most, count), 1))],
    ],
    legend: [
      { label: "Small cell", swatch: areaSwatch({ fill: palette.neighborhood }) },
      { label: "In 2 neighborhoods", swatch: areaSwatch({ fill: shared(2) }) },
      { label: "In 3 or more", swatch: areaSwatch({ fill: shared(3) }) },
    ],
  };
}

const DIAGRAMS = { "cut-cells": cutCells, neighborhoods, "shut-off": shutOffDiagram };

/** What is shown in place of the runs. A diagram of a mesh needs a 2D one. @param {LabState} state */
export function diagramIn({ view: { diagram, eigenvalues }, scene }) {
  if (eigenvalues) return "eigenvalues";
  return diagram === "shut-off" || scene.geometry.dimension === 2 ? diagram : undefined;
}

/**
 * The eigenvalues have a picture for each panel, in spectrum.js.
 * @param {LabState} state
 * @param {Palette} palette
 */
export function composeDiagram(state, palette) {
  const diagram = diagramIn(state);
  return diagram && diagram !== "eigenvalues" ? DIAGRAMS[diagram](state, palette) : undefined;
}
