// Measures a page's memory through Chromium's DevTools protocol, for a test and for the benchmark.

/** Playwright has no session for a worker, so its messages go through the page's. */
async function workerSender(session) {
  const { targetInfos } = await session.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  let id = 0;
  return async (method, params) => {
    const reply = new Promise((resolve) =>
      session.once("Target.receivedMessageFromTarget", resolve),
    );
    const message = JSON.stringify({ id: ++id, method, params });
    await session.send("Target.sendMessageToTarget", { sessionId, message });
    return JSON.parse((await reply).message).result;
  };
}

/** What survives a collection, typed arrays included. */
async function heapBytes(send) {
  await send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize;
}

async function wasmBytes(send) {
  const objectGroup = "memory";
  const expression = "WebAssembly.Memory.prototype";
  const prototypeObjectId = (await send("Runtime.evaluate", { expression, objectGroup })).result
    .objectId;
  const { objects } = await send("Runtime.queryObjects", { prototypeObjectId, objectGroup });
  const { result } = await send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration: "function () { return this[0].buffer.byteLength; }",
  });
  await send("Runtime.releaseObjectGroup", { objectGroup });
  return result.value;
}

/** A function that gives the bytes in use. The page must have loaded a lab. */
export async function memoryGauge(page) {
  const session = await page.context().newCDPSession(page);
  const toWorker = await workerSender(session);
  return async () => ({
    page: await heapBytes((method) => session.send(method)),
    worker: await heapBytes(toWorker),
    wasm: await wasmBytes(toWorker),
  });
}
