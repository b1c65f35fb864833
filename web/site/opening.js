// <umsrd-opening>: the first page's live picture, cut to the screen and to the device's speed.
import { html, LitElement } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { clickWord } from "../lab/controls/drop.js";
import { define } from "../views/common/define.js";
import { deviceSpeed } from "./device-speed.js";
import { earlierLab, hasDraft, hasFirstVersionDraft } from "./earlier-opening.js";
import { cellsAcross, tunnel } from "./tunnel.js";

/** @import { Lab } from "../lab/lab.js" */

const UPRIGHT_PHONE = matchMedia("(max-width: 600px) and (orientation: portrait)");
/** Of the screen's height, in rem, for the title above the picture and the caption below it. */
const TEXT_HEIGHT = 13;
/** Where a still picture is wanted, this share of the work is done, so that it comes soon. */
const STILL_EFFORT = 0.5;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** The tunnel that fills the first screen. @param {number} width */
function shapeFor(width) {
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const height = Math.max(innerHeight - TEXT_HEIGHT * rem, 1);
  const isTall = UPRIGHT_PHONE.matches;
  // A long tunnel has room for the wake, and more cells across the screen for the same work.
  const length = isTall ? clamp(height / width, 1.45, 1.6) : clamp((1.15 * width) / height, 1.7, 3);
  return { length, isTall };
}

/** A run that a reader has managed to break starts again. @param {CustomEvent} event */
function replay({ target, detail }) {
  if (detail.steps === 0) return;
  const lab = /** @type {Lab} */ (target);
  // The lab shows any failure.
  lab
    .reset()
    .then(() => lab.play())
    .catch(() => {});
}

class Opening extends LitElement {
  #showsDraft = hasFirstVersionDraft();
  /** @type {ReturnType<typeof tunnel> | undefined} */
  #tunnel;
  /** The picture's width over its height, for which there is room before it comes. */
  #aspect = 2;
  #isDeveloping = false;

  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    UPRIGHT_PHONE.addEventListener("change", this.#start);
    // By then it is in the page, and has a width.
    queueMicrotask(this.#start);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    UPRIGHT_PHONE.removeEventListener("change", this.#start);
  }

  #start = async () => {
    if (this.#showsDraft) return;
    const width = this.clientWidth || innerWidth;
    const shape = shapeFor(width);
    this.#aspect = shape.isTall ? 1 / shape.length : shape.length;
    this.#tunnel = undefined;
    this.requestUpdate();
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const speed = (await deviceSpeed()) * (isStill ? STILL_EFFORT : 1);
    const pixels = (devicePixelRatio * width) / (shape.isTall ? 1 : shape.length);
    const chosen = tunnel(shape, cellsAcross(shape, speed, pixels));
    this.#tunnel = chosen;
    this.#isDeveloping = isStill;
    this.requestUpdate();
    if (!isStill) return;
    // The lab does not play by itself for such a reader, so the flow develops out of sight.
    await this.updateComplete;
    const lab = /** @type {Lab | null} */ (this.querySelector("[layout=picture]"));
    // The lab shows any failure.
    await lab?.step(chosen.stepsToDevelop).catch(() => {});
    if (chosen === this.#tunnel) this.#isDeveloping = false;
    this.requestUpdate();
  };

  #switch = () => {
    this.#showsDraft = !this.#showsDraft;
    this.requestUpdate();
    this.#start();
  };

  #pictureView() {
    const chosen = this.#tunnel;
    const lab =
      chosen &&
      html`<umsrd-lab layout="picture" .problem=${chosen.problem} .view=${chosen.view}
        compare="um-srd-split" autoplay controls="play drop" sections=""
        class=${this.#isDeveloping ? "developing" : ""} @end=${replay}></umsrd-lab>`;
    return html`<div class="picture" style="aspect-ratio: ${this.#aspect}">
      ${chosen && this.#isDeveloping ? html`<p role="status">Computing the flow…</p>` : undefined}
      ${keyed(chosen, lab)}
    </div>`;
  }

  render() {
    const caption = this.#showsDraft
      ? "This is the figure that you changed on an earlier visit."
      : html`<b>Drag the cylinder through the gas,</b> or ${clickWord()} to set off a blast. Your browser
          computes this Mach 3 stream. In the loupe, each small <span>cut cell</span> is tied to its
          <span class="tied">neighborhood.</span>`;
    const other = this.#showsDraft ? "Show the wind tunnel" : "Open your earlier changes";
    return html`<figure>
      ${this.#showsDraft ? earlierLab : this.#pictureView()}
      <figcaption>
        ${caption}
        ${this.#showsDraft || hasDraft() ? html`<button @click=${this.#switch}>${other}</button>` : undefined}
      </figcaption>
    </figure>`;
  }
}

define("umsrd-opening", Opening);
