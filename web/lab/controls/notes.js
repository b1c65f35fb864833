// What a lab has to say: under the pictures, the runs' warnings and what has become of the reader's
// own work; and wherever the reader is looking, any message that has no field of its own.
import { css, html } from "lit";
import { inReadersWords, warningInWords } from "./words.js";

/** @import { LabContext } from "../model/context.js" */

/** @typedef {Pick<LabContext, "draft" | "model">} Work */

/** @param {Work} lab */
function startOverView({ draft, model }) {
  // The lab shows any refusal.
  const startOver = () => model.startOver().catch(() => {});
  const history = draft.isRestored
    ? "These are your changes from last time."
    : "You have changed this figure.";
  return html`${history} <button @click=${startOver}>Start over</button>`;
}

/**
 * The message that has no field of its own, if there is one.
 * @param {LabContext["model"]} model
 * @param {ParentNode} root As it was last drawn.
 */
function messageOf({ failure, notice, state }, root) {
  const hasPlace = failure?.origin && root.querySelector(`[id="${failure.origin}-failure"]`);
  const refusal =
    failure && !hasPlace && (failure.origin ? inReadersWords(failure) : failure.message);
  return {
    refusal: refusal || undefined,
    notice: refusal ? undefined : notice,
    floats: Boolean(state && (refusal || notice)),
  };
}

/** @param {LabContext} lab */
function draftView({ draft, model, element }) {
  const { floats } = messageOf(model, element.renderRoot);
  return [
    draft.isAtRisk
      ? html`<p class="warning">
          This browser will not store your changes. To keep them, copy a link or save the problem file.
        </p>`
      : undefined,
    model.isChanged
      ? html`<p class="work note">${floats ? undefined : startOverView({ draft, model })}</p>`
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
  const { scene, frame } = lab.state;
  const warnings = new Set(frame.runs.flatMap(({ summary }) => summary.warnings));
  // Advice about a setting must say whose it is.
  const whose = (/** @type {string} */ text) => {
    const warned = frame.runs.filter(({ summary }) => summary.warnings.includes(text));
    const isShared =
      warned.length === frame.runs.length || !scene.panels.some(({ detail }) => detail);
    return isShared ? "" : ` (${warned.map(({ title }) => title).join("; ")})`;
  };
  return html`<div class="notes" role="status">
    ${draftView(lab)}
    ${[...warnings].map((text) => html`<p class="warning"><b>Warning${whose(text)}.</b> ${warningInWords(text)}</p>`)}
  </div>`;
}

/**
 * It comes last in a lab, and sticks to the foot of the screen. There it could cover Start over,
 * so it takes that button along.
 * @param {Work} lab
 * @param {ParentNode} root As it was last drawn.
 */
export function messageView(lab, root) {
  const { model } = lab;
  const { refusal, notice, floats } = messageOf(model, root);
  return html`<div class=${floats ? "floating" : ""}>
    <div class="message">
      <p class="failure" role="alert">${refusal}</p>
      <p class="note" role="status">${notice?.text}</p>
      ${notice?.action && html`<button @click=${notice.action.act}>${notice.action.label}</button>`}
      ${floats ? html`<button aria-label="Close the message" @click=${() => model.dismiss()}>×</button>` : undefined}
    </div>
    ${floats && model.isChanged ? html`<p class="work note">${startOverView(lab)}</p>` : undefined}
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
    .work { box-sizing: content-box; min-height: 2em; padding: 0.3em 0; text-align: center; }
    .work button { min-height: 2em; margin-left: 0.5em; font-size: 1em; }
    .floating {
      position: sticky; bottom: 0.6em; z-index: 2;
      width: fit-content; max-width: min(100%, 46em); margin: 0.5em auto 0; padding: 0.3em 0.3em 0.3em 0.8em;
      border: 1px solid var(--muted); border-radius: 4px; background: var(--paper); box-shadow: 0 2px 10px #0003;
    }
    .floating .message { display: flex; align-items: center; justify-content: space-between; gap: 0.5em; }
    .floating .message p:empty { position: absolute; }
    .floating .work { margin: 0.3em 0.5em 0 0; padding-bottom: 0; border-top: 1px solid var(--rule); }
    .floating .message p { font-size: 0.875em; }
    .floating .message .note { color: var(--ink); }
    .message button { flex: none; }
  `,
};
