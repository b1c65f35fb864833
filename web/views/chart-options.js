// Turns a report's panel into uPlot's data and options. A logarithmic axis is drawn as a linear
// axis of exponents, since a diverging run spans more decades than uPlot's own can.
import uPlot from "uplot";
import { TICK_FONT } from "./axes.js";
import { formatNumber } from "./format.js";
import { extent, span, ticks, union, widen } from "./ranges.js";
import { colorOf, FONTS, STABILIZER_LABELS } from "./theme.js";

/** @typedef {import("../api/types.js").Panel} Panel */
/** @typedef {import("./theme.js").Palette} Palette */
/** @typedef {import("./ranges.js").Range} Range */

/** These tell apart series that have the same role, and so the same color. */
const DASHES = [[], [5, 4], [1.5, 3], [9, 3, 2, 3]];

/**
 * Schemes often agree to the width of a line, so each is thinner than the one drawn before it.
 * @param {Panel} panel
 * @param {Palette} palette
 */
export function seriesLooks({ series }, palette) {
  const schemes = series.filter(({ role }) => role in STABILIZER_LABELS);
  return series.map((one, index) => {
    const { role, style } = one;
    const reference = style === "guide" || role === "exact";
    const above = schemes.includes(one)
      ? Math.min(schemes.length - 1 - schemes.indexOf(one), 2)
      : 0;
    const repeats = series.slice(0, index).filter((other) => other.role === role).length;
    const markerSize = role === "published" ? 14 : 5 + 2.5 * above;
    return {
      color: reference ? palette.muted : colorOf(palette, role),
      width: style === "markers" ? 0 : (reference ? 1 : 1.5) + 1.9 * above,
      dash: DASHES[reference ? 1 : repeats % DASHES.length],
      marker: style.includes("markers") ? markerSize : 0,
    };
  });
}

/**
 * @param {Panel["x"]} axis
 * @param {(number | null)[]} values
 */
function positions({ logarithmic }, values) {
  if (!logarithmic) return values;
  return values.map((value) => (value !== null && value > 0 ? Math.log10(value) : null));
}

/**
 * @param {Range} range Of exponents.
 * @param {number} count
 */
function logarithmicTicks(range, count) {
  if (span(range) > 2.5) return ticks(range, count).filter(Number.isInteger);
  const decades = [0, 1, 2, 3].map((i) => Math.floor(range[0]) + i);
  const marks = decades.flatMap((decade) => [1, 2, 5].map((m) => decade + Math.log10(m)));
  const inside = marks.filter((mark) => mark >= range[0] && mark <= range[1]);
  return inside.length > 1
    ? inside
    : ticks([10 ** range[0], 10 ** range[1]], count).map(Math.log10);
}

/**
 * @param {Panel["x"]} axis
 * @param {Range} range
 * @param {Palette} palette
 * @returns {uPlot.Axis}
 */
function axisOptions({ label, logarithmic }, range, palette) {
  const marks = logarithmic ? logarithmicTicks(range, 5) : ticks(range, 5);
  return {
    label,
    labelFont: `14px ${FONTS.serif}`,
    labelSize: 20,
    font: TICK_FONT,
    stroke: palette.muted,
    gap: 3,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { stroke: palette.muted, width: 0.75, size: 4 },
    border: { show: true, stroke: palette.muted, width: 0.75 },
    splits: () => marks,
    values: () => marks.map((mark) => formatNumber(logarithmic ? 10 ** mark : mark, 6)),
  };
}

/**
 * @param {Panel} panel
 * @param {Palette} palette
 * @returns {{data: uPlot.AlignedData, options: Omit<uPlot.Options, "width" | "height">}}
 */
export function chartOptions(panel, palette) {
  const tables = panel.series.map((series) => {
    const [x, y] = [positions(panel.x, series.x), positions(panel.y, series.y)];
    const kept = [...x.keys()].filter((i) => x[i] !== null);
    kept.sort((a, b) => Number(x[a]) - Number(x[b]));
    return /** @type {[number[], number[]]} */ ([kept.map((i) => x[i]), kept.map((i) => y[i])]);
  });
  const x = widen(
    union(...tables.map((table) => extent(table[0]))),
    panel.x.logarithmic ? 0.06 : 0.01,
  );
  const y = widen(union(...tables.map((table) => extent(table[1]))), 0.06);
  const series = seriesLooks(panel, palette).map(({ color, width, dash, marker }, i) => ({
    stroke: color,
    width,
    dash: dash.map((length) => length * devicePixelRatio),
    points: { show: marker > 0, size: marker, width: 1.5, fill: "transparent" },
    ...(panel.series[i].style === "steps" && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
  }));
  return {
    data: uPlot.join(tables),
    options: {
      series: [{}, ...series],
      scales: { x: { time: false, range: x }, y: { range: y } },
      axes: [
        { ...axisOptions(panel.x, x, palette), size: 22 },
        { ...axisOptions(panel.y, y, palette), size: 54 },
      ],
      padding: [8, 14, 0, 0],
      pxAlign: false,
      legend: { show: false },
      cursor: { show: false },
    },
  };
}
