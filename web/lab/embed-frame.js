// A page that is one lab, in an iframe. docs/embedding.md gives the messages, which are frozen.
import { toFailure } from "../worker/protocol.js";
import { LAB_EVENTS } from "./events.js";
import { Lab, SETUP_PROPERTIES } from "./lab.js";

/**
 * How a page puts its lab on show. `opened` rejects if the page's own address is at fault, and
 * `mend` then shows the lab after all.
 * @typedef {{opened?: Promise<void>, mend?: () => void}} Opening
 */

const VERSION = 1;
const METHODS = ["step", "play", "pause", "reset", "summary"];

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {string | null} Null for no attribute.
 */
function attributeText(name, value) {
  if (value === false && name === "close-up") return "off";
  if (value === false || value === null || value === undefined) return null;
  return value.constructor === Object ? JSON.stringify(value) : String(value);
}

/**
 * Sets only the lab's own attributes, since others, such as onclick, would run as code. It throws
 * for any other, and then sets none.
 * @param {Lab} lab
 * @param {Record<string, unknown>} attributes
 */
export function setAttributes(lab, attributes) {
  const unknown = Object.keys(attributes).find((name) => !Lab.observedAttributes.includes(name));
  if (unknown !== undefined) throw new Error(`A lab has no attribute “${unknown}”.`);
  for (const [name, value] of Object.entries(attributes)) {
    const text = attributeText(name, value);
    if (text === null) lab.removeAttribute(name);
    else lab.setAttribute(name, text);
  }
}

/** Any site may embed a lab, and a sandboxed one has no origin to name. @param {object} message */
const post = (message) => parent.postMessage({ umsrd: VERSION, ...message }, "*");

class Frame {
  #lab;
  #mend;
  #isReady = false;
  #isEdited = false;
  /** @type {unknown} What is wrong with the address, until a `set` mends it. */
  #fault;
  /** @type {Promise<unknown>} Requests wait for the opening, and for any `set` before them. */
  #turn;

  /**
   * @param {Lab} lab
   * @param {Opening} opening
   */
  constructor(lab, { opened = Promise.resolve(), mend }) {
    this.#lab = lab;
    this.#mend = mend;
    lab.addEventListener("edit", (event) => {
      this.#isEdited = Reflect.get(event, "detail").edited;
    });
    const refuse = (/** @type {unknown} */ fault) => {
      this.#fault = fault;
      post({ event: "error", detail: toFailure(fault) });
    };
    // The lab reports its own refusals.
    this.#turn = opened.then(() => this.#loaded().catch(() => {}), refuse);
  }

  /** @param {{umsrd: unknown, method: string, args?: any[]}} request */
  async answer({ umsrd, method, args = [] }) {
    if (umsrd !== VERSION) throw new Error(`This lab reads messages of version ${VERSION}.`);
    if (!Array.isArray(args)) throw new Error("A message’s “args” must be a list.");
    if (method === "set") {
      const done = this.#turn.then(() => this.#set(Object(args[0])));
      this.#turn = done.catch(() => {});
      return done;
    }
    if (!METHODS.includes(method)) throw new Error(`There is no method “${method}”.`);
    await this.#turn;
    if (this.#fault) throw this.#fault;
    return Reflect.get(this.#lab, method).apply(this.#lab, args);
  }

  async #loaded() {
    await this.#lab.ready;
    if (!this.#isReady) post({ event: "ready", detail: {} });
    this.#isReady = true;
  }

  /**
   * Attributes that are refused are put back, so that they spoil no later request.
   * @param {Record<string, unknown>} attributes
   */
  async #set(attributes) {
    const lab = this.#lab;
    const names = Object.keys(attributes);
    const before = Object.fromEntries(names.map((name) => [name, lab.getAttribute(name)]));
    setAttributes(lab, attributes);
    // Even the same value is a change, once the reader has edited the problem.
    const asked = names.find((name) => SETUP_PROPERTIES.includes(name));
    if (asked && this.#isEdited) lab.requestUpdate(asked, NaN);
    if (this.#fault) this.#mend?.();
    this.#fault = undefined;
    try {
      await this.#loaded();
    } catch (refusal) {
      if (this.#isReady) {
        setAttributes(lab, before);
        await lab.ready;
      }
      throw refusal;
    }
  }
}

/**
 * Lets the parent, if there is one, drive a lab and follow its events and the page's height.
 * @param {Lab} lab
 * @param {Opening} opening
 */
export function serveParent(lab, opening = {}) {
  if (parent === window) return;
  const frame = new Frame(lab, opening);
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.umsrd === undefined) return;
    frame.answer(data).then(
      (result) => post({ id: data.id, result: result ?? null }),
      (error) => post({ id: data.id, error: toFailure(error) }),
    );
  });
  for (const event of LAB_EVENTS) {
    lab.addEventListener(event, (fired) => post({ event, detail: Reflect.get(fired, "detail") }));
  }

  const page = document.documentElement;
  // A scroll bar that came and went would change the width, and so the height, without end.
  page.style.scrollbarGutter = "stable";
  new ResizeObserver(() => {
    post({ event: "resize", detail: { height: Math.ceil(page.getBoundingClientRect().height) } });
  }).observe(page);
}
