// The worker's entry point. Its one message brings the compiled core and the port to serve.
import { serve } from "./engine.js";

// A host may keep the core from being handed over. The error sends the engine to the main thread.
self.onmessageerror = () => {
  throw new Error("The core did not reach the worker.");
};

self.onmessage = ({ data, ports }) => {
  serve(ports[0], data);
  self.postMessage("serving");
};
