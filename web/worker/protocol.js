// What passes between the page and the engine. The page asks and the engine answers, once. The
// engine keeps no timer, so a page that stops asking stops the work, and frames never pile up.
import { InputError } from "../api/errors.js";

/** @typedef {Awaited<ReturnType<typeof import("../api/solver.js").createSolver>>} Solver */
/** @typedef {ReturnType<Solver["simulation"]>} Simulation */
/** @typedef {import("../api/types.js").Geometry} Geometry */
/** @typedef {import("../api/types.js").Summary} Summary */
/** @typedef {import("../api/types.js").Neighborhood} Neighborhood */
/** @typedef {import("../api/types.js").ProblemJson} ProblemJson */

/**
 * An error as plain data. `key` is the offending value's path, or empty; `message` has both parts.
 * @typedef {{message: string, key: string, reason: string}} Failure
 */

/**
 * What a lab runs: one problem under several schemes.
 * @typedef {object} Setup
 * @property {string | ProblemJson} source A preset's name, or a problem as an object or as text.
 * @property {string[]} settings Such as "scheme.cfl=0.9".
 * @property {string[]} [schemes] As scheme-text.js reads them. By default the base scheme, SRD and the problem's own.
 */

/**
 * @typedef {object} Run
 * @property {ProblemJson} problem With its panel's changes.
 * @property {string} stabilizer
 * @property {string[]} exactFields
 * @property {Simulation} simulation
 * @property {number} firstMeshKey
 * @property {import("./history.js").History} history
 * @property {import("./time-series.js").TimeSeries} timeSeries
 */

/**
 * What frames carry: a field less its level, its initial data or the exact solution.
 * @typedef {object} PlottedField
 * @property {string} field
 * @property {"value" | "change" | "error"} quantity
 * @property {Record<string, number>} [levels]
 * @property {boolean} [showBlend] Whether they carry s too.
 * @property {boolean} [showStreamlines] Whether they carry the velocity.
 * @property {(Record<"label" | "x" | "y" | "angle", string> & {otherwise?: string})[]} [theory] Lines to evaluate.
 * @property {boolean} [spaceTime] Whether they carry the past, in 1D.
 * @property {string} [diagram] The one whose data they carry.
 * @property {boolean} [eigenvalues] Whether they carry those of a step, with s at `frozenBlend`.
 * @property {number} [frozenBlend]
 */

/**
 * @typedef {import("./panel-labels.js").PanelLabel
 *   & Pick<Scene, "problem" | "geometry" | "neighborhoods" | "blendCurves">} Panel
 */

/**
 * What stays the same throughout a run, but for the meshes while solids move.
 * @typedef {object} Scene
 * @property {ProblemJson} problem With every default spelled out, and no panel's changes.
 * @property {Geometry} geometry The first panel's, like the neighborhoods.
 * @property {Neighborhood[]} neighborhoods
 * @property {import("./blend-curves.js").BlendCurves} blendCurves
 * @property {Scene} [start] Set once a panel's mesh is no longer that of the start.
 * @property {string[]} schemes
 * @property {Panel[]} panels
 * @property {import("../api/types.js").Wave[]} waves Those of a Riemann problem.
 * @property {boolean} canSteer Whether the reader can move the solids through the flow.
 * @property {string[]} exactFields Those that have an exact solution.
 * @property {string[]} fieldNames
 * @property {string[]} derivedNames The further fields that can be plotted. Summaries leave them out.
 */

/**
 * One moment of a lab.
 * @typedef {object} Frame
 * @property {number} steps Of the run that sets the pace, like `time` and `progress`.
 * @property {number} time
 * @property {number} progress
 * @property {boolean} running Whether any run can take another step.
 * @property {boolean} stale Whether the summaries are of an earlier step.
 * @property {Float64Array} initial Like `exact`, on the first panel's grid, and measured as the runs' values are.
 * @property {Float64Array | null} exact
 * @property {Float64Array} [origin] For a change, the initial data that it is measured from.
 * @property {RunFrame[]} runs
 * @property {import("./picture-data.js").Ray[]} theory
 * @property {number} [timeStepShare] What the cut cells allow the base scheme, of an uncut cell's step.
 */

/** @typedef {Partial<Omit<Frame, "steps" | "time" | "progress" | "running" | "stale" | "runs">>} References */

/**
 * A run's frame, with its place in the lab.
 * @typedef {OwnFrame & Pick<Panel, "scheme" | "title" | "role"> & RunPlace} RunFrame
 */

/**
 * @typedef {object} RunPlace
 * @property {number} panel
 * @property {boolean} isBehind Whether it has stopped short of the lab's time.
 * @property {References} references On its own grid.
 * @property {import("./space-time.js").Past} [past]
 */

/**
 * @typedef {object} OwnFrame
 * @property {string} stabilizer
 * @property {number} steps Its whole steps. A shortened one may lead on from them to `time`.
 * @property {number} time Of the values.
 * @property {boolean} isStale Whether a frame in less of a hurry would differ.
 * @property {number} progress
 * @property {Summary} summary
 * @property {import("./time-series.js").Sample[]} samples From the start up to that summary.
 * @property {import("./loads.js").WallProfile} [wall] As of that summary, if the fluid presses on solids.
 * @property {boolean} hasStream If not, the samples' drag and lift are along x and y.
 * @property {import("./spectrum.js").Spectrum} [spectrum]
 * @property {Float64Array} values Of the plotted field. Where a run failed, the failing value.
 * @property {import("./moved-mesh.js").MovedMesh} [mesh] That of the values, if a solid has moved.
 * @property {Summary["bodies"]} bodies At the time of the values, which the summary may lag behind.
 * @property {References} [onMesh] Those that have a value per volume, once any frame has had a `mesh`.
 * @property {import("./picture-data.js").Land} [land] In 2D, if any shows.
 * @property {Float32Array[]} [velocity] By axis.
 * @property {Float64Array} [blend] The s of each neighborhood, in the latest step.
 * @property {import("./lab-inspection.js").RunPosition} [position] Set if the values are from within a step.
 * @property {number} low Of the values, like the next three. They only set scales, and pass over land.
 * @property {number} high
 * @property {number} meanSize
 * @property {number} rms
 */

/**
 * The field that stands for a plotted one in summaries, which leave the derived fields out.
 * @param {string[]} fieldNames
 * @param {string} plotted
 */
export const measuredField = (fieldNames, plotted) =>
  fieldNames.includes(plotted) ? plotted : fieldNames[0];

/** The length of one slice of work: short enough for the main thread. */
export const SLICE_MILLISECONDS = 20;

/**
 * @param {unknown} error
 * @returns {Failure}
 */
export function toFailure(error) {
  const { key = "", message = String(error), reason = message } = Object(error);
  return { message: new InputError(key, reason).message, key, reason };
}

/**
 * An error can be shown only where there is an exact solution.
 * @type {(scene: Scene, field: string, wanted: PlottedField["quantity"]) => PlottedField["quantity"]}
 */
export const availableQuantity = ({ exactFields }, field, wanted) =>
  wanted === "error" && !exactFields.includes(field) ? "value" : wanted;
