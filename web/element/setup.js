// Reads what a lab is to run from its attributes and children.
import { OPENINGS } from "./preset-views.js";

/** An element is connected before the parser has reached its children. */
export async function documentParsed() {
  if (document.readyState !== "loading") return;
  await new Promise((resolve) => {
    document.addEventListener("readystatechange", resolve, { once: true });
  });
}

/**
 * @param {string | undefined} text
 * @param {RegExp} separator
 */
function items(text, separator) {
  return (text ?? "")
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** @param {import("./lab.js").Lab} lab */
function sourceOf(lab) {
  const child = lab.querySelector('script[type="application/json"]');
  return lab.problem ?? child?.textContent ?? lab.preset;
}

/** @param {import("./lab.js").Lab} lab */
export const openingView = (lab) => OPENINGS.get(sourceOf(lab))?.view ?? {};

/**
 * @param {import("./lab.js").Lab} lab
 * @returns {import("../worker/protocol.js").Setup}
 */
export function readSetup(lab) {
  const source = sourceOf(lab);
  if (!source) throw new Error("Give a preset attribute, or a problem in a child script.");
  const stabilizers = items(lab.compare, /[\s,]/);
  return {
    source,
    settings: items(lab.settings, /;/),
    stabilizers: stabilizers.length > 0 ? stabilizers : OPENINGS.get(source)?.stabilizers,
  };
}
