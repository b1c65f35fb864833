import { SLICE_MILLISECONDS } from "./protocol.js";

/** @import { Solver } from "./protocol.js" */
/** @typedef {import("./panel-labels.js").PanelLabel & {settings: string[]}} Studied A scheme, and its own settings. */
/** @typedef {Pick<import("./protocol.js").Setup, "source" | "settings"> & {studied: Studied[]}} Setup */

/**
 * One of the paper's experiments, or a study of a setup under each of its schemes.
 * @typedef {{kind?: undefined, experiment: number}
 *   | Setup & {kind: "convergence", cells: number[], field: string}
 *   | Setup & {kind: "stability", mark?: {fraction: number, cfl: number}}} StudyRequest
 */

/** The studies of one request, computed slice by slice. */
export class StudySession {
  #solver;
  /** @type {ReturnType<Solver["paper"]>[]} */
  #studies = [];

  /** @param {Solver} solver */
  constructor(solver) {
    this.#solver = solver;
  }

  /** @param {StudyRequest} request */
  start(request) {
    this.dispose();
    if (!request.kind) {
      this.#studies.push(this.#solver.paper(request.experiment));
      return;
    }
    for (const scheme of request.studied) {
      const settings = [...request.settings, ...scheme.settings];
      this.#studies.push(
        request.kind === "convergence"
          ? this.#solver.convergence(request.source, request.cells, settings)
          : this.#solver.stability(request.source, settings),
      );
    }
  }

  /** Works for one slice. The reports come with the last. */
  advance() {
    const studies = this.#studies;
    if (studies.length === 0) throw new Error("No study has been started.");
    // A complete study returns at once, so only the first that is not takes any time.
    const done = studies.every((study) => study.advance(SLICE_MILLISECONDS / 1000));
    return {
      progress: studies.reduce((sum, study) => sum + study.progress(), 0) / studies.length,
      reports: done ? studies.map((study) => study.report()) : undefined,
    };
  }

  dispose() {
    for (const study of this.#studies) study.dispose();
    this.#studies = [];
  }
}
