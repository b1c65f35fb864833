// A 1D lab: each run's profile and a close-up of the small cell, or all the profiles in one plot.

import { formatNumber } from "../common/format.js";
import { plottedLabel } from "../common/labels.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { widen } from "../common/ranges.js";
import { colorOf } from "../common/theme.js";
import {
  cellFaces,
  cellPointer,
  cellPoints,
  cellValues,
  penOf,
  referenceCurve,
  shadedCells,
  valueLabels,
} from "../layers/line-layers.js";
import { overlays } from "../overlays/overlays.js";
import { inspected, volumeAt } from "../state/cells.js";
import { cellsAround } from "../state/focus.js";
import { panelState, runsOnGrid } from "../state/panel-state.js";
import { closeUpRange, isSigned } from "../state/shared-scale.js";
import { probeOf } from "./probe.js";

const NEIGHBORHOOD_OPACITY = 0.22;
const SMALL_CELL_OPACITY = 0.7;
const CLOSE_UP_REACH = 3;

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { Palette } from "../common/theme.js" */
/** @import { LabState } from "../state/lab-state.js" */
/** @import { Composition, PanelPictures } from "./composition.js" */

/** @param {LabState} state */
function meshLayers({ scene: { geometry, neighborhoods } }) {
  const [edges] = geometry.edges;
  const members = neighborhoods.flatMap((neighborhood) => neighborhood.members);
  const small = geometry.cut_cells.map((cut) => cut.volume);
  return [
    shadedCells(edges, members, NEIGHBORHOOD_OPACITY),
    cellFaces(edges),
    shadedCells(edges, small, SMALL_CELL_OPACITY),
  ];
}

/**
 * The exact solution belongs to the lab's time, which a run that has stopped has not reached.
 * @type {(state: LabState, run: RunFrame) => Float64Array[]}
 */
const referencesOf = ({ frame }, run) =>
  frame.exact && run.isBehind ? [] : [frame.exact ?? frame.initial];

/**
 * @param {LabState} state
 * @returns {Pick<PanelPictures["whole"], "region" | "labels">}
 */
function axesOf({ scene, view, range }) {
  const [edges] = scene.geometry.edges;
  return {
    region: { x: [edges[0], edges[edges.length - 1]], y: widen(range, 0.12) },
    labels: { x: "x", y: plottedLabel(view) },
  };
}

/**
 * @param {LabState} state The panel's own.
 * @param {RunFrame} run
 * @param {Palette} palette
 * @returns {PanelPictures}
 */
function panelOf(state, run, palette) {
  const { scene, frame, view, range, focus } = state;
  const [edges] = scene.geometry.edges;
  const references = referencesOf(state, run);
  const layers = [
    ...meshLayers(state),
    ...references.map((values) => referenceCurve(edges, values)),
    cellValues(edges, run.values, colorOf(palette, run.role)),
  ];
  const whole = {
    description: `${run.title}: ${plottedLabel(view)} against x`,
    ...axesOf(state),
    layers: [...layers, ...overlays({ state, run, closeUp: false })],
    ...probeOf(state, run),
    aspect: 0.9,
    maxHeight: 420,
  };
  if (!focus || !view.closeUp) return { run, whole };
  const near = cellsAround(edges, focus.volume, CLOSE_UP_REACH);
  const alike = { ...frame, runs: runsOnGrid(state) };
  const pair = focus.members.filter((cell) => Math.abs(cell - focus.volume) <= 1).slice(0, 2);
  const closeUp = {
    description: `${run.title}: the cells around the smallest one`,
    region: { x: near.range, y: closeUpRange(alike, near.cells, range, isSigned(view)) },
    ...probeOf(state, run),
    layers: [
      ...layers,
      cellPointer(edges, focus.volume, palette.ink),
      valueLabels(edges, run.values, pair),
      ...overlays({ state, run, closeUp: true }),
    ],
    aspect: 1.3,
    maxHeight: 300,
  };
  return { run, whole, closeUp };
}

/** Whether the runs share one plot. @param {LabState} state */
export const isOverlaid = ({ scene, view }) =>
  Boolean(view.overlay) && scene.geometry.dimension === 1 && scene.panels.length > 1;

/**
 * The mesh and the tools are the inspected panel's, and the exact solution is the finest grid's.
 * @param {LabState} state
 * @param {Palette} palette
 * @returns {PanelPictures}
 */
function overlaidPanel(state, palette) {
  const { scene, frame, view } = state;
  const { panel, own } = inspected(state);
  const run = frame.runs[panel];
  const gridOf = (/** @type {RunFrame} */ one) => scene.panels[one.panel].geometry;
  const [finest] = frame.runs.toSorted(
    (a, b) => Number(a.isBehind) - Number(b.isBehind) || b.values.length - a.values.length,
  );
  const label = plottedLabel(view);
  /** @type {(one: RunFrame, point: {x: number, y: number}) => string} */
  const reading = (one, point) =>
    `${one.title}: ${formatNumber(one.values[volumeAt(gridOf(one), point, 0) ?? -1])}`;
  // A run that has stopped is of an earlier time, and must not pass for one of the others.
  const curveOf = (/** @type {RunFrame} */ one) =>
    cellPoints(gridOf(one).edges[0], one.values, {
      ...penOf(one.panel),
      color: colorOf(palette, one.role),
      opacity: one.isBehind ? 0.3 : 1,
    });
  return {
    run,
    whole: {
      description: `${frame.runs.map(({ title }) => title).join("; ")}: ${label} against x`,
      ...axesOf(own),
      layers: [
        ...meshLayers(own),
        ...referencesOf(panelState(state, finest.panel), finest).map((values) =>
          referenceCurve(gridOf(finest).edges[0], values),
        ),
        ...frame.runs.map(curveOf),
        ...overlays({ state: own, run, closeUp: false }),
      ],
      nextPoint: probeOf(own, run).nextPoint,
      probe: (point) =>
        [
          `${label} at x = ${formatNumber(point.x, 3)}`,
          ...frame.runs.map((one) => reading(one, point)),
        ].join("\n"),
      aspect: 0.75,
      maxHeight: view.spaceTime ? 220 : 420,
    },
  };
}

/**
 * @param {LabState} state
 * @param {Palette} palette
 * @returns {Composition}
 */
export function composeLine(state, palette) {
  const { frame, view, focus } = state;
  const panels = isOverlaid(state)
    ? [overlaidPanel(state, palette)]
    : frame.runs.map((run) => panelOf(panelState(state, run.panel), run, palette));
  const fill = palette.neighborhood;
  const reference = {
    label: frame.exact || view.quantity === "error" ? "Exact solution" : "Initial data",
    swatch: lineSwatch({ color: palette.muted, width: 1, dash: [4, 3] }),
  };
  const cells = [
    { label: "Small cell", swatch: areaSwatch({ fill, opacity: SMALL_CELL_OPACITY }) },
    { label: "Its neighborhood", swatch: areaSwatch({ fill, opacity: NEIGHBORHOOD_OPACITY }) },
  ];
  return { panels, legend: [reference, ...(focus ? cells : [])] };
}
