// The worker's entry point. Its one message brings the compiled core and the port to serve.
import { serve } from "./engine.js";

self.onmessage = ({ data, ports }) => {
  serve(ports[0], data);
  self.postMessage("serving");
};
