// The stability maps of several schemes, on one scale.
import { interpolateOrRd } from "d3-scale-chromatic";
import { html } from "lit";
import { formatNumber } from "../common/format.js";
import { legend, lineSwatch } from "../common/legend.js";
import { raster } from "../layers/field-layers.js";
import { Colormap, colorBar } from "../plot/colormap.js";
import "../plot/plot.js";
import { FONTS } from "../common/theme.js";
import { stroke } from "../plot/drawing.js";
import { valueIn } from "./report.js";

/** @import { Image, Report } from "../../api/types.js" */
/** @import { Layer } from "../plot/plot.js" */
/** @typedef {{fraction: number, cfl: number}} Mark */

/** @type {import("../common/ranges.js").Range} Of log₁₀ growth: from bounded to diverged. */
const GROWTH = [0, 10];

/** Brewer's OrRd, which darkens evenly. It is the same in light and dark, as are the inks on it. */
const COLORS = new Colormap(interpolateOrRd);
const [DARK_INK, LIGHT_INK] = ["#1d2025", "#ffffff"];
const MARK_COLOR = "#0b84d9";

/** A label needs this many tiles of its own kind on each side. */
const LABEL_REACH = [5, 2];

/**
 * Writes among the tiles of one kind, clear of the mark, if there is room.
 * @param {Image} image
 * @param {(growth: number) => boolean} belongs
 * @param {string} text
 * @param {string} color
 * @param {Mark} [mark]
 * @returns {Layer}
 */
function regionLabel({ cells: [columns, rows], lower, upper, values }, belongs, text, color, mark) {
  const tiles = values.map((value, i) => ({ x: i % columns, y: Math.floor(i / columns), value }));
  const others = tiles.filter(({ value }) => !belongs(Number(value)));
  if (mark) {
    const x = (columns * (Math.log10(mark.fraction) - lower[0])) / (upper[0] - lower[0]);
    others.push({ x, y: (rows * (mark.cfl - lower[1])) / (upper[1] - lower[1]), value: null });
  }
  const rooms = tiles.map(({ x, y }) =>
    Math.min(
      Math.min(x + 1, columns - x) / LABEL_REACH[0],
      Math.min(y + 1, rows - y) / LABEL_REACH[1],
      ...others.map((other) =>
        Math.max(Math.abs(other.x - x) / LABEL_REACH[0], Math.abs(other.y - y) / LABEL_REACH[1]),
      ),
    ),
  );
  const room = Math.max(...rooms);
  const best = tiles.filter((_, i) => rooms[i] === room);
  const { x, y } = best[best.length >> 1];
  return ({ context, viewport }) => {
    if (room < 1) return;
    context.font = `600 12px ${FONTS.sans}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = color;
    context.fillText(
      text,
      viewport.x(lower[0] + ((upper[0] - lower[0]) * (x + 0.5)) / columns),
      viewport.y(lower[1] + ((upper[1] - lower[1]) * (y + 0.5)) / rows),
    );
  };
}

/**
 * @param {Mark} mark
 * @returns {Layer}
 */
const ring =
  ({ fraction, cfl }) =>
  ({ context, viewport }) => {
    context.arc(viewport.x(Math.log10(fraction)), viewport.y(cfl), 5, 0, 2 * Math.PI);
    stroke(context, LIGHT_INK, 4.5);
    stroke(context, MARK_COLOR, 2);
  };

/**
 * @param {import("../../api/types.js").Panel} panel
 * @param {string} name
 * @param {Mark} [mark]
 * @returns {import("../plot/plot.js").Picture}
 */
function mapPicture({ x, y, image: given }, name, mark) {
  const image = /** @type {Image} */ (given);
  const { cells, lower, upper, values } = image;
  /** @type {import("../plot/viewport.js").Region} */
  const region = { x: [lower[0], upper[0]], y: [lower[1], upper[1]] };
  const diverged = values.filter((value) => value === GROWTH[1]).length;
  return {
    description: `${name}: stability over α and CFL. ${diverged} of ${values.length} runs diverge.`,
    region,
    labels: { x: x.label, y: y.label },
    layers: [
      raster(region, cells, (pixels) =>
        pixels.set(values.map((value) => COLORS.pixel(Number(value), GROWTH))),
      ),
      regionLabel(image, (growth) => growth < 1, "bounded", DARK_INK, mark),
      regionLabel(image, (growth) => growth === GROWTH[1], "diverges", LIGHT_INK, mark),
      ...(mark ? [ring(mark)] : []),
    ],
    probe(point) {
      const growth = valueIn(image, point);
      const outcome =
        growth === GROWTH[1] ? "Diverges" : `Grows ${formatNumber(10 ** Number(growth), 2)} times`;
      return `${outcome} at α = ${formatNumber(10 ** point.x, 2)}, CFL ${formatNumber(point.y, 2)}`;
    },
    aspect: 0.8,
    maxHeight: 300,
  };
}

/**
 * @param {Report[]} reports
 * @param {{studied: {title: string}[], mark?: Mark}} request
 * @param {import("../common/theme.js").Palette} palette
 */
export function stabilityView(reports, { studied, mark: place }, palette) {
  const figures = reports.map((report) => report.figures[0]);
  const { lower, upper } = /** @type {Image} */ (figures[0].panels[0].image);
  const isOnMap =
    place &&
    [Math.log10(place.fraction), place.cfl].every(
      (at, axis) => at >= lower[axis] && at <= upper[axis],
    );
  const mark = isOnMap ? place : undefined;
  const bar = colorBar(figures[0].panels[0].image?.label ?? "", GROWTH, COLORS);
  const key = {
    label: "This problem",
    swatch: lineSwatch({ color: MARK_COLOR, width: 0, marker: 10 }),
  };
  return html`<figure>
    <div class="figure-panels maps">
      ${figures.map(({ panels: [panel] }, i) => {
        const name = studied[i].title;
        const title = name === "UM-SRD" ? "UM-SRD (paper)" : name;
        return html`<div>
          <p class="panel-title">${title}</p>
          <umsrd-plot .picture=${mapPicture(panel, name, mark)} .palette=${palette}></umsrd-plot>
        </div>`;
      })}
    </div>
    <umsrd-plot class="map-bar" .picture=${bar} .palette=${palette}></umsrd-plot>
    ${place && legend([mark ? key : { ...key, label: "This problem is off the map" }])}
    <figcaption><b>Stability map.</b> The small cell shrinks to the left. ${figures[0].caption}</figcaption>
  </figure>`;
}
