// The only importer of the WebAssembly's bytes, so that a bundle with a worker holds them once.
import packed from "umsrd-build/wasm";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function unpackAndCompile() {
  const gzipped = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  // A Response would read the stream in one line, but makes Node.js load its whole HTTP client.
  /** @type {BlobPart[]} */
  const chunks = [];
  await stream.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  return WebAssembly.compile(await new Blob(chunks).arrayBuffer());
}

/** Compiles the embedded core, once. The result can be posted to a worker. */
export function compile() {
  compiled ??= unpackAndCompile();
  return compiled;
}
