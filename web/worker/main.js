// The engine's entry point, in a worker or on the main thread. The build wraps it in a function.
import { serve } from "./engine.js";

export { serve };

/** A worker's one message brings the compiled core and the port to serve. */
export function awaitPort() {
  // A host may keep the core from being handed over. The error sends the engine to the main thread.
  self.onmessageerror = () => {
    throw new Error("The core did not reach the worker.");
  };
  self.onmessage = ({ data, ports }) => {
    serve(ports[0], data);
    self.postMessage("serving");
  };
}
