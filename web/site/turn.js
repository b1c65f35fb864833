import { html } from "lit";

/** @typedef {{id: string, title: string}} Neighbor */

/**
 * Links to the pages before and after one in a series.
 * @param {string} series
 * @param {Neighbor} previous
 * @param {Neighbor} next
 */
export const turnView = (series, previous, next) =>
  html`<nav class="turn" aria-label=${series}>
    <a rel="prev" href="#${previous.id}"><small>Previous</small> ${previous.title}</a>
    <a rel="next" href="#${next.id}"><small>Next</small> ${next.title}</a>
  </nav>`;
