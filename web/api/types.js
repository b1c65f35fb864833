// The plain data that the API returns. The headers in core/include/umsrd explain each member.

/** @typedef {Record<string, any>} ProblemJson A problem file, or a part of one, untyped. */
/** @typedef {"running" | "finished" | "diverged"} Status */
/** @typedef {[x: number, y: number]} Point */
/** @typedef {{initial: number, final: number, inflow: number, walls: number, sources: number}} Budget */

/**
 * A solid's pose and its rates. `relative_speed` is its speed through the fluid that was around it at
 * the start, and `celerity` is the speed of that fluid's waves, or 0 for a scalar.
 * @typedef {Pose & Record<"u" | "v" | "spin" | "relative_speed" | "celerity", number>} BodyState
 */

/** @typedef {Partial<Pose> & {steer: number, speed?: number} | {release: number} | {add: Record<string, number | string>}} Action */
/** @typedef {{time: number} & Action} TimedInput */

/**
 * @typedef {object} FieldSummary
 * @property {number} min
 * @property {number} max
 * @property {number} max_abs
 * @property {number} drift The largest change from the initial data.
 * @property {number} l1_drift
 * @property {number} total_variation
 * @property {number} [l1_error] The errors need an exact solution.
 * @property {number} [linf_error]
 * @property {number} [wall_error]
 */

/**
 * How far a solid's pivot has moved, and how far it has turned, in degrees counterclockwise.
 * @typedef {{x: number, y: number, angle: number}} Pose
 */

/**
 * The coefficients need a `reference` in the problem.
 * @typedef {{x: number, y: number, moment: number} &
 *   Partial<Record<"lift_coefficient" | "drag_coefficient" | "moment_coefficient", number>>} Force
 */

/**
 * @typedef {object} StepMatrix
 * @property {number} size
 * @property {number} time_step
 * @property {number} spectral_radius
 * @property {number} least_entry
 * @property {number[]} s By neighborhood, as it was frozen.
 * @property {[real: number, imaginary: number][]} eigenvalues From the largest modulus down.
 * @property {Float64Array} entries Row by row.
 */

/**
 * @typedef {object} Summary
 * @property {Status} status
 * @property {number} steps
 * @property {number} time
 * @property {number} time_step Of the next full step.
 * @property {number} retried_steps
 * @property {number} first_order_cells
 * @property {string[]} warnings
 * @property {number} [residual] The largest relative change, per crossing of the box by a wave.
 * @property {boolean} steady Whether one of the problem's steady tolerances was met.
 * @property {Force[]} forces On each solid.
 * @property {Record<string, Record<string, number | null>>} [gauges] By name, and then by field.
 * @property {BodyState[]} bodies
 * @property {number} stepping_seconds
 * @property {{control_volumes: number, cut_cells: number, min_fraction: number,
 *   fluid_volume: number}} mesh
 * @property {Budget} mass
 * @property {Record<string, Budget>} conserved
 * @property {Record<string, FieldSummary>} fields
 * @property {[number, number]} [s_range] Over the neighborhoods, in the latest step.
 * @property {{step: number, cell: number, position: Point, reason: string,
 *   fields: (number | null)[]}} [divergence] With the values that the failed step gave that cell.
 */

/**
 * @typedef {object} Geometry
 * @property {1 | 2} dimension
 * @property {[number, number]} cells
 * @property {[Float64Array, Float64Array]} edges The grid lines of each axis; in 1D, cell ends.
 * @property {Float64Array} x Where each control volume's data are taken.
 * @property {Float64Array} y
 * @property {Float64Array} sizes Each control volume's length or area.
 * @property {Int32Array} cell Each control volume's grid cell: row * cells[0] + column.
 * @property {{volume: number, fraction: number, outline: Point[][]}[]} cut_cells
 * @property {Float64Array} walls x0, y0, x1, y1 for each segment of the solids' surface.
 * @property {Int32Array} wall_solids The solid of each segment.
 */

/**
 * @typedef {object} WallFace
 * @property {number} solid
 * @property {Point} center
 * @property {number} length
 * @property {Point} normal Unit, into the fluid.
 * @property {number[]} fields In the order of fieldNames().
 */

/** @typedef {{owner: number, members: number[], weights: number[]}} Neighborhood */
/** @typedef {{max_update: number, eta: number, change: number, spread: number, s: number}} Activity */

/**
 * @typedef {object} Averages
 * @property {number[]} state By component, like the next two.
 * @property {number[]} update
 * @property {number[]} updated
 * @property {number[]} averaged_change By member * components + component: SRD's change to it.
 * @property {number[]} blended_change Likewise, the stabilizer's.
 * @property {number[]} slope_terms Likewise. `averaged_change` is Q[U*] - U^n plus this and the next.
 * @property {number[]} bed_terms
 * @property {number[]} s_by_component This and the rest are set only under the split blend.
 * @property {number[]} stable_shares By member.
 * @property {number[]} relaxation By member and component.
 * @property {number} update_norm The lesser of this and the next, over the CFL number, is m.
 * @property {number} aligned_change
 * @property {boolean} is_overridden Whether the blend was set aside, as at a shore.
 */

