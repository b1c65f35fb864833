// Answers requests on a message port, in a worker or on the main thread alike. To add a command,
// see lab-commands.js; to add a kind of session, add its class to SESSIONS.
import { createSolver } from "../api/solver.js";
import * as labCommands from "./lab-commands.js";
import { LabSession } from "./lab-session.js";
import { toFailure } from "./protocol.js";
import { StudySession } from "./study-session.js";

const SESSIONS = { lab: LabSession, study: StudySession };

/** @typedef {typeof labCommands} LabCommands */

/**
 * @typedef {{[Kind in keyof typeof SESSIONS]: InstanceType<(typeof SESSIONS)[Kind]>} & {lab: {
 *   [Name in keyof LabCommands]: LabCommands[Name] extends
 *     (session: any, ...args: infer Args) => infer Result ? (...args: Args) => Result : never
 * }}} Sessions
 */

/**
 * The memory of a result's typed arrays. It is handed over, so a command returns none that it keeps.
 * @param {unknown} value
 * @param {Set<any>} buffers
 */
function buffersOf(value, buffers = new Set()) {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
  // A mesh has thousands of outlines, which hold none.
  else if (value && typeof value === "object" && !("outline" in value)) {
    for (const member of Object.values(value)) buffersOf(member, buffers);
  }
  return buffers;
}

/**
 * @param {MessagePort} port
 * @param {WebAssembly.Module} module
 */
export function serve(port, module) {
  const solver = createSolver(module);
  /** @type {Map<number, any>} */
  const sessions = new Map();

  /**
   * Runs a command of a session, which is created on first use and ended by "dispose".
   * @param {MessageEvent<{session: number, kind: keyof Sessions, command: string, args: unknown[]}>} event
   */
  port.onmessage = async ({ data: { session, kind, command, args } }) => {
    try {
      const umsrd = await solver;
      const target = sessions.get(session) ?? new SESSIONS[kind](umsrd);
      if (command === "dispose") sessions.delete(session);
      else sessions.set(session, target);
      const listed = kind === "lab" && Reflect.get(labCommands, command);
      const result = listed ? listed(target, ...args) : target[command](...args);
      port.postMessage({ result }, [...buffersOf(result)]);
    } catch (error) {
      port.postMessage({ failure: toFailure(error) });
    }
  };
}
