// <umsrd-plot>: a canvas that draws a Picture, sharp at any pixel ratio and under CSS scaling.
// It draws in units of a sixteenth of its font size, so type and lines grow with the text round it.
import { css, html, LitElement } from "lit";
import { define } from "../common/define.js";
import { span } from "../common/ranges.js";
import { atOnce, inSlices } from "../common/slices.js";
import { PALETTES } from "../common/theme.js";
import { drawAxes, marginsOf } from "./axes.js";
import { drawLabels } from "./labels.js";
import { Probe, probeMarkup, probeStyles } from "./probe.js";
import { contains, Viewport } from "./viewport.js";

/**
 * @typedef {object} Canvas
 * @property {CanvasRenderingContext2D} context In the plot's units.
 * @property {Viewport} viewport
 * @property {import("../common/theme.js").Palette} palette
 * @property {number} scale Device pixels in a unit.
 * @property {boolean} [forExport] Whether to leave out what only serves the pointer.
 */

/** @typedef {(canvas: Canvas) => void} Layer */

/**
 * A layer that takes long to work out. It does that first, with pauses, and draws nothing meanwhile.
 * @typedef {{prepare: (canvas: Canvas) => Generator<void, Layer>}} SlowLayer
 */

/**
 * @typedef {object} Picture
 * @property {string} description For those who cannot see it.
 * @property {import("./viewport.js").Region} region
 * @property {import("./axes.js").AxisLabels} [labels]
 * @property {(Layer | SlowLayer)[]} layers Drawn in order, and clipped to the axes.
 * @property {number} [aspect] The axes' height over their width; by default, true to the region.
 * @property {number} [maxHeight] Of the axes, in the plot's units.
 * @property {(point: Place) => string | undefined} [probe] What to say of a point.
 * @property {(point: Place, way: number[]) => Place | undefined} [nextPoint] Where an arrow key
 *   takes the probe. By default it goes a fiftieth of the way across.
 */

/** @typedef {{x: number, y: number}} Place */

/**
 * @param {Picture} picture
 * @param {number} canvasWidth
 * @param {number} allowedHeight
 */
function layOut({ region, aspect, maxHeight = 460, labels }, canvasWidth, allowedHeight) {
  const margins = marginsOf(labels);
  const room = Math.max(canvasWidth - margins.left - margins.right, 1);
  const ratio = aspect ?? span(region.y) / span(region.x);
  const height = Math.max(Math.min(room * ratio, maxHeight, allowedHeight), 1);
  const width = aspect ? room : height / ratio;
  const left = margins.left + (room - width) / 2;
  return new Viewport(region, { left, top: margins.top, width, height });
}

/**
 * @param {Canvas} canvas
 * @param {Pick<Picture, "layers" | "labels">} picture
 * @returns {Generator<void, () => void>} What draws the whole picture, with no pause.
 */
export function* prepare(canvas, { layers, labels }) {
  /** @type {Layer[]} */
  const prepared = [];
  for (const layer of layers)
    prepared.push("prepare" in layer ? yield* layer.prepare(canvas) : layer);
  return () => {
    const { context } = canvas;
    const { left, top, width, height } = canvas.viewport.box;
    for (const layer of prepared) {
      context.save();
      context.beginPath();
      context.rect(left, top, width, height);
      context.clip();
      context.beginPath();
      layer(canvas);
      context.restore();
    }
    drawLabels(canvas);
    drawAxes(canvas, labels);
  };
}

/**
 * @param {Canvas} canvas
 * @param {Picture} picture
 */
