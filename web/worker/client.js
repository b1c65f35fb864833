// The page's end of the protocol.
import { connect } from "./connection.js";

/** @import { Sessions } from "./engine.js" */
/** @typedef {{result?: any, failure?: import("./protocol.js").Failure}} Reply */

/** @type {Promise<MessagePort> | undefined} */
let connection;
/** @type {((reply: Reply) => void)[]} The engine answers in the order of the requests. */
const waiting = [];
let lastSession = 0;

async function listen() {
  const port = await connect();
  port.onmessage = ({ data }) => waiting.shift()?.(data);
  return port;
}

/**
 * A session in the engine. Its commands run in the order of the calls.
 * @template {keyof Sessions} Kind
 */
export class Remote {
  #session = ++lastSession;
  #kind;

  /** @param {Kind} kind */
  constructor(kind) {
    this.#kind = kind;
  }

  /**
   * Rejects with an error that has the members of a Failure.
   * @template {keyof Sessions[Kind]} Command
   * @param {Command} command
   * @param {Sessions[Kind][Command] extends (...args: infer Args) => any ? Args : never} args
   * @returns {Promise<Sessions[Kind][Command] extends (...args: any) => infer Result ? Result : never>}
   */
  async call(command, ...args) {
    connection ??= listen();
    const port = await connection;
    port.postMessage({ session: this.#session, kind: this.#kind, command, args });
    const { result, failure } = await new Promise((resolve) => waiting.push(resolve));
    if (failure) throw Object.assign(new Error(failure.message), failure);
    return result;
  }
}