/**
 * One pass through the paper's Algorithm 1. States are indexed by [component][volume].
 * @typedef {object} StageRecord
 * @property {Float64Array[]} before
 * @property {Float64Array[]} star The base scheme's result.
 * @property {Float64Array[]} averaged What plain SRD makes of it.
 * @property {Float64Array[]} after The stabilizer's result.
 * @property {Activity[]} activity For each neighborhood.
 * @property {Averages[]} averages Likewise.
 * @property {number} cfl This step's, on an uncut cell.
 * @property {number[]} conversions By component, its factor in the split blend's norms.
 */

/** @typedef {{step: number, time: number, time_step: number, stages: StageRecord[]}} StepRecord */

/**
 * @typedef {object} FaceRecord
 * @property {number | null} neighbor
 * @property {"left" | "right" | "bottom" | "top" | "solids" | null} boundary
 * @property {number} length
 * @property {Point} center
 * @property {Point} normal Unit, outward.
 * @property {number[]} flux Outward, per unit length, by component.
 */

/**
 * @typedef {object} VolumeRecord
 * @property {number} volume
 * @property {number} size
 * @property {number} fraction
 * @property {number} local_cfl
 * @property {Point} center
 * @property {FaceRecord[]} faces
 * @property {number[]} before
 * @property {number[]} update
 * @property {number[]} star
 * @property {{neighborhood: number | null, weight: number, value: number[]}[]} shares
 * @property {number[]} after The sum of weight * value over the shares, if there are any.
 * @property {number[]} spill What the split blend's bounds moved in. Each value includes it.
 * @property {number[]} source What friction, or the drying of a film, adds to `update`.
 * @property {number[]} block_mean This and the next are empty but under flux redistribution.
 * @property {number[]} received
 */

/**
 * @typedef {object} Comparison A published figure beside ours.
 * @property {number} experiment
 * @property {string} quantity
 * @property {number} published
 * @property {number | null} computed
 * @property {string} published_text
 * @property {string} computed_text
 * @property {boolean} matches
 */

/** @typedef {{text: string, value: number | null, published: string}} TableCell */
/** @typedef {{title: string, caption: string, columns: string[], rows: TableCell[][]}} Table */

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {string} role A stabilizer's name, "exact", "published" or empty.
 * @property {"line" | "markers" | "line-and-markers" | "steps" | "guide"} style
 * @property {number[]} x
 * @property {(number | null)[]} y
 */

/**
 * @typedef {object} Image
 * @property {string} label
 * @property {[number, number]} cells
 * @property {Point} lower
 * @property {Point} upper
 * @property {(number | null)[]} values Row by row from the bottom; null in a solid cell.
 * @property {Point[][]} outlines Of the cut cells.
 */

/** @typedef {{label: string, logarithmic: boolean}} Axis */
/** @typedef {{title: string, x: Axis, y: Axis, series: Series[], image: Image | null}} Panel */
/** @typedef {{title: string, caption: string, panels: Panel[]}} Figure */

/**
 * @typedef {object} Report
 * @property {string} title
 * @property {Comparison[]} comparisons
 * @property {Comparison[]} disagreements The known ones. `published` is null for a claim in words.
 * @property {string[]} warnings Those of a convergence study's runs, each once, and then of results
 *   that are not converging.
 * @property {Table[]} tables
 * @property {Figure[]} figures
 */

/**
 * @typedef {object} Coefficient
 * @property {string} name
 * @property {boolean} per_axis
 * @property {boolean} is_constant Whether it may not depend on x, y or t.
 * @property {number[]} defaults Empty if it has none.
 * @property {string} alternative_to The coefficient that it replaces, or empty.
 */

/**
 * @typedef {object} EquationDescription
 * @property {string} type
 * @property {string[]} components The conserved variables.
 * @property {string[]} fields Initial data give the first of them, one for each component.
 * @property {string[]} positive_fields
 * @property {string[]} optional_fields They are 0 if the initial data leave them out.
 * @property {Coefficient[]} coefficients
 * @property {string[]} fluxes What `scheme.flux` may be. The first is what "default" means.
 */

/**
 * A wave of a Riemann problem. It lies between two speeds, which differ only in a rarefaction.
 * @typedef {object} Wave
 * @property {"shock" | "contact" | "rarefaction"} kind
 * @property {number} slowest
 * @property {number} fastest
 */

/**
 * @typedef {object} StabilizerDescription
 * @property {string} name
 * @property {string} label
 * @property {string} summary
 * @property {boolean} averages_states It uses neighborhoods, their weights and pre-merging.
 * @property {boolean} has_shutoff It uses p and tau.
 * @property {boolean} uses_eta It uses the indicator and epsilon.
 */

/**
 * @typedef {object} Description
 * @property {number} max_file_bytes
 * @property {number} max_matrix_size
 * @property {StabilizerDescription[]} stabilizers
 * @property {Record<number, {equations: EquationDescription[], choices: Record<string, string[]>}>} dimensions
 *   What a 1D and a 2D problem may have. The choices are by the key of `scheme`.
 */

export {};
