// <umsrd-plot>: a canvas that draws a Picture, sharp at any pixel ratio and under CSS scaling.
import { css, html, LitElement } from "lit";
import { define } from "../common/define.js";
import { drawInOwnTask } from "../common/own-task.js";
import { span } from "../common/ranges.js";
import { PALETTES } from "../common/theme.js";
import { drawAxes, MARGINS } from "./axes.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {object} Canvas
 * @property {CanvasRenderingContext2D} context In CSS pixels.
 * @property {Viewport} viewport
 * @property {import("../common/theme.js").Palette} palette
 * @property {boolean} [forExport] Whether to leave out what only serves the pointer.
 */

/** @typedef {(canvas: Canvas) => void} Layer */

/**
 * @typedef {object} Picture
 * @property {string} description For those who cannot see it.
 * @property {import("./viewport.js").Region} region
 * @property {{x: string, y?: string}} labels
 * @property {Layer[]} layers Drawn in order, and clipped to the axes.
 * @property {number} [aspect] The axes' height over their width; by default, true to the region.
 * @property {number} [maxHeight] Of the axes, in CSS pixels.
 * @property {boolean} [costly] Whether it needs a task to itself.
 */

/**
 * @param {Picture} picture
 * @param {number} canvasWidth
 * @param {number} allowedHeight
 */
function layOut({ region, aspect, maxHeight = 460 }, canvasWidth, allowedHeight) {
  const room = Math.max(canvasWidth - MARGINS.left - MARGINS.right, 1);
  const ratio = aspect ?? span(region.y) / span(region.x);
  const height = Math.min(room * ratio, maxHeight, allowedHeight);
  const width = aspect ? room : height / ratio;
  const left = MARGINS.left + (room - width) / 2;
  return new Viewport(region, { left, top: MARGINS.top, width, height });
}

/**
 * @param {Canvas} canvas
 * @param {Picture} picture
 */
export function paint(canvas, { layers, labels }) {
  const { context, viewport } = canvas;
  const { left, top, width, height } = viewport.box;
  for (const layer of layers) {
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    context.beginPath();
    layer(canvas);
    context.restore();
  }
  drawAxes(canvas, labels);
}

/** The events that a plot passes to its listener. */
const EVENTS = [
  "click",
  "dblclick",
  "keydown",
  "pointercancel",
  "pointerdown",
  "pointerleave",
  "pointermove",
  "pointerup",
  "touchstart",
  "wheel",
];

export class Plot extends LitElement {
  static properties = { picture: { attribute: false }, palette: { attribute: false } };

  static styles = css`
    :host { display: block; }
    canvas { display: block; width: 100%; }
  `;

  // Waiting for the next frame keeps a change of height out of the observer's own loop.
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.requestUpdate()));

  constructor() {
    super();
    /** @type {Picture | undefined} */
    this.picture = undefined;
    this.palette = PALETTES.light;
    /** @type {Viewport | undefined} That of the latest drawing. */
    this.viewport = undefined;
    /** @type {((event: Event, plot: Plot) => void) | undefined} */
    this.listener = undefined;
    for (const type of EVENTS) this.addEventListener(type, (event) => this.listener?.(event, this));
  }

  connectedCallback() {
    super.connectedCallback();
    this.#observer.observe(this);
    // A change of zoom, pixel ratio or a slide's scale comes with this, and no change of size.
    addEventListener("resize", this.#redraw);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#observer.disconnect();
    removeEventListener("resize", this.#redraw);
  }

  #redraw = () => this.requestUpdate();

  /**
   * The point of the problem's plane under a pointer.
   * @param {{clientX: number, clientY: number}} pointer
   */
  locate({ clientX, clientY }) {
    const { left, top, width } = this.getBoundingClientRect();
    const scale = width / this.clientWidth;
    return this.viewport?.locate((clientX - left) / scale, (clientY - top) / scale);
  }

  scheduleUpdate() {
    return drawInOwnTask(this.picture?.costly, () => super.scheduleUpdate());
  }

  render() {
    return html`<canvas role="img" aria-label=${this.picture?.description ?? ""}></canvas>`;
  }

  updated() {
    const { picture, palette, clientWidth } = this;
    const context = this.renderRoot.querySelector("canvas")?.getContext("2d");
    if (!picture || !context || clientWidth === 0) return;
    const allowed = getComputedStyle(this).getPropertyValue("--umsrd-plot-height");
    const viewport = layOut(picture, clientWidth, Number.parseFloat(allowed) || Infinity);
    this.viewport = viewport;
    const { top, height } = viewport.box;

    const pixels = Math.round(this.getBoundingClientRect().width * devicePixelRatio);
    const scale = pixels / clientWidth;
    context.canvas.width = pixels;
    context.canvas.height = Math.round((top + height + MARGINS.bottom) * scale);
    context.scale(scale, scale);

    paint({ context, viewport, palette }, picture);
  }
}

define("umsrd-plot", Plot);
