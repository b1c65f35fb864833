// The plotted field along a line across a 2D problem.
import { range as indices } from "d3-array";
import { plottedLabel } from "../common/labels.js";
import { widen } from "../common/ranges.js";
import { volumeAt } from "../state/cells.js";

const SAMPLES = 300;

/**
 * @param {import("../state/lab-state.js").LabState} state
 * @param {number[][]} line Its two ends.
 * @returns {import("../plot/chart-options.js").ChartPanel}
 */
export function profilePanel({ scene, frame, view, range }, [[x, y], [toX, toY]]) {
  const shares = indices(SAMPLES).map((i) => (i + 0.5) / SAMPLES);
  const length = Math.hypot(toX - x, toY - y);
  /** @type {(name: string, role: string, values: Float64Array, panel: number) => import("../../api/types.js").Series} */
  const series = (name, role, values, panel) => ({
    name,
    role,
    style: "line",
    x: shares.map((share) => share * length),
    y: shares.map((share) => {
      const point = { x: x + share * (toX - x), y: y + share * (toY - y) };
      const volume = volumeAt(scene.panels[panel].geometry, point, 0);
      return volume === undefined ? null : values[volume];
    }),
  });
  const sound = frame.runs.filter(({ summary }) => !summary.divergence);
  // A chart needs a series.
  const runs = sound.length > 0 || frame.exact ? sound : frame.runs;
  return {
    title: `${plottedLabel(view)} from A to B`,
    x: { label: "distance from A", logarithmic: false, range: widen([0, length]) },
    y: { label: "", logarithmic: false, range: view.range && widen(range, 0.06) },
    series: [
      ...runs.map((run) => series(run.title, run.role, run.values, run.panel)),
      ...(frame.exact ? [series("Exact solution", "exact", frame.exact, 0)] : []),
    ],
    image: null,
  };
}
