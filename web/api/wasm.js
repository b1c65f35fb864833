// The only importer of the WebAssembly's bytes, so that a bundle with a worker holds them once.
import packed from "umsrd-build/wasm";
import { XzReadableStream } from "xz-decompress";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function unpackAndCompile() {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new XzReadableStream(new Blob([bytes]).stream());
  // A Response would read the stream in one line, but makes Node.js load its whole HTTP client.
  /** @type {ArrayBuffer[]} */
  const chunks = [];
  // Reading a Blob ends the task, so unpacking cannot stall a page. A hidden tab would slow a timer.
  const write = async (/** @type {any} */ chunk) => {
    chunks.push(await new Blob([chunk]).arrayBuffer());
  };
  await stream.pipeTo(new WritableStream({ write }));
  return WebAssembly.compile(await new Blob(chunks).arrayBuffer());
}

/** Compiles the embedded core, once. The result can be posted to a worker. */
export function compile() {
  compiled ??= unpackAndCompile();
  return compiled;
}
