// Which one or two controls a lab opens with, when its author has named none.
import { PRESET_VIEWS } from "../model/preset-views.js";

/**
 * Their names. Unless the preset chooses, they are the problem's own parameters or else the small
 * cell's size, and then the field if there is room and a choice. Failing all that, it is the cells.
 * @param {import("../../views/state/lab-state.js").LabState} state
 * @param {string} [preset]
 */
export function leadingControls({ scene, view }, preset) {
  if (view.eigenvalues) return ["cells", "fraction", "cfl"];
  const { parameters = {}, grid } = scene.problem;
  const names = view.parameters
    .filter((name) => Object.hasOwn(parameters, name))
    .map(() => "parameters");
  if (names.length === 0 && grid.small_cells?.[0]) names.push("fraction");
  if (names.length < 2 && scene.fieldNames.length > 1) names.push("field");
  return PRESET_VIEWS.get(preset)?.leading ?? (names.length > 0 ? names : ["cells"]);
}
