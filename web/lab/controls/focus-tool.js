import { volumeAt, volumesAround } from "../../views/state/cells.js";
import { dropsOn } from "./drop.js";

/**
 * A click on a whole picture moves the close-up to the nearest cut cell. Where a click also makes a
 * drop, it must be on a solid or beside one.
 * @type {import("../model/context.js").Tool}
 */
export function focusTool({ event, point, closeUp }, lab) {
  const { model, state } = lab;
  if (event.type !== "click" || !point || closeUp || !model.view.closeUp) return false;
  const { geometry } = state.scene;
  const volume = volumeAt(geometry, point, 0);
  const around = volume === undefined ? undefined : volumesAround(geometry, volume, 2);
  if (around && dropsOn(lab) && !geometry.cut_cells.some((cut) => around.includes(cut.volume))) {
    return false;
  }
  model.show({ focus: [point.x, point.y] });
  return true;
}
