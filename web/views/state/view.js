// What a lab shows of its runs. It is plain JSON, so that it can be saved and shared.

/**
 * @typedef {object} View
 * @property {string} field
 * @property {"value" | "change" | "error"} quantity The field, less nothing, its initial data or
 *   the exact solution.
 * @property {Record<string, number>} [levels] By field, a level from which its value is measured.
 *
 * @property {boolean} [backdrop] Whether a change in 2D is tinted with the initial data.
 * @property {boolean} closeUp
 * @property {[number, number]} [focus] The close-up is of the cut cell nearest to this point.
 *
 * @property {boolean} [difference] Whether each run is also shown less the reference.
 * @property {string} [reference] That run's stabilizer.
 * @property {string[]} [plots] The live plots shown, by name; by default, all.
 * @property {boolean} [logarithmic] Whether the live plots' axes are.
 * @property {string} [study] The one chosen: "convergence" or "stability".
 *
 * @property {import("./zoom.js").Zoom} [zoom] In 2D. Unset for the whole domain.
 * @property {boolean} showGrid Like the next three, an overlay.
 * @property {boolean} showCutCells
 * @property {boolean} [showNeighborhoods]
 * @property {boolean} [showBlend]
 * @property {number} [cell] The inspected control volume; by default, the close-up's.
 * @property {number} [panel] The inspected run; by default, the last.
 * @property {number} [component] The inspected conserved variable.
 * @property {{cell: number, panel: number}} [hovered] Stands in for them while a pointer is there.
 *
 * @property {string[]} parameters The problem's named parameters that have a control under the pictures.
 * @property {string[]} sections The ids of those that are unfolded.
 */

/** @type {View} An empty field stands for the equation's first. */
export const DEFAULT_VIEW = {
  field: "",
  quantity: "value",
  closeUp: true,
  showGrid: true,
  showCutCells: true,
  parameters: [],
  sections: [],
};

/** The keys that change what frames carry. The others need no word with the engine. */
export const PLOTTED_KEYS = ["field", "quantity", "levels", "showBlend"];
