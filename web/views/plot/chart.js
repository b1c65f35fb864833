// <umsrd-chart>: the series of one panel, with a legend unless it is compact.
import { css, html, LitElement } from "lit";
import uPlot from "uplot";
import { define } from "../common/define.js";
import { legend, legendStyles, lineSwatch } from "../common/legend.js";
import { inSlices } from "../common/slices.js";
import { PALETTES } from "../common/theme.js";
import { chartData, chartOptions, seriesLooks } from "./chart-options.js";

class Chart extends LitElement {
  static properties = {
    panel: { attribute: false },
    palette: { attribute: false },
    compact: { type: Boolean },
  };

  static styles = [
    legendStyles,
    css`
      :host { display: block; }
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

  constructor() {
    super();
    /** @type {import("./chart-options.js").ChartPanel | undefined} */
    this.panel = undefined;
    this.palette = PALETTES.light;
    this.compact = false;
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
      ${this.compact ? undefined : legend(entries)}`;
  }

  /** @returns {Generator<void, void>} */
  *#drawing() {
    const { panel, palette } = this;
    const target = this.renderRoot.querySelector("div");
    if (!panel || !target?.clientWidth) return;
    const { data, ...ranges } = chartData(panel);
    this.#ranges = ranges;
    const size = { width: target.clientWidth, height: target.clientHeight };
    const unit = Number.parseFloat(getComputedStyle(this).fontSize) / 16;
    const options = { ...chartOptions(panel, palette, () => this.#ranges, unit), ...size };
    const design = JSON.stringify([options, panel.x.logarithmic, panel.y.logarithmic]);
    yield;
    if (this.#chart && design === this.#design) {
      this.#chart.setData(data);
      return;
    }
    this.#discard();
    this.#design = design;
    if (this.isConnected) this.#chart = new uPlot(options, data, target);
  }
}

define("umsrd-chart", Chart);
