// <umsrd-study>: computes a study, with progress and a way to cancel, and shows its report.
import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import { Remote } from "../../worker/client.js";
import { toFailure } from "../../worker/protocol.js";
import { define } from "../common/define.js";
import { legendStyles } from "../common/legend.js";
import { baseStyles, ThemedElement } from "../common/themed-element.js";
import { convergenceReport } from "./convergence-report.js";
import { reportStyles, reportView } from "./report.js";
import { stabilityView } from "./stability-map.js";

/**
 * @typedef {object} StudyState
 * @property {number} [progress] Set while it runs.
 * @property {import("../../api/types.js").Report[]} [reports] One for each scheme, or an experiment's.
 * @property {import("../../worker/protocol.js").Failure} [failure]
 */

export class Study extends ThemedElement {
  static properties = { request: { attribute: false }, state: { state: true } };

  static styles = [
    baseStyles,
    legendStyles,
    reportStyles,
    css`
      .status { display: flex; align-items: center; gap: 1em; }
      .status button { flex: none; min-width: 9.5em; }
      .status progress { flex: 1; max-width: 24em; height: 5px; }
    `,
  ];

  #run = new AbortController();

  constructor() {
    super();
    /** @type {import("../../worker/study-session.js").StudyRequest | undefined} A new one starts it. */
    this.request = undefined;
    /** @type {StudyState} */
    this.state = {};
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#cancel();
  }

  /** @param {import("lit").PropertyValues} changed */
  willUpdate(changed) {
    if (changed.has("request")) this.#start();
  }

  render() {
    const { progress, reports, failure } = this.state;
    const { palette } = this;
    const running = progress !== undefined;
    const idle = reports ? "Computed just now, in this browser." : "Stopped.";
    return html`<div class="root">
      <div class="status">
        <button @click=${running ? this.#cancel : this.#start}>
          ${running ? "Cancel" : "Compute again"}
        </button>
        <p class="note" role="status">${running ? "Computing…" : idle}</p>
        ${running ? html`<progress aria-label="Progress of the study" .value=${progress}></progress>` : ""}
      </div>
      <p class="failure" role="alert">${failure?.message}</p>
      ${guard([reports, palette], () => reports && this.#resultView(reports))}
    </div>`;
  }

  /** @param {import("../../api/types.js").Report[]} reports */
  #resultView(reports) {
    const { request, palette } = this;
    if (request?.kind === "stability") return stabilityView(reports, request, palette);
    return reportView(request?.kind ? convergenceReport(reports, request) : reports[0], palette);
  }

  #cancel() {
    this.#run.abort();
    this.state = { reports: this.state.reports };
  }

  async #start() {
    this.#run.abort();
    if (!this.request) return;
    this.#run = new AbortController();
    const { signal } = this.#run;
    const remote = new Remote("study");
    this.state = { progress: 0 };
    try {
      await remote.call("start", this.request);
      while (!signal.aborted && !this.state.reports) {
        const { progress, reports } = await remote.call("advance");
        if (!signal.aborted) this.state = reports ? { reports } : { progress };
      }
    } catch (error) {
      if (!signal.aborted) this.state = { failure: toFailure(error) };
    } finally {
      await remote.call("dispose");
    }
  }
}

define("umsrd-study", Study);
