import { SLICE_MILLISECONDS } from "./protocol.js";

/** @typedef {import("./protocol.js").Solver} Solver */
/** @typedef {{experiment: number}} StudyRequest */

/** One study, computed slice by slice. */
export class StudySession {
  #solver;
  /** @type {ReturnType<Solver["paper"]> | undefined} */
  #study;

  /** @param {Solver} solver */
  constructor(solver) {
    this.#solver = solver;
  }

  /** @param {StudyRequest} request */
  start(request) {
    this.dispose();
    this.#study = this.#solver.paper(request.experiment);
  }

  /** Works for one slice. The report comes with the last. */
  advance() {
    if (!this.#study) throw new Error("No study has been started.");
    const done = this.#study.advance(SLICE_MILLISECONDS / 1000);
    return { progress: this.#study.progress(), report: done ? this.#study.report() : undefined };
  }

  dispose() {
    this.#study?.dispose();
    this.#study = undefined;
  }
}
