// What passes between the page and the engine. The page asks and the engine answers, once. The
// engine keeps no timer, so a page that stops asking stops the work, and frames never pile up.

/** @typedef {Awaited<ReturnType<typeof import("../api/solver.js").createSolver>>} Solver */
/** @typedef {ReturnType<Solver["simulation"]>} Simulation */
/** @typedef {import("../api/types.js").Geometry} Geometry */
/** @typedef {import("../api/types.js").Summary} Summary */
/** @typedef {import("../api/types.js").Neighborhood} Neighborhood */
/** @typedef {import("../api/types.js").Problem} Problem */

/**
 * Calls the method `command` of a session, which is created on first use and ended by "dispose".
 * @typedef {object} Request
 * @property {number} id
 * @property {number} session
 * @property {keyof import("./engine.js").Sessions} kind
 * @property {string} command
 * @property {unknown[]} args
 */

/** @typedef {{key: string, reason: string}} Failure `key` is the offending value's path, or empty. */
/** @typedef {{id: number, result?: unknown, failure?: Failure}} Reply */

/**
 * What a lab runs: one problem under several stabilizers.
 * @typedef {object} Setup
 * @property {string | Problem} source A preset's name, or a problem as an object or as text.
 * @property {string[]} settings Such as "scheme.cfl=0.9".
 * @property {string[]} [stabilizers] By default the base scheme, SRD and the problem's own.
 * @property {string} [field] The field that frames carry; by default the first.
 */

/**
 * What stays the same throughout a run.
 * @typedef {object} Scene
 * @property {Problem} problem With every default spelled out.
 * @property {Geometry} geometry
 * @property {Neighborhood[]} neighborhoods
 * @property {string[]} stabilizers
 * @property {string[]} fieldNames
 */

/**
 * One moment of a lab.
 * @typedef {object} Frame
 * @property {number} steps Of the run that is furthest on, like `time`, `progress` and `exact`.
 * @property {number} time
 * @property {number} progress
 * @property {boolean} running Whether any run can take another step.
 * @property {string} field
 * @property {Float64Array} initial
 * @property {Float64Array | null} exact
 * @property {RunFrame[]} runs
 */

/** @typedef {{stabilizer: string, summary: Summary, values: Float64Array}} RunFrame */

/** The length of one slice of work: short enough for the main thread. */
export const SLICE_MILLISECONDS = 20;

/**
 * @param {unknown} error
 * @returns {Failure}
 */
export function toFailure(error) {
  const { key, reason, message } = Object(error);
  return { key: key ?? "", reason: reason ?? message ?? String(error) };
}

/** @param {Failure} failure */
export function describeFailure({ key, reason }) {
  return key ? `${key}: ${reason}` : reason;
}
