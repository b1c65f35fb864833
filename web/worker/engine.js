// Answers requests on a message port, in a worker or on the main thread alike. To add a command,
// add a method to a session's class; to add a kind of session, add its class to SESSIONS.
import { createSolver } from "../api/solver.js";
import { CatalogSession } from "./catalog-session.js";
import { LabSession } from "./lab-session.js";
import { toFailure } from "./protocol.js";
import { StudySession } from "./study-session.js";

const SESSIONS = { catalog: CatalogSession, lab: LabSession, study: StudySession };

/** @typedef {{[Kind in keyof typeof SESSIONS]: InstanceType<(typeof SESSIONS)[Kind]>}} Sessions */

/**
 * @param {MessagePort} port
 * @param {WebAssembly.Module} module
 */
export function serve(port, module) {
  const solver = createSolver(module);
  /** @type {Map<number, any>} */
  const sessions = new Map();

  /** @param {MessageEvent<import("./protocol.js").Request>} event */
  port.onmessage = async ({ data: { id, session, kind, command, args } }) => {
    try {
      const umsrd = await solver;
      const target = sessions.get(session) ?? new SESSIONS[kind](umsrd);
      if (command === "dispose") sessions.delete(session);
      else sessions.set(session, target);
      port.postMessage({ id, result: target[command](...args) });
    } catch (error) {
      port.postMessage({ id, failure: toFailure(error) });
    }
  };
}
