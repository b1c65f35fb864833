// The first page: one run that makes the point by itself.
import { html } from "lit";
import { ref } from "lit/directives/ref.js";

/** An error in this small cell only doubles each step, which is slow enough to watch. */
const PROBLEM = {
  grid: { cells: [40], small_cells: [{ position: 0.5, fraction: "1/6" }] },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "-cos(2*pi*x)" },
  exact: { u: "-cos(2*pi*(x - t))" },
  scheme: { cfl: 0.5, stabilizer: "um-srd" },
  steps: 44,
};

/**
 * The lab does not play by itself for a reader who prefers reduced motion, so show the outcome.
 * @param {Element | undefined} element
 */
function skipToOutcome(element) {
  if (!element || !matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const lab = /** @type {import("../lab/lab.js").Lab} */ (element);
  // The lab shows any failure.
  lab.step(Infinity).catch(() => {});
}

/** @type {import("./pages.js").Page} */
export const LANDING_PAGE = {
  id: "start",
  title: "One small cell can wreck a simulation",
  content: html`<div class="landing">
    <p>
      A wave crosses one narrow cell, marked in yellow: the base scheme blows up there, while the
      stabilized one, UM-SRD, carries on.
    </p>
    <a class="onward" href="#lesson-1">See why, in six short lessons</a>
    <umsrd-lab .problem=${PROBLEM} compare="none um-srd" close-up="off" speed="4" autoplay
      controls="play" sections="" ${ref(skipToOutcome)}></umsrd-lab>
  </div>`,
};
