// Just enough typesetting for formulas whose numbers change at every step.
import { css, html } from "lit";

export const mathStyles = css`
  .script { font-size: 0.72em; line-height: 0; }
  .scripts { display: inline-grid; vertical-align: 0.7em; font-size: 0.72em; line-height: 1; }
  .fraction {
    position: relative; display: inline-grid; vertical-align: middle;
    text-align: center; line-height: 1.45; font-size: 0.94em;
  }
  .fraction > :last-child { border-top: 1px solid; }
  .fraction .spoken { position: absolute; clip-path: inset(50%); }
`;

const TOKENS =
  /(\[\[.*?\]\]|\^\{[^}]*\}_\{.*?\}|[_^]\{.*?\}|(?<![A-Za-z])(?:ij|[A-Za-z])(?![A-Za-z]))/;

/**
 * Typesets _{subscripts}, ^{superscripts}, ^{both}_{at once} and [[fractions|like this]]. Lone
 * letters are italic.
 * @param {string} text
 * @returns {unknown}
 */
export function math(text) {
  return text.split(TOKENS).map((token, i) => {
    if (i % 2 === 0) return token.replaceAll(" · ", "\u00a0·\u00a0");
    if (/^[a-z]/i.test(token)) return html`<i>${token}</i>`;
    if (token[0] === "[") {
      const [above, below] = token.slice(2, -2).split("|").map(math);
      return html`<span class="fraction"><span>${above}</span><span class="spoken"> over </span><span>${below}</span></span>`;
    }
    const [first, second] = token.slice(2, -1).split("}_{").map(math);
    if (second)
      return html`<span class="scripts"><span>${first}</span><span>${second}</span></span>`;
    return token[0] === "_"
      ? html`<sub class="script">${first}</sub>`
      : html`<sup class="script">${first}</sup>`;
  });
}
