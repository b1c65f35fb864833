// A page that is one lab, in an iframe. docs/embedding.md gives the messages, which are frozen.
import { toFailure } from "../worker/protocol.js";
import { LAB_EVENTS } from "./events.js";
import { Lab } from "./lab.js";

const VERSION = 1;
const METHODS = ["step", "play", "pause", "reset", "summary"];

/**
 * Sets only the lab's own attributes, since others, such as onclick, would run as code.
 * @param {Lab} lab
 * @param {Record<string, unknown>} attributes Null removes one.
 */
export function setAttributes(lab, attributes) {
  const unknown = Object.keys(attributes).find((name) => !Lab.observedAttributes.includes(name));
  if (unknown !== undefined) throw new Error(`A lab has no attribute “${unknown}”.`);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) lab.removeAttribute(name);
    else lab.setAttribute(name, String(value));
  }
}

/**
 * @param {Lab} lab
 * @param {{umsrd: unknown, method: string, args?: any[]}} request
 */
async function answer(lab, { umsrd, method, args = [] }) {
  if (umsrd !== VERSION) throw new Error(`This lab reads messages of version ${VERSION}.`);
  if (!Array.isArray(args)) throw new Error("A message’s “args” must be a list.");
  if (METHODS.includes(method)) return Reflect.get(lab, method).apply(lab, args);
  if (method !== "set") throw new Error(`There is no method “${method}”.`);
  setAttributes(lab, Object(args[0]));
  return lab.ready;
}

/**
 * Lets the parent, if there is one, drive a lab and follow its events and the page's height.
 * @param {Lab} lab
 */
export function serveParent(lab) {
  if (parent === window) return;
  // Any site may embed a lab, and a sandboxed one has no origin to name.
  const post = (/** @type {object} */ message) =>
    parent.postMessage({ umsrd: VERSION, ...message }, "*");

  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.umsrd === undefined) return;
    answer(lab, data).then(
      (result) => post({ id: data.id, result: result ?? null }),
      (error) => post({ id: data.id, error: toFailure(error) }),
    );
  });
  for (const event of LAB_EVENTS) {
    lab.addEventListener(event, (fired) => post({ event, detail: Reflect.get(fired, "detail") }));
  }
  // A refusal is posted as an "error" event.
  lab.ready.then(
    () => post({ event: "ready", detail: {} }),
    () => {},
  );

  const page = document.documentElement;
  // A scroll bar that came and went would change the width, and so the height, without end.
  page.style.scrollbarGutter = "stable";
  new ResizeObserver(() => {
    post({ event: "resize", detail: { height: Math.ceil(page.getBoundingClientRect().height) } });
  }).observe(page);
}
