// Each run less a reference run, on one scale about zero.

import { STABILIZER_NAMES, stabilizerOf } from "../../api/description.js";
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
import { sharedRange } from "../state/shared-scale.js";
import { zoomedRegion } from "../state/zoom.js";
import { probeOf } from "./probe.js";

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { LabState } from "../state/lab-state.js" */

/**
 * The run that the others are measured from: the chosen one, or else one unlikely to diverge.
 * @param {LabState} state
 */
export function referenceRun({ frame: { runs }, view }) {
  const preferred = [view.reference, "srd", ...STABILIZER_NAMES.filter((name) => name !== "none")];
  return preferred.flatMap((name) => runs.filter((run) => run.stabilizer === name))[0] ?? runs[0];
}

/**
 * @param {RunFrame} run
 * @param {RunFrame} reference
 * @returns {RunFrame}
 */
function less(run, reference) {
  const values = new Float64Array(run.values.length);
  for (let i = 0; i < values.length; i++) values[i] = run.values[i] - reference.values[i];
  return { ...run, values, ...statistics(values) };
}

/**
 * What a reader should know before trusting the picture.
 * @param {RunFrame} difference
 * @param {RunFrame} reference
 */
function remarkOn({ summary: { time }, low, high }, reference) {
  if (low === 0 && high === 0) return "The two are identical.";
  const [own, other] = [time, reference.summary.time].map((t) => formatNumber(t));
  return own === other ? "" : `Their time steps differ: t = ${own} against ${other}.`;
}

/**
 * @param {LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {{colorBar?: import("../plot/plot.js").Picture,
 *   panels: {title: string, remark: string, picture?: import("../plot/plot.js").Picture}[]}}
 */
export function composeDifferences(state, palette) {
  const { scene, frame, view } = state;
  const { geometry } = scene;
  const reference = referenceRun(state);
  const divergedOf = (/** @type {RunFrame} */ run) =>
    [run, reference].find(({ summary }) => summary.divergence);
  const others = frame.runs.filter((run) => run !== reference);
  const differences = others.map((run) => (divergedOf(run) ? run : less(run, reference)));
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
  const line = ({ values, stabilizer }) => {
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
        cellValues(edges, values, colorOf(palette, stabilizer)),
      ],
      aspect: 0.5,
      maxHeight: 200,
    };
  };
  /** @param {RunFrame} run */
  const field = (run) => ({
    region: zoomedRegion(geometry, view.zoom),
    labels: { x: "x", y: "y" },
    layers: [
      ...fieldColors(geometry, coloringOf(geometry, run, range, colors)),
      ...meshOverlay({ state, run, closeUp: false }),
    ],
    maxHeight: 300,
  });

  const panels = differences.map((run) => {
    const title = [run, reference].map((one) => stabilizerOf(one.stabilizer).label).join(" − ");
    const diverged = divergedOf(run);
    if (diverged) {
      return { title, remark: `${stabilizerOf(diverged.stabilizer).label} has diverged.` };
    }
    const picture = geometry.dimension === 1 ? line(run) : field(run);
    return {
      title,
      remark: remarkOn(run, reference),
      picture: { ...picture, ...probeOf(state, run, label), description: `${title}: ${label}` },
    };
  });
  if (geometry.dimension === 1 || runs.length === 0) return { panels };
  return {
    panels,
    colorBar: colorBar(label, range, colors, true),
  };
}
