// A 1D run in the x-t plane, with the exact waves of a Riemann problem over it.
import { bisectCenter, bisectRight } from "d3-array";
import { formatNumber } from "../common/format.js";
import { plottedLabel } from "../common/labels.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { span, widen } from "../common/ranges.js";
import { colormapOf } from "../layers/coloring.js";
import { raster } from "../layers/field-layers.js";
import { shadedCells } from "../layers/line-layers.js";
import { colorBar, cssOf, DEPTHS, LAND, WATER } from "../plot/colormap.js";
import { stroke } from "../plot/drawing.js";
import { isCentered } from "../state/shared-scale.js";

/** @import { Wave } from "../../api/types.js" */
/** @import { RunFrame } from "../../worker/protocol.js" */
/** @import { Range } from "../common/ranges.js" */
/** @import { Layer, Picture } from "../plot/plot.js" */
/** @import { LabState } from "../state/lab-state.js" */

const [COLUMNS, ROWS] = [512, 256];
const FAN_LINES = 5;
const SAND = LAND.pixel(0, [0, 1]);
/** Only the centered scales have a red, so on the others it shows without a rim. */
const WAVE_RED = "#ff3355";

const WAVES = {
  shock: { label: "Exact shock", width: 2.25, dash: [] },
  contact: { label: "Exact contact", width: 2, dash: [5, 4] },
  rarefaction: { label: "Exact rarefaction", width: 1.1, dash: [] },
};

/**
 * The time at which the runs end, or a guess at it where only their steps are given.
 * @param {LabState} state
 */
function lastTime({ scene: { problem }, frame, end }) {
  if (problem.end_time) return problem.end_time * (end || 1);
  const step = Math.min(...frame.runs.map(({ summary }) => summary.time_step));
  return (frame.progress > 0 ? frame.time / frame.progress : step * problem.steps) || 1;
}

/**
 * @param {Wave} wave
 * @param {number} start Where the jump was.
 * @param {string} color
 * @returns {Layer}
 */
const waveLines =
  ({ kind, slowest, fastest }, start, color) =>
  ({ context, viewport }) => {
    const [, end] = viewport.region.y;
    const count = kind === "rarefaction" ? FAN_LINES : 1;
    for (let line = 0; line < count; line++) {
      const speed = slowest + ((fastest - slowest) * line) / (FAN_LINES - 1);
      context.moveTo(viewport.x(start), viewport.y(0));
      context.lineTo(viewport.x(start + speed * end), viewport.y(end));
    }
    const { width, dash } = WAVES[kind];
    context.setLineDash(dash);
    stroke(context, color, width);
  };

/**
 * @param {LabState} state
 * @param {RunFrame} run
 * @param {Range} scale
 * @param {import("../plot/colormap.js").Colormap} colors
 * @param {string} waveColor
 * @returns {Picture | undefined}
 */
function pictureOf(state, run, scale, colors, waveColor) {
  const { scene, view } = state;
  if (!run.past) return undefined;
  const { times, rows, cellsPerColumn } = run.past;
  const { geometry } = scene.panels[run.panel];
  const [edges] = geometry.edges;
  /** @type {Range} */
  const across = [edges[0], edges[edges.length - 1]];
  const end = lastTime(state);
  const columnAt = (/** @type {number} */ x) =>
    Math.floor(Math.min(bisectRight(edges, x) - 1, edges.length - 2) / cellsPerColumn);
  const rowAt = (/** @type {number} */ time) => rows[bisectCenter(times, time)];
  // Before the first step, a thin band shows the initial data.
  const top = Math.max(run.time, end / 100);
  /** @type {Layer} */
  const field = (canvas) => {
    const height = Math.ceil(ROWS * Math.min(1, top / end));
    const columns = Array.from({ length: COLUMNS }, (_, i) =>
      columnAt(across[0] + (span(across) * (i + 0.5)) / COLUMNS),
    );
    const paint = (/** @type {Uint32Array} */ pixels) => {
      for (let j = 0; j < height; j++) {
        const row = rowAt((top * (j + 0.5)) / height);
        for (let i = 0; i < COLUMNS; i++) {
          const value = row[columns[i]];
          pixels[j * COLUMNS + i] = Number.isNaN(value) ? SAND : colors.pixel(value, scale);
        }
      }
    };
    raster({ x: across, y: [0, top] }, [COLUMNS, height], paint)(canvas);
  };
  const small = geometry.cut_cells.map((cut) => cut.volume);
  const label = plottedLabel(view);
  return {
    description: `${run.title}: ${label} over x and t`,
    region: { x: across, y: [0, end] },
    labels: { x: "x", y: "t" },
    layers: [
      field,
      shadedCells(edges, small, 0.7),
      ...scene.waves.map((wave) => waveLines(wave, scene.problem.riemann.position, waveColor)),
    ],
    probe: ({ x, y }) => {
      if (y > top) return "Not computed yet";
      const value = rowAt(y)[columnAt(x)];
      const reading = Number.isNaN(value) ? "Dry" : `${label} = ${formatNumber(value)}`;
      return `${reading} at x = ${formatNumber(x, 3)}, t = ${formatNumber(y, 3)}`;
    },
    aspect: 0.8,
    maxHeight: 300,
  };
}

/**
 * @param {LabState} state
 * @param {import("../common/theme.js").Palette} palette
 */
export function composeSpaceTime(state, palette) {
  const { scene, frame, view, range } = state;
  const usual = colormapOf(view, palette);
  const colors = usual === WATER ? DEPTHS : usual;
  const waveColor = isCentered(view) ? palette.ink : WAVE_RED;
  const hasDryBed = frame.runs.some(({ past }) => past?.rows.some((row) => row.includes(NaN)));
  const scale = widen(range, 0.005);
  const kinds = new Set(scene.waves.map(({ kind }) => kind));
  return {
    panels: frame.runs.map((run) => ({
      run,
      picture: pictureOf(state, run, scale, colors, waveColor),
    })),
    colorBar: colorBar(plottedLabel(view), scale, colors, Boolean(view.range || view.follow)),
    legend: [
      ...[...kinds].map((kind) => ({
        label: WAVES[kind].label,
        swatch: lineSwatch({ ...WAVES[kind], color: waveColor }),
      })),
      ...(hasDryBed ? [{ label: "Dry bed", swatch: areaSwatch({ fill: cssOf(SAND) }) }] : []),
    ],
  };
}
