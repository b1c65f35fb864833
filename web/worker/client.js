// The page's end of the protocol.
import { connect } from "./connection.js";

/** @import { Sessions } from "./engine.js" */
/** @typedef {{result?: any, failure?: import("./protocol.js").Failure}} Reply */

/** @typedef {{port: MessagePort, isWorker: boolean, waiting: ((reply: Reply) => void)[]}} Engine */

/** No more than the cores, or the schemes that a lab usually compares. */
const MOST_WORKERS = Math.min(3, globalThis.navigator?.hardwareConcurrency ?? 1);

/** @type {Promise<Engine>[]} All the elements on a page share these. */
const engines = [];
let lastSession = 0;

/** An engine answers in the order of the requests. @returns {Promise<Engine>} */
async function listen() {
  /** @type {Engine} */
  const engine = { ...(await connect()), waiting: [] };
  engine.port.onmessage = ({ data }) => engine.waiting.shift()?.(data);
  return engine;
}

/**
 * It starts on first use. Without workers there is only the first.
 * @param {number} worker
 * @returns {Promise<Engine>}
 */
function engineFor(worker) {
  engines[worker] ??=
    worker === 0 ? listen() : engineFor(0).then((first) => (first.isWorker ? listen() : first));
  return engines[worker];
}

export const hasWorkers = async () => (await engineFor(0)).isWorker;

/**
 * A session in an engine. Its commands run in the order of the calls.
 * @template {keyof Sessions} Kind
 */
export class Remote {
  #session = ++lastSession;
  #kind;

  /**
   * @param {Kind} kind
   * @param {number} worker Sessions with different numbers run side by side, if there are cores.
   */
  constructor(kind, worker = 0) {
    this.worker = worker % MOST_WORKERS;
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
    const { port, waiting } = await engineFor(this.worker);
    port.postMessage({ session: this.#session, kind: this.#kind, command, args });
    const { result, failure } = await new Promise((resolve) => waiting.push(resolve));
    if (failure) throw Object.assign(new Error(failure.message), failure);
    return result;
  }
}
