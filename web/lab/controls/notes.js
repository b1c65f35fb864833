// Under the pictures: the runs' warnings, and what has become of the reader's own work.
import { css, html } from "lit";

/** @import { LabContext } from "../model/context.js" */

/** @param {LabContext} lab */
function draftView({ draft }) {
  if (draft.isAtRisk) {
    return html`<p class="warning">
      This browser will not store your changes. To keep them, copy a link or save the problem file.
    </p>`;
  }
  // The lab shows any refusal.
  const discard = () => draft.discard().catch(() => {});
  return draft.isRestored
    ? html`<p class="restored note">These are your changes from last time. <button @click=${discard}>Start over</button></p>`
    : undefined;
}

/** @param {LabContext} lab */
function view(lab) {
  const warnings = new Set(lab.state.frame.runs.flatMap(({ summary }) => summary.warnings));
  return html`<div role="status">
    ${draftView(lab)}
    ${[...warnings].map((text) => html`<p class="warning"><b>Warning.</b> ${text}.</p>`)}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const notesPart = {
  view,
  styles: css`
    .warning {
      max-width: 46em; margin: 0.6em auto 0; padding-left: 0.7em; border-left: 3px solid var(--danger);
      font: 0.8125em / 1.4 var(--sans);
    }
    .restored { padding: 0.3em 0; text-align: center; }
    .restored button { min-height: 2em; margin-left: 0.5em; font-size: 1em; }
  `,
};
