// The only importer of the WebAssembly's bytes, so that a bundle with a worker holds them once.
import packed from "umsrd-build/wasm";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function unpackAndCompile() {
  const gzipped = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/** Compiles the embedded core, once. The result can be posted to a worker. */
export function compile() {
  compiled ??= unpackAndCompile();
  return compiled;
}
