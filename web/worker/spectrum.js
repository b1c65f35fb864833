// The eigenvalues of a run's step.
import { stabilizerOf } from "../api/description.js";
import { InputError } from "../api/errors.js";
import { toFailure } from "./protocol.js";

/** @import { Failure, Run, Solver } from "./protocol.js" */
/** @typedef {{matrix?: Omit<import("../api/types.js").StepMatrix, "entries">, refusal?: Failure}} Spectrum */

/** The time grows as the cube of the size, and is some seconds here. */
const MOST_VOLUMES = 400;

/**
 * A refusal is a result, so that the reader can go on to a problem that has a matrix.
 * @param {Solver} solver
 * @param {Run} run
 * @param {number} [s] For a stabilizer with a shut-off.
 * @returns {Spectrum}
 */
export function spectrumOf(solver, { problem, stabilizer, simulation }, s) {
  try {
    const size = simulation.summary().mesh.control_volumes;
    if (size > MOST_VOLUMES) {
      const reason = `must be at most ${MOST_VOLUMES} for a matrix on this page, not ${size}`;
      throw new InputError("grid.cells", reason);
    }
    const frozen = stabilizerOf(stabilizer).has_shutoff ? s : undefined;
    const { entries: _, ...matrix } = solver.matrix(problem, [], frozen);
    return { matrix };
  } catch (error) {
    return { refusal: toFailure(error) };
  }
}
