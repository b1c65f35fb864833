// The base of the elements that a host page sees: the theme, and the look of plain controls.
import { css, LitElement, unsafeCSS } from "lit";
import { HOST_TOKEN_RULES, PALETTES } from "./theme.js";

export const baseStyles = css`
  ${unsafeCSS(HOST_TOKEN_RULES)}
  :host { display: block; }
  :host([hidden]) { display: none; }
  /* A host's rules reach :host, so what the contents inherit is reset one level down. */
  .root {
    all: initial; display: block; container-type: inline-size; color-scheme: inherit;
    font: var(--umsrd-font-size, 16px) / 1.5 var(--serif);
    color: var(--ink); background: var(--paper); visibility: inherit;
  }
  * { box-sizing: border-box; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  button, input, select { font: inherit; color: inherit; accent-color: var(--accent); }
  button, input[type="text"], select {
    min-height: 2.5em; padding: 0 0.7em;
    border: 1px solid var(--rule); border-radius: 4px; background: var(--paper);
  }
  button { padding: 0 1em; cursor: pointer; font: 500 0.875em var(--sans); }
  button:hover { border-color: var(--accent); }
  button[aria-disabled="true"] { color: var(--muted); cursor: default; border-color: var(--grid); }
  button.primary { color: var(--paper); background: var(--accent); border-color: var(--accent); }
  progress { appearance: none; height: 3px; border: 0; background: var(--grid); }
  progress::-webkit-progress-bar { background: var(--grid); }
  progress::-webkit-progress-value { background: var(--accent); }
  progress::-moz-progress-bar { background: var(--accent); }
  .failure { margin: 0.3em 0; font: 0.8125em / 1.35 var(--sans); color: var(--danger); overflow-wrap: anywhere; }
  .failure:empty { margin: 0; }
  [hidden] { display: none; }
  .note { margin: 0; font: 0.875em / 1.5 var(--sans); color: var(--muted); }
`;

export class ThemedElement extends LitElement {
  /** @type {import("lit").PropertyDeclarations} */
  static properties = { theme: { reflect: true } };

  #prefersDark = matchMedia("(prefers-color-scheme: dark)");
  #repaint = () => this.requestUpdate();

  constructor() {
    super();
    /** @type {string | undefined} "light" or "dark"; by default, the reader's preference. */
    this.theme = undefined;
  }

  /** @protected */
  get palette() {
    const dark = this.theme === "dark" || (this.theme !== "light" && this.#prefersDark.matches);
    return dark ? PALETTES.dark : PALETTES.light;
  }

  connectedCallback() {
    super.connectedCallback();
    this.#prefersDark.addEventListener("change", this.#repaint);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#prefersDark.removeEventListener("change", this.#repaint);
  }
}
