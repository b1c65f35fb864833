// The label with which a picture or a chart gives its value at one place.
import { css, html } from "lit";

/** @type {Record<string, [number, number]>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const probeStyles = css`
  .probe {
    position: absolute; z-index: 1; width: max-content; max-width: 100%; box-sizing: border-box; padding: 0 0.45em;
    border: 1px solid var(--rule); border-radius: 3px; font: 0.75em / 1.6 var(--sans);
    white-space: pre-line; pointer-events: none; color: var(--ink); background: var(--paper);
  }
  .probe:empty { padding: 0; border: 0; }
  .probe:empty + .spot, .spot:not(.marked) { display: none; }
  .spot {
    position: absolute; width: 7px; height: 7px; margin: -5px; border: 1.5px solid var(--ink); border-radius: 50%;
    outline: 1.5px solid var(--paper); pointer-events: none;
  }
`;

export const probeMarkup = html`<span class="probe"></span><span class="spot"></span>`;

/** In CSS pixels, between a place and its label. */
const GAP = 14;

export class Probe {
  #host;
  /** A click also gives the focus, but leaves the arrow keys to the page, which may be a deck. */
  #wasClicked = false;
  #namesHost = false;

  /** @param {import("lit").LitElement} host */
  constructor(host) {
    this.#host = host;
    host.addEventListener("pointerdown", () => {
      this.#wasClicked = true;
    });
    host.addEventListener("blur", () => {
      this.#wasClicked = false;
    });
  }

  /**
   * Names the host and puts it in the order of Tab, unless its owner has.
   * @param {string} name
   */
  offer(name) {
    this.#namesHost ||= !this.#host.hasAttribute("tabindex");
    if (!this.#namesHost) return;
    const ariaLabel = `${name}. Use the arrow keys to read its values.`;
    if (this.#host.ariaLabel === ariaLabel) return;
    Object.assign(this.#host, { tabIndex: 0, role: "application", ariaLabel });
  }

  /**
   * The way that a key moves the probe, if nothing else has a use for it.
   * @param {KeyboardEvent} event
   */
  wayOf(event) {
    const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    const way = isTaken || this.#wasClicked ? undefined : ARROWS[event.key];
    if (way) event.preventDefault();
    return way;
  }

  /**
   * @param {{text: string, left: number, top: number, isKeyed: boolean}} [reading] In CSS pixels.
   * @param {boolean} isOverhead Whether the label goes above the host, where it hides no curve.
   */
  show(reading, isOverhead = false) {
    const [label, spot] = /** @type {NodeListOf<HTMLElement>} */ (
      this.#host.renderRoot.querySelectorAll(".probe, .spot")
    );
    if (!label) return;
    label.ariaLive = reading?.isKeyed ? "polite" : "off";
    if (label.textContent !== (reading?.text ?? "")) label.textContent = reading?.text ?? "";
    if (!reading) return;
    const { left, top, isKeyed } = reading;
    const room = this.#host.clientWidth - label.offsetWidth;
    const above = top - GAP - label.offsetHeight;
    label.style.left = `${Math.max(0, Math.min(left - label.offsetWidth / 2, room))}px`;
    label.style.top = `${isOverhead ? GAP / 2 - label.offsetHeight : above < -GAP ? top + GAP : above}px`;
    spot.classList.toggle("marked", isKeyed || isOverhead);
    Object.assign(spot.style, { left: `${left}px`, top: `${top}px` });
  }
}
