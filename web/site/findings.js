// <umsrd-findings>: a list of findings, with a lab under the one that was last rerun.
import { html, LitElement } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import { keyed } from "lit/directives/keyed.js";
import { define } from "../views/common/define.js";

/**
 * A button and its lab. All but the label and the caption are the lab's own properties.
 * @typedef {object} Rerun
 * @property {string} label
 * @property {string} [caption] What to look for.
 * @property {import("../api/types.js").ProblemJson} [problem]
 * @property {string} [preset]
 * @property {string[]} [settings]
 * @property {string} [compare]
 * @property {Record<string, unknown>} [view]
 * @property {string} [open]
 * @property {string} [plots]
 */

/** @typedef {{title: string, text: string, reruns: Rerun[]}} Finding */

/** @param {Rerun} rerun */
const labView = ({ caption, problem, preset, settings, compare, view, open, plots }) =>
  html`${caption && html`<p>${caption}</p>`}
    <umsrd-lab
      autoplay
      .problem=${problem}
      preset=${ifDefined(preset)}
      settings=${ifDefined(settings?.join("; "))}
      compare=${ifDefined(compare)}
      view=${ifDefined(view && JSON.stringify(view))}
      open=${ifDefined(open)}
      plots=${ifDefined(plots)}
    ></umsrd-lab>`;

class Findings extends LitElement {
  static properties = { findings: { attribute: false }, chosen: { state: true } };

  constructor() {
    super();
    /** @type {Finding[]} */
    this.findings = [];
    /** @type {{rerun: Rerun} | undefined} A new object for each press, so that the lab restarts. */
    this.chosen = undefined;
  }

  createRenderRoot() {
    return this;
  }

  /** @param {Finding} finding */
  #itemView({ title, text, reruns }) {
    const { chosen } = this;
    const button = (/** @type {Rerun} */ rerun) => {
      const choose = () => {
        this.chosen = { rerun };
      };
      return html`<button @click=${choose}>${rerun.label}</button>`;
    };
    const isHere = chosen && reruns.includes(chosen.rerun);
    return html`<section>
      <h2>${title}</h2>
      <p>${text}</p>
      <p class="actions">${reruns.map(button)}</p>
      ${isHere ? keyed(chosen, labView(chosen.rerun)) : undefined}
    </section>`;
  }

  render() {
    return this.findings.map((finding) => this.#itemView(finding));
  }
}

define("umsrd-findings", Findings);
