// <umsrd-chart>: the series of one panel, with a legend unless it is compact.
import { css, html, LitElement } from "lit";
import uPlot from "uplot";
import { define } from "../common/define.js";
import { legend, legendStyles, lineSwatch } from "../common/legend.js";
import { inSlices } from "../common/slices.js";
import { PALETTES } from "../common/theme.js";
import { chartData, chartOptions, seriesLooks } from "./chart-options.js";
import { nearestIn, readingAt, stopsOf } from "./chart-reading.js";
import { Probe, probeMarkup, probeStyles } from "./probe.js";

export class Chart extends LitElement {
  static properties = {
    panel: { attribute: false },
    palette: { attribute: false },
    compact: { type: Boolean },
  };

  static styles = [
    legendStyles,
    probeStyles,
    css`
      :host { position: relative; display: block; }
      .chart { aspect-ratio: 10 / 7; width: 100%; min-height: 15em; contain: size; overflow: hidden; }
      :host([compact]) .chart { aspect-ratio: auto; min-height: 0; height: 11.5em; }
      .u-wrap { position: relative; }
      .u-under, .u-over, .u-axis { position: absolute; }
      canvas { display: block; width: 100%; height: 100%; }
    `,
  ];

  /** @type {uPlot | undefined} */
  #chart;
  /** What the chart was built for. While that holds, new data only redraw it. */
  #design = "";
  /** @type {Omit<ReturnType<typeof chartData>, "data">} */
  #ranges = { x: [0, 1], y: [0, 1] };
  #observer = new ResizeObserver(() => this.requestUpdate());
  #probe = new Probe(this);
  /** @type {{at: number, isKeyed: boolean} | undefined} The value of x that is read. */
  #reading;

  constructor() {
    super();
    /** @type {import("./chart-options.js").ChartPanel | undefined} */
    this.panel = undefined;
    this.palette = PALETTES.light;
    this.compact = false;
    for (const type of /** @type {const} */ (["pointerdown", "pointermove"])) {
      this.addEventListener(type, (event) => this.#readUnder(event));
    }
    this.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.#read(),
    );
    this.addEventListener("blur", () => this.#read());
    this.addEventListener("keydown", (event) => this.#readNext(event));
  }

  /** @param {PointerEvent} event */
  #readUnder({ clientX }) {
    if (!this.#chart || !this.panel) return;
    const { left, width } = this.getBoundingClientRect();
    const pixels = ((clientX - left) / width) * this.#chart.ctx.canvas.width;
    const position = this.#chart.posToVal(pixels, "x", true);
    this.#read({ at: this.panel.x.logarithmic ? 10 ** position : position, isKeyed: false });
  }

  /** The first key reads the last sample. With Shift, a key goes ten samples. @param {KeyboardEvent} event */
  #readNext(event) {
    const way = this.panel && this.#probe.wayOf(event);
    if (!way || !this.panel) return;
    const stops = stopsOf(this.panel);
    const stride = (way[0] + way[1]) * (event.shiftKey ? 10 : 1);
    const next = this.#reading ? nearestIn(stops, this.#reading.at) + stride : Infinity;
    this.#read({ at: stops[Math.max(0, Math.min(next, stops.length - 1))] ?? 0, isKeyed: true });
  }

  /** @param {{at: number, isKeyed: boolean}} [reading] */
  #read(reading) {
    this.#reading = reading;
    const { panel } = this;
    const chart = this.#chart;
    if (!reading || !panel || !chart) return this.#probe.show();
    const stops = stopsOf(panel);
    if (stops.length === 0) {
      const middle = { left: this.clientWidth / 2, top: this.clientHeight / 2 };
      return this.#probe.show({ text: "No values yet", ...middle, isKeyed: reading.isKeyed });
    }
    const at = stops[nearestIn(stops, reading.at)];
    const { text, value = 0 } = readingAt(panel, at);
    /** @type {(axis: "x" | "y", value: number) => number} */
    const pixelsTo = (axis, place) => {
      const [low, high] = this.#ranges[axis];
      const position = panel[axis].logarithmic ? Math.log10(Math.max(place, 0)) : place;
      return chart.valToPos(Math.max(low, Math.min(high, position)), axis, true) / uPlot.pxRatio;
    };
    this.#probe.show(
      {
        text,
        left: pixelsTo("x", at),
        top: pixelsTo("y", value),
        isKeyed: reading.isKeyed,
      },
      true,
    );
  }

  /**
   * The chart on a canvas of its own.
   * @param {number} scale Of its pixels to CSS pixels.
   */
  print(scale) {
    if (!this.panel) return undefined;
    const { data, ...ranges } = chartData(this.panel);
    const zoom = scale / uPlot.pxRatio;
    const options = chartOptions(this.panel, this.palette, () => ranges, zoom * this.#unit);
    const size = { width: zoom * this.offsetWidth, height: zoom * this.offsetHeight };
    const chart = new uPlot({ ...options, ...size }, data, document.createElement("div"));
    // It would otherwise be drawn only after this returns.
    chart.batch(() => {});
    chart.destroy();
    return chart.ctx.canvas;
  }

  get #unit() {
    return Number.parseFloat(getComputedStyle(this).fontSize) / 16;
  }

  updated() {
    if (this.panel) this.#probe.offer(`Chart: ${this.panel.title || this.panel.y.label}`);
  }

  connectedCallback() {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.#discard();
  }

  #discard() {
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  scheduleUpdate() {
    super.scheduleUpdate();
    return inSlices(this.#drawing());
  }

  render() {
    if (!this.panel) return undefined;
    const { title, series, x, y } = this.panel;
    const entries = seriesLooks(this.panel, this.palette).map((look, i) => ({
      label: series[i].name,
      swatch: lineSwatch(look),
    }));
    return html`<div class="chart" role="img" aria-label="${y.label || title} against ${x.label}"></div>
      ${probeMarkup} ${this.compact ? undefined : legend(entries)}`;
  }

  /** @returns {Generator<void, void>} */
  *#drawing() {
    const { panel, palette } = this;
    const target = this.renderRoot.querySelector("div");
    if (!panel || !target?.clientWidth) return;
    const { data, ...ranges } = chartData(panel);
    this.#ranges = ranges;
    const size = { width: target.clientWidth, height: target.clientHeight };
    const options = { ...chartOptions(panel, palette, () => this.#ranges, this.#unit), ...size };
    const design = JSON.stringify([options, panel.x.logarithmic, panel.y.logarithmic]);
    yield;
    if (this.#chart && design === this.#design) {
      this.#chart.setData(data);
      queueMicrotask(() => this.#read(this.#reading));
      return;
    }
    this.#discard();
    this.#design = design;
    if (this.isConnected) this.#chart = new uPlot(options, data, target);
  }
}

define("umsrd-chart", Chart);
