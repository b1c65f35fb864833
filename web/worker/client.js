// The page's end of the protocol.
import { connect } from "./connection.js";
import { describeFailure } from "./protocol.js";

/** @typedef {import("./engine.js").Sessions} Sessions */
/** @typedef {import("./protocol.js").Reply} Reply */

/** @type {Promise<MessagePort> | undefined} */
let connection;
/** @type {Map<number, (reply: Reply) => void>} */
const waiting = new Map();
let lastId = 0;

async function listen() {
  const port = await connect();
  port.onmessage = ({ data }) => {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };
  return port;
}

/**
 * A session in the engine. Its commands run in the order of the calls.
 * @template {keyof Sessions} Kind
 */
export class Remote {
  #session = ++lastId;
  #kind;

  /** @param {Kind} kind */
  constructor(kind) {
    this.#kind = kind;
  }

  /**
   * Rejects with an error that has the `key` and `reason` of a Failure.
   * @template {keyof Sessions[Kind]} Command
   * @param {Command} command
   * @param {Sessions[Kind][Command] extends (...args: infer Args) => any ? Args : never} args
   * @returns {Promise<Sessions[Kind][Command] extends (...args: any) => infer Result ? Result : never>}
   */
  async call(command, ...args) {
    connection ??= listen();
    const port = await connection;
    const id = ++lastId;
    port.postMessage({ id, session: this.#session, kind: this.#kind, command, args });
    const { result, failure } = await new Promise((resolve) => waiting.set(id, resolve));
    if (failure) throw Object.assign(new Error(describeFailure(failure)), failure);
    return result;
  }
}
