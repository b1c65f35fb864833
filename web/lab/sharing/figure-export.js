// A lab's pictures as one image, laid out as on the page.

import { formatNumber } from "../../views/common/format.js";
import { FONTS } from "../../views/common/theme.js";
import { paint } from "../../views/plot/plot.js";

/** @import { Plot } from "../../views/plot/plot.js" */

const PRINT_SCALE = 3;
const STILL_SCALE = 1.5;
const MARGIN = 12;
const HEADING_HEIGHT = 28;
const CAPTIONS =
  ".panel header, .close-up, .diverged b, .cause, .readout :is(dt, dd), .differences p, .legend li";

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
 * @param {HTMLElement} caption
 */
function drawCaption(context, caption) {
  const { color, fontWeight, fontSize, fontFamily, textAlign } = getComputedStyle(caption);
  const swatch = caption.querySelector("svg");
  const middle = caption.offsetHeight / 2;
  const text =
    caption.querySelector("select")?.selectedOptions[0].text ??
    (caption.querySelector(".name") ?? caption).textContent ??
    "";
  Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
  const slack = caption.offsetWidth - context.measureText(text.trim()).width;
  const indent = swatch ? swatch.clientWidth + 6 : textAlign === "center" ? slack / 2 : 0;
  context.fillText(text.trim(), indent, middle, caption.offsetWidth + 1);
  if (!swatch) return;
  context.translate(0, middle - swatch.clientHeight / 2);
  const ratio = swatch.clientWidth / swatch.viewBox.baseVal.width;
  context.scale(ratio, ratio);
  drawSwatch(context, swatch);
}

/**
 * A canvas that holds a lab's stage as it is laid out now, and a way to draw the stage on it.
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
  const canvas = document.createElement("canvas");
  // Video encoders need even sizes.
  canvas.width = 2 * Math.ceil((scale * (stage.offsetWidth + 2 * MARGIN)) / 2);
  canvas.height = 2 * Math.ceil((scale * (height + HEADING_HEIGHT + 2 * MARGIN)) / 2);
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
   * @param {(context: CanvasRenderingContext2D, plot: Plot) => void} drawPlot
   */
  const draw = (heading, drawPlot) => {
    context.reset();
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.setTransform(scale, 0, 0, scale, scale * MARGIN, scale * MARGIN);
    Object.assign(context, { fillStyle: palette.ink, font: `17px ${FONTS.serif}` });
    context.fillText(heading, 0, 16, stage.offsetWidth);
    for (const plot of shown("umsrd-plot"))
      place(plot, () => drawPlot(context, /** @type {Plot} */ (plot)));
    context.textBaseline = "middle";
    for (const caption of shown(CAPTIONS)) place(caption, () => drawCaption(context, caption));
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
  draw(headingOf(model), (context, { picture, viewport, unit }) => {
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