export const paint = (canvas, picture) => atOnce(prepare(canvas, picture))();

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

  static styles = [
    css`
      :host { position: relative; display: block; min-width: 0; min-height: 0; }
      canvas { position: absolute; top: 0; left: 0; width: 100%; }
      .room { display: block; }
    `,
    probeStyles,
  ];

  // Waiting for the next frame keeps a change of height out of the observer's own loop.
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.requestUpdate()));

  /** @type {MouseEvent | undefined} The pointer, while it is over the plot. */
  #pointer;
  /** @type {Place | undefined} Where the keyboard has put the probe instead. */
  #keyed;
  #probe = new Probe(this);

  constructor() {
    super();
    /** CSS pixels in a unit. */
    this.unit = 1;
    /** @type {Picture | undefined} */
    this.picture = undefined;
    this.palette = PALETTES.light;
    /** @type {Viewport | undefined} That of the latest drawing. */
    this.viewport = undefined;
    /** @type {((event: Event, plot: Plot) => void) | undefined} */
    this.listener = undefined;
    for (const type of EVENTS) this.addEventListener(type, (event) => this.listener?.(event, this));
    for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerleave"])) {
      this.addEventListener(type, (event) => {
        // A finger leaves as it lifts, and only then can its value be read.
        const hasLeft = type === "pointerleave" && event.pointerType !== "touch";
        // A value would hide what is being dragged.
        const isDragging = type === "pointermove" && this.hasPointerCapture(event.pointerId);
        const endsDrag = type === "pointerleave" && !this.#pointer;
        this.#pointer = hasLeft || isDragging || endsDrag ? undefined : event;
        this.#keyed = undefined;
        this.#showProbe();
      });
    }
    this.addEventListener("keydown", (event) => this.#moveProbe(event));
    this.addEventListener("blur", () => {
      this.#keyed = undefined;
      this.#showProbe();
    });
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
    const scale = (this.unit * width) / this.clientWidth;
    return this.viewport?.locate((clientX - left) / scale, (clientY - top) / scale);
  }

  /** Changes that come during a drawing wait for its end, and only the latest is drawn. */
  scheduleUpdate() {
    super.scheduleUpdate();
    return inSlices(this.#drawing());
  }

  render() {
    return html`<svg class="room" width="0" aria-hidden="true"></svg>
      <canvas role="img" aria-label=${this.picture?.description ?? ""}></canvas>
      ${probeMarkup}`;
  }

  updated() {
    if (this.picture?.probe) this.#probe.offer(this.picture.description);
  }

  /** @param {string} selector */
  #part(selector) {
    return /** @type {HTMLElement} */ (this.renderRoot.querySelector(selector));
  }

  /** @param {KeyboardEvent} event */
  #moveProbe(event) {
    const { picture, viewport } = this;
    const way = picture?.probe && this.#probe.wayOf(event);
    if (!way || !viewport) return;
    const { x, y } = viewport.region;
    const isInView = this.#keyed && contains(viewport.region, this.#keyed);
    const from = (isInView && this.#keyed) || { x: x[0] + span(x) / 2, y: y[0] + span(y) / 2 };
    const to = picture.nextPoint?.(from, way) ?? {
      x: from.x + (way[0] * span(x)) / 50,
      y: from.y + (way[1] * span(y)) / 50,
    };
    this.readAt(contains(viewport.region, to) ? to : from);
  }

  /** Where the keyboard has put the probe. */
  get keyed() {
    return this.#keyed;
  }

  /** Gives the value at a place that the keyboard has reached. @param {Place} place */
  readAt(place) {
    this.#keyed = place;
    this.#showProbe();
  }

  #showProbe() {
    const { viewport, unit } = this;
    const isKeyed = this.#keyed !== undefined;
    const point = this.#keyed ?? (this.#pointer && this.locate(this.#pointer));
    if (!viewport || !point || !contains(viewport.region, point)) return this.#probe.show();
    const text = this.picture?.probe?.(point) ?? (isKeyed ? "No value here" : "");
    this.#probe.show({
      text,
      left: unit * viewport.x(point.x),
      top: unit * viewport.y(point.y),
      isKeyed,
    });
  }

  /**
   * Asks for the height that suits the width, and takes what the layout gives, which may be less.
   * @param {Picture} picture
   */
  #fit(picture) {
    const style = getComputedStyle(this);
    this.unit = Number.parseFloat(style.fontSize) / 16;
    const limit = Number.parseFloat(style.getPropertyValue("--umsrd-plot-height")) || Infinity;
    const { top, bottom } = marginsOf(picture.labels);
    const width = this.clientWidth / this.unit;
    const wanted = layOut(picture, width, limit / this.unit).box.height;
    const [room, height] = [this.#part(".room"), `${(top + wanted + bottom) / 16}em`];
    // Even the same height, if set again, would have the page laid out again.
    if (room.getAttribute("height") !== height) room.setAttribute("height", height);
    return layOut(
      picture,
      width,
      Math.min(wanted, (this.clientHeight + 1) / this.unit - top - bottom),
    );
  }

  /** The old picture stays until the new one is ready, so none shows half drawn. */
  *#drawing() {
    const { picture, palette, clientWidth } = this;
    const context = this.renderRoot.querySelector("canvas")?.getContext("2d");
    if (!picture || !context || clientWidth === 0) return;
    const viewport = this.#fit(picture);
    this.viewport = viewport;
    const { top, height } = viewport.box;

    const pixels = Math.round(this.getBoundingClientRect().width * devicePixelRatio);
    const scale = (this.unit * pixels) / clientWidth;
    const draw = yield* prepare({ context, viewport, palette, scale }, picture);

    context.canvas.width = pixels;
    context.canvas.height = Math.round((top + height + marginsOf(picture.labels).bottom) * scale);
    context.scale(scale, scale);
    draw();
    if (this.#pointer || this.#keyed) this.#showProbe();
  }
}

define("umsrd-plot", Plot);
