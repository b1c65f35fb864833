// The folded sections of a lab.
import { css, html } from "lit";

export const sectionStyles = css`
  .section { margin-top: 0.5em; border-top: 1px solid var(--rule); }
  .section > summary { padding: 0.55em 0 0.1em; cursor: pointer; font: 500 0.875em var(--sans); }
`;

/**
 * @param {import("../model/context.js").Section} section
 * @param {import("../model/context.js").LabContext} lab
 */
export function sectionView({ id, title, view }, lab) {
  const { model } = lab;
  const open = model.view.sections.includes(id);
  const toggle = (/** @type {{target: HTMLDetailsElement}} */ { target }) => {
    const others = model.view.sections.filter((other) => other !== id);
    model.show({ sections: target.open ? [...others, id] : others });
  };
  return html`<details class="section" .open=${open} @toggle=${toggle}>
    <summary>${title}</summary>
    ${open ? view(lab) : undefined}
  </details>`;
}
