// Each run less a reference run, on one scale about zero.

import { STABILIZER_NAMES } from "../../api/description.js";
import { statistics } from "../../worker/frame-builder.js";
import { formatNumber } from "../common/format.js";
import { fieldSymbol } from "../common/labels.js";
import { extent, widen } from "../common/ranges.js";
import { colorOf } from "../common/theme.js";
import { coloringOf } from "../layers/coloring.js";
import { fieldColors } from "../layers/field-colors.js";
import { cellFaces, cellValues, referenceCurve, shadedCells } from "../layers/line-layers.js";
import { meshOverlay } from "../overlays/mesh-overlay.js";
import { colorBar, themedColors } from "../plot/colormap.js";
import { volumeAt, volumeTable } from "../state/cells.js";
import { panelState } from "../state/panel-state.js";
import { sharedRange } from "../state/shared-scale.js";
import { zoomedRegion } from "../state/zoom.js";
import { probeOf } from "./probe.js";

/** @import { Geometry, RunFrame } from "../../worker/protocol.js" */
/** @import { LabState } from "../state/lab-state.js" */

/**
 * The run that the others are measured from: the chosen one, or else one unlikely to diverge.
 * @param {LabState} state
 */
export function referenceRun({ frame: { runs }, view }) {
  const preferred = ["srd", ...STABILIZER_NAMES.filter((name) => name !== "none")];
  return (
    runs.find(({ scheme }) => scheme.toLowerCase() === view.reference?.toLowerCase()) ??
    preferred.flatMap((name) => runs.filter((run) => run.stabilizer === name))[0] ??
    runs[0]
  );
}

/** @type {WeakMap<Geometry, WeakMap<Geometry, Int32Array>>} */
const lookups = new WeakMap();

/**
 * For each volume of `grid`, the volume of `geometry` at its center, or −1.
 * @param {Geometry} geometry
 * @param {Geometry} grid
 */
function volumesAtCenters(geometry, grid) {
  // Moving solids need this in every frame. On one grid, only the cut cells need a search.
  const isAlike = grid.dimension === 2 && grid.cells.join() === geometry.cells.join();
  const uncut = isAlike ? volumeTable(geometry).uncut : undefined;
  return grid.cell.map((cell, i) =>
    uncut && uncut[cell] >= 0
      ? uncut[cell]
      : (volumeAt(geometry, { x: grid.x[i], y: grid.y[i] }, 0) ?? -1),
  );
}

/** @type {(state: LabState, run: RunFrame) => number} */
const columnsOf = ({ scene }, { panel }) => scene.panels[panel].geometry.edges[0].length - 1;

/**
 * A run's values at the centers of a grid's volumes. NaN where its own grid has no fluid.
 * @param {LabState} state
 * @param {RunFrame} run
 * @param {Geometry} grid
 */
function valuesOn({ scene }, { panel, values }, grid) {
  const { geometry } = scene.panels[panel];
  if (geometry === grid) return values;
  const known = lookups.get(grid) ?? new WeakMap();
  /** @type {Int32Array} */
  const volumes = known.get(geometry) ?? volumesAtCenters(geometry, grid);
  lookups.set(grid, known.set(geometry, volumes));
  const found = new Float64Array(volumes.length);
  for (let i = 0; i < found.length; i++) found[i] = volumes[i] < 0 ? NaN : values[volumes[i]];
  return found;
}

/**
 * On the finer of the two grids, whose panel it takes as its own.
 * @param {LabState} state
 * @param {RunFrame} run
 * @param {RunFrame} reference
 * @returns {RunFrame}
 */
function less(state, run, reference) {
  const { panel, land } = columnsOf(state, reference) > columnsOf(state, run) ? reference : run;
  const { geometry } = state.scene.panels[panel];
  const [own, other] = [run, reference].map((one) => valuesOn(state, one, geometry));
  const values = new Float64Array(own.length);
  for (let i = 0; i < values.length; i++) values[i] = own[i] - other[i] || 0;
  return { ...run, panel, land, values, ...statistics(values) };
}

/**
 * What a reader should know before trusting the picture.
 * @param {LabState} state
 * @param {RunFrame} difference
 * @param {RunFrame[]} pair
 */
function remarkOn(state, { low, high }, pair) {
  if (low === 0 && high === 0) return "The two are identical.";
  const [own, other] = pair.map(({ time }) => formatNumber(time));
  if (own !== other) return `Their times differ: t = ${own} against ${other}.`;
  if (columnsOf(state, pair[0]) !== columnsOf(state, pair[1]))
    return "At the finer grid’s cell centers.";
  return state.scene.problem.solids?.some((/** @type {object} */ solid) => "body" in solid)
    ? "Each run moves its own bodies. Where either has one, no difference is shown."
    : "";
}

/**
 * @param {LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {{colorBar?: import("../plot/plot.js").Picture,
 *   panels: {title: string, remark: string, picture?: import("../plot/plot.js").Picture}[]}}
 */
export function composeDifferences(state, palette) {
  const { scene, frame, view } = state;
  const { dimension } = scene.geometry;
  const reference = referenceRun(state);
  const divergedOf = (/** @type {RunFrame} */ run) =>
    [run, reference].find(({ summary }) => summary.divergence);
  const others = frame.runs.filter((run) => run !== reference);
  const differences = others.map((run) => (divergedOf(run) ? run : less(state, run, reference)));
  const runs = differences.filter((run) => !divergedOf(run));
  // Scaled as errors are. The reference is there to tell which runs have blown up.
  const zero = { ...reference, low: 0, high: 0, rms: 0 };
  const range = sharedRange(
    {
      scene,
      frame: { ...frame, runs: [zero, ...runs] },
      view: { ...view, quantity: "error", range: undefined },
    },
    [0, 0],
  );
  const label = `difference in ${fieldSymbol(view.field)}`;
  const colors = themedColors(palette).diverging;

  /** @param {RunFrame} run */
  const line = ({ values, role, panel }) => {
    const { geometry } = scene.panels[panel];
    const [edges] = geometry.edges;
    const small = geometry.cut_cells.map((cut) => cut.volume);
    return {
      region: { x: extent(edges), y: widen(range, 0.12) },
      // The title names the axis, whose ticks are long.
      labels: { x: "x", y: " " },
      layers: [
        cellFaces(edges),
        shadedCells(edges, small, 0.7),
        referenceCurve(edges, new Float64Array(values.length)),
        cellValues(edges, values, colorOf(palette, role)),
      ],
      aspect: 0.5,
      maxHeight: 200,
    };
  };
  /** @param {RunFrame} run */
  const field = (run) => {
    const own = panelState(state, run.panel);
    const { geometry } = own.scene;
    return {
      region: zoomedRegion(geometry, view.zoom),
      labels: { x: "x", y: "y" },
      layers: [
        ...fieldColors(geometry, coloringOf(geometry, run, range, colors)),
        ...meshOverlay({ state: own, run, closeUp: false }),
      ],
      maxHeight: 300,
    };
  };

  const panels = differences.map((run, i) => {
    const title = `${run.title} − ${reference.title}`;
    const diverged = divergedOf(run);
    if (diverged) {
      return { title, remark: `${diverged.title} has diverged.` };
    }
    const picture = dimension === 1 ? line(run) : field(run);
    return {
      title,
      remark: remarkOn(state, run, [others[i], reference]),
      picture: {
        ...picture,
        ...probeOf(panelState(state, run.panel), run, label),
        description: `${title}: ${label}`,
      },
    };
  });
  if (dimension === 1 || runs.length === 0) return { panels };
  return {
    panels,
    colorBar: colorBar(label, range, colors, true),
  };
}
