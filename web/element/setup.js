// Reads what a lab is to run from its attributes and children.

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

/**
 * @param {import("./lab.js").Lab} lab
 * @returns {import("../worker/protocol.js").Setup}
 */
export function readSetup(lab) {
  const child = lab.querySelector('script[type="application/json"]');
  const source = lab.problem ?? child?.textContent ?? lab.preset;
  if (!source) throw new Error("Give a preset attribute, or a problem in a child script.");
  const stabilizers = items(lab.compare, /[\s,]/);
  return {
    source,
    settings: items(lab.settings, /;/),
    stabilizers: stabilizers.length > 0 ? stabilizers : undefined,
  };
}
