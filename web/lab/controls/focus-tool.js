/**
 * A click on a whole picture moves the close-up to the nearest cut cell.
 * @type {import("../model/context.js").Tool}
 */
export function focusTool({ event, point, closeUp }, { model }) {
  if (event.type !== "click" || !point || closeUp || !model.view.closeUp) return false;
  model.show({ focus: [point.x, point.y] });
  return true;
}
