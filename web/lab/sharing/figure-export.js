// A lab's pictures as one image, laid out as on the page and drawn afresh at print resolution.

import { FONTS } from "../../views/common/theme.js";
import { paint } from "../../views/plot/plot.js";

const SCALE = 3;
const MARGIN = 12;
const HEADING_HEIGHT = 28;
const CAPTIONS =
  ".panel header, .close-up, .diverged b, .readout :is(dt, dd), .differences p, .legend li";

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
    caption.querySelector("select")?.selectedOptions[0].text ?? caption.textContent ?? "";
  Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
  const slack = caption.offsetWidth - context.measureText(text.trim()).width;
  const indent = swatch ? swatch.clientWidth + 6 : textAlign === "center" ? slack / 2 : 0;
  context.fillText(text.trim(), indent, middle);
  if (!swatch) return;
  context.translate(0, middle - swatch.clientHeight / 2);
  drawSwatch(context, swatch);
}

/**
 * @param {HTMLElement} root The lab's.
 * @param {string} heading
 * @param {import("../../views/common/theme.js").Palette} palette
 * @returns {Promise<Blob | null>}
 */
export function figureImage(root, heading, palette) {
  const within = (/** @type {string} */ selector) =>
    /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]).filter(
      (element) => element.offsetHeight > 0 && !element.closest(".section"),
    );
  const plots = /** @type {import("../../views/plot/plot.js").Plot[]} */ (
    within(":is(.panels, .differences) umsrd-plot, .color-bar")
  );
  const captions = within(CAPTIONS);
  const boxes = [...plots, ...captions].map((element) => element.getBoundingClientRect());
  // A slide may scale the lab.
  const zoom = root.getBoundingClientRect().width / root.offsetWidth;
  const [left, top] = [Math.min(...boxes.map((b) => b.left)), Math.min(...boxes.map((b) => b.top))];
  const width = (Math.max(...boxes.map((box) => box.right)) - left) / zoom;
  const height = (Math.max(...boxes.map((box) => box.bottom)) - top) / zoom + HEADING_HEIGHT;

  const canvas = document.createElement("canvas");
  canvas.width = SCALE * (width + 2 * MARGIN);
  canvas.height = SCALE * (height + 2 * MARGIN);
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(SCALE, 0, 0, SCALE, SCALE * MARGIN, SCALE * MARGIN);
  Object.assign(context, { fillStyle: palette.ink, font: `17px ${FONTS.serif}` });
  context.fillText(heading, 0, 16, width);

  /** @type {(element: HTMLElement, draw: () => void) => void} */
  const place = (element, draw) => {
    const box = element.getBoundingClientRect();
    context.save();
    context.translate((box.left - left) / zoom, (box.top - top) / zoom + HEADING_HEIGHT);
    draw();
    context.restore();
  };
  for (const plot of plots) {
    const { picture, viewport } = plot;
    if (!picture || !viewport) continue;
    place(plot, () => paint({ context, viewport, palette, forExport: true }, picture));
  }
  context.textBaseline = "middle";
  for (const caption of captions) place(caption, () => drawCaption(context, caption));
  return new Promise((resolve) => canvas.toBlob(resolve));
}
