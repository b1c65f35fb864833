// Measures a page's memory, for a test and for the benchmark.

/**
 * To run before the element's script. Without workers the engine runs in the page, so that one heap
 * holds everything, and its WebAssembly memory is within reach.
 */
export const MEMORY_SPY = `{
  delete window.Worker;
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...parameters) => {
    const instance = await instantiate(...parameters);
    // The decoder that unpacks the core is started from bytes, and comes back as a pair.
    if (!instance.exports) return instance;
    window.memory = Object.values(instance.exports).find((one) => one instanceof WebAssembly.Memory);
    return instance;
  };
}`;

/** In bytes, after a collection. The heap includes typed arrays. */
export async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  const wasm = await page.evaluate(() => window.memory.buffer.byteLength);
  return { heap: usedSize + backingStorageSize, wasm };
}
