// Files out of the page.

const LINE_LENGTH = 88;
/** Long enough for a browser to start the download. */
const DOWNLOAD_MILLISECONDS = 10_000;

/** Any text, as a part of a file's name. @param {string} text */
export const namePart = (text) => text.replace(/[^\p{L}\p{N}_.]+/gu, "-").slice(0, 80);

/**
 * A name made from a problem's title.
 * @param {import("../../api/types.js").ProblemJson} problem
 * @param {string} ending Such as ".json".
 */
export function fileName({ title = "" }, ending) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, 60).join("") + ending;
}

/** A sandbox may forbid downloads, and nothing tells a page whether it does. */
const mayBeSandboxed = () =>
  parent !== window || (origin === "null" && location.protocol !== "file:");

/** @type {WeakMap<object, File>} By lab, the latest file whose download may have been blocked. */
export const unconfirmed = new WeakMap();

/**
 * @param {string | Blob} data
 * @param {import("../model/lab-model.js").LabModel} model
 * @param {string} ending
 */
export function download(data, model, ending) {
  const href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  const name = fileName(model.file, ending);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
  if (!mayBeSandboxed()) return;
  unconfirmed.set(
    model,
    new File([data], name, { type: typeof data === "string" ? "" : data.type }),
  );
  model.changed();
}

/**
 * JSON as people lay it out: whatever fits on a line stays on one.
 * @param {any} value
 * @returns {string}
 */
export function formatJson(value, indent = "") {
  if (typeof value !== "object") return JSON.stringify(value);
  const list = Array.isArray(value);
  const inner = `${indent}  `;
  const parts = Object.entries(value).map(
    ([key, part]) => (list ? "" : `${JSON.stringify(key)}: `) + formatJson(part, inner),
  );
  const line = list ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (inner.length + line.length <= LINE_LENGTH) return line;
  return `${list ? "[" : "{"}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${list ? "]" : "}"}`;
}
