// Where a lab's parts go. The stage holds what must be seen together, and is never taller than the
// screen: its pictures shrink instead. The other controls go beside it if there is room, or below.
import { css } from "lit";

const beside = css`grid-template-columns: minmax(0, 1fr) var(--column); --below: 0em; --folded: 100%; --first: -1;`;

export const layoutStyles = css`
  .lab { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.6em 1.6em; align-items: start; }
  .main, .side { container-type: inline-size; }
  /* Folded sections share a row under the pictures, and are a list beside them. */
  .side { display: flex; flex-wrap: wrap; column-gap: 1.2em; }
  .side > * { width: 100%; }
  .side > .section:not([open]) { width: var(--folded, auto); }
  .lab > .side:not(:has(*)) { display: none; }
  /* The site sets --umsrd-above to the height of its heading, and --below leaves room for parameters. */
  .lab { --screen: calc(100svh - var(--umsrd-above, 1.5em)); --below: 0em; }
  /* A frame takes its height from the lab, so that says nothing of the screen. */
  .lab.framed { --screen: 41em; }
  .stage { display: flex; flex-direction: column; gap: 0.2em; max-height: max(24em, var(--screen) - var(--below)); }
  .stage:has(.sketch-bar):has(.three, .four) { max-height: max(52em, var(--screen)); }
  .stage:has(.many) { max-height: none; }
  @container (min-width: 34em) {
    .lab:has(> .main > .options, > .side > :is(.parameters, .options)) { --below: 6.5em; }
  }
  /* The column is no wider than what is unfolded in it needs. */
  .lab { --column: 19.5em; }
  .lab.brief:not(:has(.section[open], .profile)) { --column: 12em; }
  .lab:has(.section[open]:not(.group)) { --column: 39%; }
  .lab:has(> .side > .section[open] .inside) { --column: 49%; }
  @container (min-width: 58em) {
    .lab:is(.brief, :has(> .side > :is(.parameters, .options))) { ${beside} }
  }
  @container (min-width: 46em) {
    .lab:has(> .side > .section[open]) { ${beside} }
    .lab:has(> .side > .section[open]) > .main { position: sticky; top: 0.5em; }
  }
  /* Where they are beside the picture, the inspector and the plots come level with it. */
  .side > :is(.parameters, .section:has(.inside, .trends)) { order: var(--first, 0); }
  .side:has(> .section[open] :is(.inside, .trends)) > .parameters { --field: 14em; }
  .section:has(.inside, .trends) { margin-bottom: 0.7em; }
  /* A figure leaves a tenth of a 16:9 slide for a title. Its height is known before it loads, which
     is when a deck centers it. */
  .loading { height: 32em; font-size: 1em; }
  .loading.figure, .figure .main { height: max(20em, 50cqw); }
  .figure .main { display: flex; flex-direction: column; }
  .lab.figure .stage { min-height: 0; max-height: none; }
  .figure .main:has(.many, .warning) { height: auto; }
  .lab.figure .main:has(.warning) .stage:not(:has(.many)) { max-height: max(20em, 50cqw); }
  @container (max-width: 34em) {
    .figure .main:has(.two, .three, .four) { height: auto; }
    .root .lab.figure .main .stage:has(.two, .three, .four) { max-height: 36em; }
  }
  :host(:fullscreen) { overflow: auto; background: var(--paper); }
  :host(:fullscreen) .root { --umsrd-plot-height: none; padding: 1em; font-size: max(16px, 1.1vw); }
  :host(:fullscreen) .lab { --screen: calc(100svh - 2em); }
  :host(:fullscreen) .lab.figure .main { height: var(--screen); }
`;
