// What pictures need from the core beyond the plotted field.
import { peek } from "./lab-inspection.js";

/** @import { PlottedField, ProblemJson, Simulation, Solver } from "./protocol.js" */
/** @typedef {{label: string, x: number, y: number, angle: number, excuse?: string}} Ray */

/**
 * @typedef {object} Land
 * @property {Float32Array} beds
 * @property {[number, number]} range Of the dry beds.
 * @property {Float32Array} depths Beyond the depth that counts as dry.
 */

/** Water is drawn as land where it is shallower than this share of the deepest. */
const DRY_DEPTH = 1e-3;

/**
 * @param {(name: string) => Float64Array} fieldOf
 * @returns {Land | undefined} Undefined if none shows.
 */
export function landOf(fieldOf) {
  const [depths, levels] = [fieldOf("h"), fieldOf("surface")];
  let [deepest, low, high] = [0, Infinity, -Infinity];
  for (let i = 0; i < depths.length; i++) deepest = Math.max(deepest, depths[i]);
  const [beds, beyond] = [new Float32Array(depths.length), new Float32Array(depths.length)];
  for (let i = 0; i < depths.length; i++) {
    beds[i] = levels[i] - depths[i];
    beyond[i] = depths[i] - DRY_DEPTH * deepest;
    if (beyond[i] > 0) continue;
    low = Math.min(low, beds[i]);
    high = Math.max(high, beds[i]);
  }
  return low <= high ? { beds, range: [low, high], depths: beyond } : undefined;
}

/** @type {(land: Land | undefined, volume: number) => boolean} */
export const isDry = (land, volume) => land !== undefined && land.depths[volume] <= 0;

/**
 * A line has an excuse while theory has no answer. It is left out if the problem lacks one of its
 * parameters.
 * @param {Solver} solver
 * @param {PlottedField["theory"]} lines
 * @param {ProblemJson} problem
 * @param {number} time
 * @returns {Ray[]}
 */
export function raysOf(solver, lines = [], { parameters }, time) {
  return lines.flatMap(({ label, otherwise = "it has no answer here", ...line }) => {
    try {
      const [x, y, angle] = [line.x, line.y, line.angle].map((expression) =>
        solver.evaluate(expression, parameters, time),
      );
      return [
        { label, x, y, angle, excuse: Number.isFinite(x + y + angle) ? undefined : otherwise },
      ];
    } catch {
      return [];
    }
  });
}

/**
 * The share of an uncut cell's time step at which no cut cell has a higher CFL number.
 * @param {Simulation} simulation
 * @param {ProblemJson} problem
 */
function timeStepShare(simulation, { scheme }) {
  const { cut_cells } = simulation.geometry();
  return peek(simulation, () =>
    cut_cells
      .map(({ volume }) => scheme.cfl / simulation.inspect(volume).local_cfl)
      .reduce((a, b) => Math.min(a, b), 1),
  );
}

/**
 * @param {import("./protocol.js").Run} run
 * @param {string} [diagram]
 */
export const diagramData = ({ simulation, problem }, diagram) =>
  diagram === "cut-cells" ? { timeStepShare: timeStepShare(simulation, problem) } : {};
