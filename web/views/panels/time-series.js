// The live plots: each run's measures against time.

import { stabilizerOf } from "../../api/description.js";
import { measuredField } from "../../worker/protocol.js";
import { fieldSymbol, fieldTitle, loadTitle } from "../common/labels.js";
import { extent, union, widen } from "../common/ranges.js";
import { shownGauges } from "../overlays/gauge-overlay.js";
import { boundedRuns, ROUNDING } from "../state/shared-scale.js";

/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { ChartPanel } from "../plot/chart-options.js" */
/** @import { Sample } from "../../worker/time-series.js" */
/** @typedef {Exclude<keyof Sample, "gauges"> | {gauge: string}} Measure */

/** With fewer samples than this, each has a marker. */
const FEW_SAMPLES = 12;

/** @type {(samples: Sample[], measure: Measure) => (number | null)[]} */
const valuesOf = (samples, measure) =>
  samples.map((sample) =>
    typeof measure === "string" ? sample[measure] : (sample.gauges.get(measure.gauge) ?? null),
  );

/**
 * @param {RunFrame} run
 * @param {Measure} measure
 * @param {boolean} marked
 * @returns {import("../../api/types.js").Series}
 */
function seriesOf({ title, role, samples }, measure, marked) {
  return {
    name: title + (measure === "leastBlend" ? ", least" : ""),
    role,
    style: marked ? "line-and-markers" : "line",
    x: samples.map(({ time }) => time),
    y: valuesOf(samples, measure),
  };
}

/**
 * @param {RunFrame[]} runs
 * @param {RunFrame[]} bounded Those that set the scale.
 * @returns {ChartPanel}
 */
function wallPanel(runs, bounded) {
  const range = widen(
    extent(bounded.flatMap(({ wall }) => wall?.stretches.flatMap(({ y }) => y) ?? [])),
    0.08,
    ROUNDING,
  );
  const [first, second] = runs[0].wall?.stretches ?? [];
  const key = second && second.facing !== first.facing ? ` (dashed: facing ${second.facing})` : "";
  return {
    title: `${fieldTitle(runs[0].wall?.field ?? "")} along the walls${key}`,
    x: { label: runs[0].wall?.axis ?? "x", logarithmic: false },
    y: { label: "", logarithmic: false, range },
    series: runs.flatMap(({ title, role, wall }) =>
      (wall?.stretches ?? []).map(({ x, y }) => ({
        name: title,
        role,
        style: "line",
        x,
        y,
      })),
    ),
    image: null,
  };
}

/**
 * On a linear axis, a run that blows up leaves the picture, as it does in the panels.
 * @param {import("../state/lab-state.js").LabState} state
 * @returns {ChartPanel[]}
 */
export function timeSeriesPanels({ scene, frame, view }) {
  const field = measuredField(scene.fieldNames, view.field);
  const symbol = fieldSymbol(field);
  const marked = frame.runs.every(({ samples }) => samples.length < FEW_SAMPLES);
  const end = Math.max(...frame.runs.map(({ summary }) => summary.time || summary.time_step));
  const bounded = boundedRuns(frame, scene.fieldNames[0]);
  const rangeOf = (/** @type {Measure} */ measure) =>
    extent(bounded.flatMap(({ samples }) => valuesOf(samples, measure)));

  /**
   * @param {string} title
   * @param {Measure[]} measures
   * @param {ChartPanel["y"]["range"]} range Unset for a logarithmic axis.
   * @returns {ChartPanel}
   */
  const panel = (title, measures, range, runs = frame.runs) => ({
    title,
    x: { label: "t", logarithmic: false, range: [0, end] },
    y: { label: "", logarithmic: !range, range },
    series: measures.flatMap((measure) => runs.map((run) => seriesOf(run, measure, marked))),
    image: null,
  });
  /**
   * @param {string} title
   * @param {Measure} measure
   */
  const magnitude = (title, measure) => {
    const range = rangeOf(measure);
    const linear = widen(range, 0.08, Math.max(range[1] / 1000, ROUNDING));
    return panel(title, [measure], view.logarithmic ? undefined : linear);
  };

  /** @type {(title: string, measure: Measure) => ChartPanel} */
  const signed = (title, measure) =>
    panel(title, [measure], widen(rangeOf(measure), 0.08, ROUNDING));
  const { problem } = scene;
  /** @type {(load: "lift" | "drag", way: string, axis: string) => ChartPanel} */
  const force = (load, way, axis) => {
    const title = loadTitle(load, problem);
    if (problem.reference) return signed(title, load);
    const { hasStream } = frame.runs[0];
    return signed(
      hasStream ? `${title}, ${way} the stream` : `Force on the solids, along ${axis}`,
      load,
    );
  };

  const exact = scene.exactFields.includes(field);
  const blended = frame.runs.filter(({ stabilizer }) => stabilizerOf(stabilizer).has_shutoff);
  const blend =
    scene.start || scene.neighborhoods.length > 1
      ? panel("Blend s, largest and least", ["blend", "leastBlend"], [-0.05, 1.05], blended)
      : panel("Blend s", ["blend"], [-0.05, 1.05], blended);
  const panels = {
    gauges: shownGauges(problem).map(({ name }) => signed(`${symbol} at ${name}`, { gauge: name })),
    error: magnitude(`L¹ ${exact ? "error" : "change"} in ${symbol}`, "error"),
    mass: panel(
      "Change in mass",
      ["mass"],
      widen(union(rangeOf("mass"), [-ROUNDING, ROUNDING]), 0.08),
    ),
    variation: magnitude(`Total variation of ${symbol}`, "variation"),
    max: magnitude(`max |${symbol}|`, "size"),
    ...(blended.length > 0 && (scene.start || scene.neighborhoods.length > 0) && { blend }),
    ...((scene.problem.steady || view.plots?.includes("residual")) && {
      residual: panel("Residual", ["residual"], undefined),
    }),
    ...(frame.runs[0].wall && {
      lift: force("lift", "across", "y"),
      drag: force("drag", "along", "x"),
      ...(problem.reference && { moment: signed(loadTitle("moment", problem), "moment") }),
      wall: wallPanel(frame.runs, bounded),
    }),
  };
  return Object.entries(panels)
    .filter(([name]) => view.plots?.includes(name) ?? true)
    .flatMap(([, chosen]) => chosen);
}
