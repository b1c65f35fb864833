// Legends. Swatches are SVG, whose colors are attributes and not inline styles.
import { css, html, svg } from "lit";

export const legendStyles = css`
  .legend {
    display: flex; flex-wrap: wrap; justify-content: center; gap: 0.2em 1.3em;
    margin: 0.4em 0 0; padding: 0; list-style: none;
    font: 0.8125em / 1.4 var(--sans); color: var(--muted);
  }
  .legend li { display: flex; align-items: center; gap: 0.45em; }
  .legend svg { flex: none; width: 2em; height: 1.077em; }
`;

/** @param {{color: string, width?: number, dash?: number[], marker?: number}} line */
export function lineSwatch({ color, width = 1.5, dash = [], marker = 0 }) {
  return svg`<path d="M0 7H26" stroke=${color} stroke-width=${width} stroke-dasharray=${dash.join(" ")} />
    <circle cx="13" cy="7" r=${marker / 2} fill="none" stroke=${color} stroke-width="1.5" />`;
}

/** @param {{fill: string, opacity?: number, outline?: string}} area */
export function areaSwatch({ fill, opacity = 1, outline = "none" }) {
  return svg`<rect x="12" width="14" height="14" fill=${fill} fill-opacity=${opacity} />
    <rect x="15" y="3" width="8" height="8" fill="none" stroke=${outline} stroke-width="1.5" />`;
}

/** @param {{label: string, swatch: import("lit").SVGTemplateResult, kind?: string}[]} entries `kind` is a class. */
export function legend(entries) {
  return html`<ul class="legend">
    ${entries.map(
      ({ label, swatch, kind = "" }) =>
        html`<li class=${kind}><svg viewBox="0 0 26 14" aria-hidden="true">${swatch}</svg>${label}</li>`,
    )}
  </ul>`;
}
