// Starts an engine.
import engine from "umsrd-build/engine";
import { compile } from "../api/wasm.js";

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<MessagePort>}
 */
async function serveInWorker(module) {
  const source = `(${engine})().awaitPort()`;
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const { port1, port2 } = new MessageChannel();
  try {
    const worker = new Worker(url, { name: "umsrd" });
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        reject(event);
      };
      worker.postMessage(module, [port2]);
    });
    return port1;
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** @param {WebAssembly.Module} module */
function serveHere(module) {
  const { port1, port2 } = new MessageChannel();
  engine().serve(port2, module);
  return port1;
}

/** A port to a new engine: in a worker or, where the host forbids those, on the main thread. */
export async function connect() {
  const module = await compile();
  return serveInWorker(module).then(
    (port) => ({ port, isWorker: true }),
    () => ({ port: serveHere(module), isWorker: false }),
  );
}
