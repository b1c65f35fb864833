// The first page: a body on a grid in a live flow, and a gallery.
import { html } from "lit";
import { presets } from "#core";
import { GALLERY } from "./gallery.js";
import "./opening.js";

/** @param {{preset: string}} entry */
const thumbnailView = ({ preset }) =>
  html`<li><a href="#${preset}">${presets.find(({ name }) => name === preset)?.title}</a></li>`;

/** @param {(typeof GALLERY)[number]} group */
const groupView = ({ title, text, entries }) =>
  html`<section class="gallery">
    <div><h2>${title}</h2><p>${text}</p></div>
    <ul>${entries.map(thumbnailView)}</ul>
  </section>`;

/** @type {import("./pages.js").Page} */
export const LANDING_PAGE = {
  id: "start",
  title: "Flow around any shape, on a plain grid",
  content: html`<div class="landing">
      <p class="lead">
        Lay a grid over a body, and keep what is left of each cell. Some of these <dfn>cut cells</dfn>
        are slivers, and one sliver can wreck a simulation.
      </p>
      <umsrd-opening></umsrd-opening>
      <div class="about">
        <p>
          <a href="https://arxiv.org/abs/2308.16332">Berger and Giuliani’s state redistribution</a>
          tames the slivers, but disturbs a fluid at rest. <span class="formula">UM-SRD,</span> which stands for
          <a href="https://arxiv.org/abs/2605.04863">update-magnitude state redistribution</a>, is
          Karell’s way to shut it off when nothing changes.
        </p>
        <div>
          <a class="onward" href="#lesson-1">See why, in nine short lessons</a>
          <p>
            Or <a href="#own">draw your own shape</a>, or rerun
            <a href="#paper-1">the paper’s nine experiments</a>.
          </p>
        </div>
      </div>
      ${GALLERY.map(groupView)}
    </div>`,
};
