// The first page: a body on a grid in a live flow, and a gallery.
import { html } from "lit";
import { ref } from "lit/directives/ref.js";
import { presets } from "#core";
import { GALLERY } from "./gallery.js";

/** Coarse enough for its cells to be seen. */
const PROBLEM = {
  title: "A supersonic stream past a cylinder",
  grid: { upper: [1.6, 1], cells: [88, 55] },
  solids: [{ circle: { center: [0.45, 0.503], radius: 0.115 } }],
  equation: { type: "euler" },
  initial: { rho: 1.4, u: 3, p: 1 },
  boundary: { left: "initial", right: "far_field", bottom: "wall", top: "wall" },
  scheme: { order: 2, cfl: 0.45 },
  end_time: 2,
};

/** A small screen zooms in until the cells can be seen. */
const factor = innerWidth < 700 ? 2.8 : innerWidth < 1330 ? 1.7 : 1;
const zoom = { center: [0.5, 0.5], factor };
const VIEW = { field: "rho", follow: true, closeUp: false, handles: true, zoom };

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

/** @param {{preset: string}} entry */
const thumbnailView = ({ preset }) =>
  html`<li><a href="#${preset}">${presets.find(({ name }) => name === preset)?.title}</a></li>`;

/** @type {import("./pages.js").Page} */
export const LANDING_PAGE = {
  id: "start",
  title: "Flow around any shape, on a plain grid",
  content: html`<div class="landing">
      <p class="lead">
        Lay a grid over a body, and keep what is left of each cell. Some of these <dfn>cut cells</dfn>
        are slivers, and one sliver can wreck a simulation.
      </p>
      <figure>
        <umsrd-lab .problem=${PROBLEM} .view=${VIEW} compare="um-srd-split" autoplay controls="play"
          sections="" remember="start" ${ref(skipToOutcome)}></umsrd-lab>
        <figcaption>
          Gas at Mach 3, computed in your browser. Drag the cylinder, and its cut cells follow.
        </figcaption>
      </figure>
      <div>
        <p>
          <a href="https://arxiv.org/abs/2308.16332">Berger and Giuliani’s state redistribution</a>
          tames the slivers, but disturbs a fluid at rest. <span class="formula">UM-SRD,</span> which stands for
          <a href="https://arxiv.org/abs/2605.04863">update-magnitude state redistribution</a>, is
          Karell’s way to shut it off when nothing changes.
        </p>
        <a class="onward" href="#lesson-1">See why, in eight short lessons</a>
        <p>
          Or <a href="#own">draw your own shape</a>, or rerun
          <a href="#paper-1">the paper’s nine experiments</a>.
        </p>
      </div>
    </div>
    <h2>Flows to play with</h2>
    <ul class="gallery">${GALLERY.map(thumbnailView)}</ul>`,
};
