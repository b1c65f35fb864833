// Turns a report's panel into uPlot's data and options. A logarithmic axis is drawn as a linear
// axis of exponents, since a diverging run spans more decades than uPlot's own can.

import { ticks } from "d3-array";
import uPlot from "uplot";
import { STABILIZER_NAMES } from "../../api/description.js";
import { formatNumber } from "../common/format.js";
import { extent, union, widen } from "../common/ranges.js";
import { colorOf, FONTS } from "../common/theme.js";
import { tickLabels } from "./tick-labels.js";

/** @import { Panel } from "../../api/types.js" */
/** @import { Range } from "../common/ranges.js" */
/** @import { Palette } from "../common/theme.js" */

/**
 * An axis with no range fits the data.
 * @typedef {Panel & Record<"x" | "y", {range?: Range}>} ChartPanel
 */

/** The least height of a logarithmic axis. */
const LEAST_DECADES = 0.01;

/** These tell apart series that have the same role, and so the same color. */
const DASHES = [[], [5, 4], [1.5, 3], [9, 3, 2, 3]];

/**
 * Schemes often agree to the width of a line, so each is thinner than the one drawn before it.
 * @param {Panel} panel
 * @param {Palette} palette
 */
export function seriesLooks({ series }, palette) {
  const schemes = series.filter(
    ({ role }) => STABILIZER_NAMES.includes(role) || role.startsWith("panel-"),
  );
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
 * @param {number} low An exponent, like `high`.
 * @param {number} high
 * @param {number} count
 */
function logarithmicTicks(low, high, count) {
  if (high - low > 2.5) return ticks(low, high, count).filter(Number.isInteger);
  const decades = [0, 1, 2, 3].map((i) => Math.floor(low) + i);
  const marks = decades.flatMap((decade) => [1, 2, 5].map((m) => decade + Math.log10(m)));
  const inside = marks.filter((mark) => mark >= low && mark <= high);
  return inside.length > 1 ? inside : ticks(10 ** low, 10 ** high, count).map(Math.log10);
}

/** @type {(axis: Panel["x"], marks: number[]) => string[]} */
const labelsOf = ({ logarithmic }, marks) =>
  logarithmic ? marks.map((mark) => formatNumber(10 ** mark, 6)) : tickLabels(marks);

/**
 * @param {Panel["x"]} axis
 * @param {Palette} palette
 * @param {number} unit
 * @returns {uPlot.Axis}
 */
function axisOptions({ label, logarithmic }, palette, unit) {
  const font = (/** @type {number} */ size, family = FONTS.sans) =>
    `${Math.round(size * unit)}px ${family}`;
  return {
    ...(label && { label, labelFont: font(14, FONTS.serif), labelSize: 20 * unit }),
    font: font(11),
    stroke: palette.muted,
    gap: 3 * unit,
    grid: { stroke: palette.grid, width: unit },
    ticks: { stroke: palette.muted, width: 0.75 * unit, size: 4 * unit },
    border: { show: true, stroke: palette.muted, width: 0.75 * unit },
    splits: ({ width }, _, low, high) =>
      (logarithmic ? logarithmicTicks : ticks)(low, high, width < 340 * unit ? 4 : 5),
    values: (_, marks) => labelsOf({ label, logarithmic }, marks),
  };
}

/** Room for the longest of some tick labels, in units. @param {string[] | null} labels */
const widthOf = (labels) => 7 * Math.max(0, ...(labels ?? []).map((label) => label.length));

/**
 * @param {ChartPanel} panel
 * @returns {{data: uPlot.AlignedData, x: Range, y: Range}}
 */
export function chartData(panel) {
  const tables = panel.series.map((series) => {
    const [x, y] = [positions(panel.x, series.x), positions(panel.y, series.y)];
    const kept = [...x.keys()].filter((i) => x[i] !== null);
    kept.sort((a, b) => Number(x[a]) - Number(x[b]));
    return /** @type {[number[], number[]]} */ ([kept.map((i) => x[i]), kept.map((i) => y[i])]);
  });
  const reach = (/** @type {number} */ axis) =>
    union(...tables.map((table) => extent(table[axis])));
  const x = panel.x.range ?? widen(reach(0), panel.x.logarithmic ? 0.06 : 0.01);
  const y = panel.y.range ?? widen(reach(1), 0.06, panel.y.logarithmic ? LEAST_DECADES : 0);
  // A canvas drops a line that ends too far outside it.
  const [low, high] = widen(y, 1000);
  for (const table of tables) {
    table[1] = table[1].map((value) =>
      value === null ? value : Math.max(low, Math.min(high, value)),
    );
  }
  return { data: uPlot.join(tables), x, y };
}

/**
 * All that stays the same while the data change.
 * @param {Panel} panel
 * @param {Palette} palette
 * @param {() => {x: Range, y: Range}} ranges Asked at each drawing.
 * @param {number} unit A sixteenth of the font size, in CSS pixels.
 * @returns {Omit<uPlot.Options, "width" | "height">}
 */
export function chartOptions(panel, palette, ranges, unit) {
  const series = seriesLooks(panel, palette).map(({ color, width, dash, marker }, i) => ({
    stroke: color,
    // uPlot draws across a gap and clips that away, which leaves spikes where the line is steep.
    gaps: /** @type {uPlot.Series.GapsRefiner} */ (
      (_chart, _series, _from, _to, gaps) =>
        gaps.map(([from, to]) => [from - width * uPlot.pxRatio, to + width * uPlot.pxRatio])
    ),
    width: width * unit,
    dash: dash.map((length) => length * unit * devicePixelRatio),
    points: { show: marker > 0, size: marker * unit, width: 1.5 * unit, fill: "transparent" },
    ...(panel.series[i].style === "steps" && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
  }));
  return {
    series: [{}, ...series],
    scales: { x: { time: false, range: () => ranges().x }, y: { range: () => ranges().y } },
    axes: [
      {
        ...axisOptions(panel.x, palette, unit),
        size: 22 * unit,
        // Where the labels would touch, some ticks go without.
        values: (chart, marks) => {
          const labels = labelsOf(panel.x, marks);
          const gap = chart.bbox.width / uPlot.pxRatio / marks.length;
          const stride = Math.ceil((unit * widthOf(labels)) / gap) || 1;
          return labels.map((label, i) => (i % stride === 0 ? label : ""));
        },
      },
      {
        ...axisOptions(panel.y, palette, unit),
        size: (_, labels) => unit * Math.max(panel.y.label ? 54 : 62, 10 + widthOf(labels)),
      },
    ],
    padding: [8 * unit, 28 * unit, 0, 0],
    pxAlign: false,
    legend: { show: false },
    cursor: { show: false },
  };
}
