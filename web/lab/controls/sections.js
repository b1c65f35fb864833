// The folded sections of a lab.
import { css, html } from "lit";

export const sectionStyles = css`
  .section > summary { padding: 0.45em 0; cursor: pointer; font: 0.8125em / 1.4 var(--sans); color: var(--muted); }
  .section > summary:hover { color: var(--accent); }
  .section[open] { padding-bottom: 0.5em; border-bottom: 1px solid var(--rule); }
  .section[open] > summary { font-weight: 600; color: var(--ink); }
`;

/**
 * @param {import("../model/context.js").Section} section
 * @param {import("../model/context.js").LabContext} lab
 * @param {string} [kind] A class.
 */
export function sectionView({ id, title, view }, lab, kind = "") {
  const { model } = lab;
  const open = model.view.sections.includes(id);
  const toggle = async (/** @type {{target: HTMLDetailsElement}} */ { target }) => {
    const others = model.view.sections.filter((other) => other !== id);
    model.show({ sections: target.open ? [...others, id] : others });
    // Only once its field has gone, or come back, is it known where a refusal belongs.
    await lab.element.updateComplete;
    if (model.failure) lab.element.requestUpdate();
  };
  return html`<details class="section ${kind}" .open=${open} @toggle=${toggle}>
    <summary>${title}</summary>
    ${open ? view(lab) : undefined}
  </details>`;
}
