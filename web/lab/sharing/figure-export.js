// A lab's pictures as one image, laid out as on the page.

import { formatNumber } from "../../views/common/format.js";
import { FONTS } from "../../views/common/theme.js";
import { paint } from "../../views/plot/plot.js";

/** @import { Chart } from "../../views/plot/chart.js" */
/** @import { Plot } from "../../views/plot/plot.js" */

const PRINT_SCALE = 3;
const STILL_SCALE = 1.5;
const MARGIN = 12;
const HEADING_HEIGHT = 28;
const CHART_TITLE_HEIGHT = 26;
const CAPTIONS =
  ".panel header, .panel > .note, .close-up, .diverged, .cause, .readout :is(dt, dd), .differences p, .space-time p, .legend li";

/**
 * Draws a legend's swatch, which holds paths, circles and rectangles.
 * @param {CanvasRenderingContext2D} context
 * @param {Element} swatch
 */
function drawSwatch(context, swatch) {
  for (const shape of swatch.children) {
    const number = (/** @type {string} */ name) => Number(shape.getAttribute(name));
    const path = new Path2D(shape.getAttribute("d") ?? "");
    if (shape.localName === "circle") path.arc(number("cx"), number("cy"), number("r"), 0, 7);
    path.rect(number("x"), number("y"), number("width"), number("height"));
    const { fill, fillOpacity, stroke, strokeWidth, strokeDasharray } = getComputedStyle(shape);
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, globalAlpha: +fillOpacity });
    if (fill !== "none") context.fill(path);
    Object.assign(context, { lineWidth: Number.parseFloat(strokeWidth), globalAlpha: 1 });
    context.setLineDash(strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
    if (stroke !== "none") context.stroke(path);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
function wrapped(context, text, width) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width)
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {HTMLElement} caption
 */
function drawCaption(context, caption) {
  const { color, fontWeight, fontSize, fontFamily, textAlign, whiteSpace, backgroundColor } =
    getComputedStyle(caption);
  const swatch = caption.querySelector("svg");
  // A header may have a second line, which is a caption of its own.
  const middle =
    /** @type {HTMLElement} */ (caption.querySelector(".scheme") ?? caption).offsetHeight / 2;
  const text =
    caption.dataset.title ?? (caption.querySelector(".name") ?? caption).textContent ?? "";
  context.fillStyle = backgroundColor;
  context.fillRect(0, 0, caption.offsetWidth, caption.offsetHeight);
  Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
  const indent = swatch ? swatch.clientWidth + 6 : 0;
  const room = caption.offsetWidth + 2 - indent;
  const lines = whiteSpace === "nowrap" ? [text.trim()] : wrapped(context, text.trim(), room);
  for (const [i, line] of lines.entries()) {
    const slack = textAlign === "center" ? (room - context.measureText(line).width) / 2 : 0;
    const top = middle + 1.35 * Number.parseFloat(fontSize) * (i - (lines.length - 1) / 2);
    context.fillText(line, indent + slack, top, room);
  }
  if (!swatch) return;
  context.translate(0, middle - swatch.clientHeight / 2);
  const ratio = swatch.clientWidth / swatch.viewBox.baseVal.width;
  context.scale(ratio, ratio);
  drawSwatch(context, swatch);
}

/**
 * Where the charts go: in rows, at the size that they have on the page.
 * @param {HTMLElement} root
 * @param {number} width
 */
function chartPlaces(root, width) {
  const charts = /** @type {Chart[]} */ ([...root.querySelectorAll("umsrd-chart")]);
  let [left, top, bottom] = [0, 0, 0];
  const places = charts.map((chart) => {
    if (left + chart.offsetWidth > width) [left, top] = [0, bottom];
    left += chart.offsetWidth;
    bottom = Math.max(bottom, top + CHART_TITLE_HEIGHT + chart.offsetHeight);
    return { chart, left: left - chart.offsetWidth, top };
  });
  return { places, height: bottom };
}

/**
 * A canvas that holds a lab's stage as it is laid out now, with any charts under it, and a way to
 * draw them on it.
 * @param {HTMLElement} root The lab's.
 * @param {import("../../views/common/theme.js").Palette} palette
 * @param {number} scale Of the canvas's pixels to CSS pixels.
 */
