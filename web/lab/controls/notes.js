// What a lab has to say: under the pictures, the runs' warnings and what has become of the reader's
// own work; and wherever the reader is looking, any message that has no field of its own.
import { css, html } from "lit";
import { inReadersWords, warningInWords } from "./words.js";

/** @import { LabContext } from "../model/context.js" */

/** @param {LabContext} lab */
function draftView({ draft, model }) {
  // The lab shows any refusal.
  const startOver = () => model.startOver().catch(() => {});
  const history = draft.isRestored
    ? "These are your changes from last time."
    : "You have changed this figure.";
  return [
    draft.isAtRisk
      ? html`<p class="warning">
          This browser will not store your changes. To keep them, copy a link or save the problem file.
        </p>`
      : undefined,
    model.isChanged
      ? html`<p class="work note">${history} <button @click=${startOver}>Start over</button></p>`
      : undefined,
    draft.offered &&
      html`<p class="work note">
        You have other changes, made when this figure was set up differently.
        <button @click=${() => draft.answerOffer(true)}>Open them</button>
        <button @click=${() => draft.answerOffer(false)}>Discard them</button>
      </p>`,
  ];
}

/** @param {LabContext} lab */
function view(lab) {
  const warnings = new Set(lab.state.frame.runs.flatMap(({ summary }) => summary.warnings));
  return html`<div class="notes" role="status">
    ${draftView(lab)}
    ${[...warnings].map((text) => html`<p class="warning"><b>Warning.</b> ${warningInWords(text)}</p>`)}
  </div>`;
}

/**
 * It comes last in a lab, and sticks to the foot of the screen.
 * @param {import("../model/lab-model.js").LabModel} model
 * @param {ParentNode} root As it was last drawn.
 */
export function messageView(model, root) {
  const { failure, notice, state } = model;
  const hasPlace = failure?.origin && root.querySelector(`[id="${failure.origin}-failure"]`);
  const refusal =
    failure && !hasPlace && (failure.origin ? inReadersWords(failure) : failure.message);
  const action = refusal ? undefined : notice?.action;
  return html`<div class="message ${(refusal || notice) && state ? "floating" : ""}">
    <p class="failure" role="alert">${refusal || undefined}</p>
    <p class="note" role="status">${refusal ? undefined : notice?.text}</p>
    ${action && html`<button @click=${action.act}>${action.label}</button>`}
    ${(refusal || notice) && state ? html`<button aria-label="Close the message" @click=${() => model.dismiss()}>×</button>` : undefined}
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
    .work { padding: 0.3em 0; text-align: center; }
    .work button { min-height: 2em; margin-left: 0.5em; font-size: 1em; }
    .message.floating {
      position: sticky; bottom: 0.6em; z-index: 2; display: flex; align-items: center; gap: 0.5em;
      width: fit-content; max-width: min(100%, 46em); margin: 0.5em auto 0; padding: 0.3em 0.3em 0.3em 0.8em;
      border: 1px solid var(--muted); border-radius: 4px; background: var(--paper); box-shadow: 0 2px 10px #0003;
    }
    .message.floating p { font-size: 0.875em; }
    .message.floating .note { color: var(--ink); }
    .message button { flex: none; }
  `,
};
