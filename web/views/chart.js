// <umsrd-chart>: the series of one panel, with a legend.
import { css, html, LitElement } from "lit";
import uPlot from "uplot";
import { chartOptions, seriesLooks } from "./chart-options.js";
import { define } from "./define.js";
import { legend, legendStyles, lineSwatch } from "./legend.js";
import { PALETTES } from "./theme.js";

export class Chart extends LitElement {
  static properties = { panel: { attribute: false }, palette: { attribute: false } };

  static styles = [
    legendStyles,
    css`
      :host { display: block; }
      .chart { aspect-ratio: 10 / 7; width: 100%; min-height: 15em; contain: size; overflow: hidden; }
      .u-wrap { position: relative; }
      .u-under, .u-over, .u-axis { position: absolute; }
      canvas { display: block; width: 100%; height: 100%; }
    `,
  ];

  /** @type {uPlot | undefined} */
  #chart;
  #observer = new ResizeObserver(() => this.requestUpdate());

  constructor() {
    super();
    /** @type {import("../api/types.js").Panel | undefined} */
    this.panel = undefined;
    this.palette = PALETTES.light;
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

  render() {
    if (!this.panel) return undefined;
    const { series, x, y } = this.panel;
    const entries = seriesLooks(this.panel, this.palette).map((look, i) => ({
      label: series[i].name,
      swatch: lineSwatch(look),
    }));
    return html`<div class="chart" role="img" aria-label="${y.label} against ${x.label}"></div>
      ${legend(entries)}`;
  }

  updated() {
    this.#discard();
    const target = this.renderRoot.querySelector("div");
    if (!this.panel || !target?.clientWidth) return;
    const { data, options } = chartOptions(this.panel, this.palette);
    const size = { width: target.clientWidth, height: target.clientHeight };
    this.#chart = new uPlot({ ...options, ...size }, data, target);
  }
}

define("umsrd-chart", Chart);