export function figureCanvas(root, palette, scale) {
  const stage = /** @type {HTMLElement} */ (root.querySelector(".stage"));
  const shown = (/** @type {string} */ selector) =>
    /** @type {HTMLElement[]} */ ([...stage.querySelectorAll(selector)]).filter(
      (element) => element.offsetHeight > 0 && getComputedStyle(element).visibility === "visible",
    );
  // A slide may scale the lab.
  const zoom = stage.getBoundingClientRect().width / stage.offsetWidth;
  const pictures = /** @type {HTMLElement} */ (stage.querySelector(".panels, .diagram"));
  const height =
    (stage.getBoundingClientRect().bottom - pictures.getBoundingClientRect().top) / zoom;
  const charts = chartPlaces(root, stage.offsetWidth);
  const canvas = document.createElement("canvas");
  // Video encoders need even sizes.
  canvas.width = 2 * Math.ceil((scale * (stage.offsetWidth + 2 * MARGIN)) / 2);
  canvas.height =
    2 * Math.ceil((scale * (height + charts.height + HEADING_HEIGHT + 2 * MARGIN)) / 2);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

  /** @type {(element: HTMLElement, draw: () => void) => void} */
  const place = (element, draw) => {
    const [box, origin] = [element.getBoundingClientRect(), pictures.getBoundingClientRect()];
    context.save();
    context.translate(
      (box.left - origin.left) / zoom,
      (box.top - origin.top) / zoom + HEADING_HEIGHT,
    );
    draw();
    context.restore();
  };

  /**
   * @param {string} heading
   * @param {(context: CanvasRenderingContext2D, plot: Plot | Chart) => void} drawPlot
   */
  const draw = (heading, drawPlot) => {
    context.resetTransform();
    context.textBaseline = "alphabetic";
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.setTransform(scale, 0, 0, scale, scale * MARGIN, scale * MARGIN);
    Object.assign(context, { fillStyle: palette.ink, font: `17px ${FONTS.serif}` });
    context.fillText(heading, 0, 16, stage.offsetWidth);
    for (const plot of shown("umsrd-plot"))
      place(plot, () => drawPlot(context, /** @type {Plot} */ (plot)));
    context.textBaseline = "middle";
    for (const caption of shown(CAPTIONS)) place(caption, () => drawCaption(context, caption));
    for (const { chart, left, top } of charts.places) {
      context.save();
      context.translate(left, HEADING_HEIGHT + height + top + CHART_TITLE_HEIGHT);
      Object.assign(context, { font: `600 13px ${FONTS.sans}`, textAlign: "center" });
      context.fillText(chart.panel?.title ?? "", chart.offsetWidth / 2 + 20, -6);
      drawPlot(context, chart);
      context.restore();
    }
  };
  return { canvas, draw };
}

/** @param {import("../model/lab-model.js").LabModel} model */
export function headingOf({ file, state }) {
  return `${file.title ?? "umsrd"}: step ${state?.frame.steps}, t = ${formatNumber(state?.frame.time)}`;
}

/** The root of the lab that holds an element. @param {HTMLElement} element */
export const rootOf = (element) => /** @type {HTMLElement} */ (element.closest(".root"));

/**
 * The stage, drawn afresh.
 * @param {HTMLElement} root The lab's.
 * @param {import("../model/context.js").LabContext} lab
 * @param {number} scale
 */
function drawnStage(root, { model, palette }, scale) {
  const { canvas, draw } = figureCanvas(root, palette, scale);
  draw(headingOf(model), (context, drawn) => {
    if (!("picture" in drawn)) {
      const print = drawn.print(scale);
      if (print) context.drawImage(print, 0, 0, drawn.offsetWidth, drawn.offsetHeight);
      return;
    }
    const { picture, viewport, unit } = drawn;
    context.scale(unit, unit);
    if (picture && viewport)
      paint({ context, viewport, palette, scale: scale * unit, forExport: true }, picture);
  });
  return canvas;
}

/**
 * @param {HTMLElement} root
 * @param {import("../model/context.js").LabContext} lab
 * @returns {Promise<Blob | null>} At print resolution.
 */
export const figureImage = (root, lab) =>
  new Promise((resolve) => drawnStage(root, lab, PRINT_SCALE).toBlob(resolve));

/**
 * @param {HTMLElement} root
 * @param {import("../model/context.js").LabContext} lab
 * @returns {string} A data URL, at screen resolution.
 */
export const stillPicture = (root, lab) => drawnStage(root, lab, STILL_SCALE).toDataURL();
