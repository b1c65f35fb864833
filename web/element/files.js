// Files in and out of the page.
import { refusal } from "../worker/protocol.js";

const MAX_FILE_BYTES = 8 << 20;
const LINE_LENGTH = 88;
/** Long enough for a browser to start the download. */
const DOWNLOAD_MILLISECONDS = 10_000;

/**
 * The one place where a file's bytes become text.
 * @param {File} file
 */
export async function readText(file) {
  if (file.size > MAX_FILE_BYTES) throw refusal(file.name, "is larger than the limit of 8 MB");
  return new TextDecoder().decode(await file.arrayBuffer());
}

/**
 * A name made from a problem's title.
 * @param {import("../api/types.js").Problem} problem
 * @param {string} ending Such as ".json".
 */
export function fileName({ title = "" }, ending) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, 60).join("") + ending;
}

/**
 * @param {BlobPart} data
 * @param {import("../api/types.js").Problem} problem
 * @param {string} ending
 */
export function download(data, problem, ending) {
  const href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  const name = fileName(problem, ending);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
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
