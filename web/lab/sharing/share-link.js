// Share links. docs/share-links.md gives the format, which every later release must still read.

import { STABILIZER_NAMES } from "../../api/description.js";
import { changesOf } from "../../worker/scheme-text.js";
import { checkedView, spelledOut } from "../model/shared-view.js";

/**
 * @typedef {object} Shared
 * @property {import("../../api/types.js").ProblemJson} problem
 * @property {string[]} schemes
 * @property {import("../../views/state/view.js").View} view
 */

export const LINK_PREFIX = "share=";
const VERSION = 1;
const MAX_BYTES = 8 << 20;
const MAX_LINKED_SCHEMES = 8;
/** Deflate expands about a thousandfold at most, so a chunk passes the limit by 1 MB at most. */
const CHUNK_BYTES = 1024;
const TOO_LARGE = "A link holds at most 8 MiB once unpacked, and this one holds more.";
const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";

/**
 * The bytes that a stream makes of others, or undefined as soon as they pass the limit.
 * @param {Uint8Array} bytes
 * @param {CompressionStream | DecompressionStream} transform
 */
async function pipe(bytes, transform) {
  let offset = 0;
  const source = new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(offset, offset + CHUNK_BYTES));
      offset += CHUNK_BYTES;
    },
  });
  const reader = source.pipeThrough(transform).getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_BYTES) return reader.cancel().then(() => undefined);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/**
 * What follows the "#" of a link.
 * @param {Shared} shared
 */
export async function encodeLink({ problem, schemes, view }) {
  const text = JSON.stringify({ problem, schemes, view: spelledOut(view) });
  const bytes = new TextEncoder().encode(text);
  const packed = bytes.length <= MAX_BYTES && (await pipe(bytes, new CompressionStream("deflate")));
  if (!packed) throw new Error(TOO_LARGE);
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${LINK_PREFIX}${VERSION}.${data}`;
}

/** @param {string} data */
async function unpack(data) {
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const bytes = await pipe(packed, new DecompressionStream("deflate"));
    return bytes && Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw new Error(DAMAGED);
  }
}

/** @param {unknown} scheme */
function isKnown(scheme) {
  try {
    const { stabilizer } = changesOf(/** @type {string} */ (scheme));
    return stabilizer === undefined || STABILIZER_NAMES.includes(stabilizer);
  } catch {
    return false;
  }
}

/**
 * Rejects with a message for the reader. The problem is left for the core to judge.
 * @param {string} fragment What follows the "#".
 * @returns {Promise<Shared>}
 */
export async function decodeLink(fragment) {
  // A link that is copied from a sentence may bring a period or a bracket along.
  const bare = fragment.slice(LINK_PREFIX.length).replace(/(%[\da-f]{2}|[^\w-]){1,16}$/i, "");
  const [, version, data] = bare.match(/^([1-9]\d{0,5})\.(.*)$/) ?? [];
  if (!version) throw new Error(DAMAGED);
  if (Number(version) > VERSION) {
    throw new Error(
      `This link is of version ${version}, and this page reads up to version ${VERSION}. ` +
        "Open it with a newer umsrd.",
    );
  }
  const contents = await unpack(data);
  if (!contents) throw new Error(TOO_LARGE);
  const { problem, schemes, view } = contents;
  const listed =
    Array.isArray(schemes) && schemes.length > 0 && schemes.length <= MAX_LINKED_SCHEMES;
  if (!listed || problem?.constructor !== Object) throw new Error(DAMAGED);
  if (!schemes.every(isKnown)) {
    throw new Error("This link compares a scheme that this page does not have.");
  }
  return { problem, schemes, view: checkedView(view) };
}
