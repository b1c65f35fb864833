// <umsrd-disagreements>: the list, with a lab under the item that was last rerun.
import { html, LitElement } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { define } from "../views/common/define.js";
import { DISAGREEMENTS } from "./disagreements.js";

/** @import { Rerun } from "./disagreements.js" */

class DisagreementsPage extends LitElement {
  static properties = { chosen: { state: true } };

  constructor() {
    super();
    /** @type {{rerun: Rerun} | undefined} A new object for each press, so that the lab restarts. */
    this.chosen = undefined;
  }

  createRenderRoot() {
    return this;
  }

  /** @param {import("./disagreements.js").Disagreement} disagreement */
  #itemView({ title, text, reruns }) {
    const { chosen } = this;
    const button = (/** @type {Rerun} */ rerun) => {
      const choose = () => {
        this.chosen = { rerun };
      };
      return html`<button @click=${choose}>${rerun.label}</button>`;
    };
    const lab =
      chosen && reruns.includes(chosen.rerun)
        ? keyed(chosen, html`<umsrd-lab autoplay .problem=${chosen.rerun.problem}></umsrd-lab>`)
        : undefined;
    return html`<section>
      <h2>${title}</h2>
      <p>${text}</p>
      <p class="actions">${reruns.map(button)}</p>
      ${lab}
    </section>`;
  }

  render() {
    return html`<p>
        The paper’s three tables are reproduced here to every printed digit, and its central claim
        holds: when the update vanishes, UM-SRD changes nothing. In five places, though, the text and
        the arithmetic part ways. Smaller differences are noted with each experiment.
      </p>
      ${DISAGREEMENTS.map((disagreement) => this.#itemView(disagreement))}`;
  }
}

define("umsrd-disagreements", DisagreementsPage);
