// Where on a wall the loupe looks.
import { least } from "d3-array";
import { startOf } from "../../worker/moved-mesh.js";
import { extentOf, wallsOf } from "./solids.js";

/** @type {(walls: ReturnType<typeof wallsOf>, to: number[]) => {point: number[], solid: number} | undefined} */
const nearest = (walls, [toX, toY]) =>
  least(
    walls.map(({ x, y, dx, dy, length, solid }) => {
      const share = Math.max(-0.5, Math.min(0.5, ((toX - x) * dx + (toY - y) * dy) / length ** 2));
      return { point: [x + share * dx, y + share * dy], solid };
    }),
    ({ point: [x, y] }) => Math.hypot(x - toX, y - toY),
  );

/**
 * Where the piece of wall that started nearest to a point is now, and whether it started to the
 * right of its solid's middle and above it. Nothing if the solid is not in the box.
 * @param {import("./lab-state.js").LabState} state
 * @param {number} panel
 * @param {number[]} given
 */
export function loupePlace({ scene, frame }, panel, given) {
  const both = [startOf(scene), scene];
  const [wallsThen, wallsNow] = both.map(({ panels }) => wallsOf(panels[panel].geometry));
  const first = nearest(wallsThen, given);
  if (!first) return undefined;
  const [before, [x, y]] = both.map(
    (one) => extentOf({ scene: one, frame }, panel, first.solid)?.center ?? [],
  );
  const [dx, dy] = first.point.map((at, axis) => at - before[axis]);
  const angle = (frame.runs[panel].bodies[first.solid].angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // The middle shifts as a solid leaves the box, so the point is put back on the wall.
  const own = wallsNow.filter(({ solid }) => solid === first.solid);
  const now = nearest(own, [x + cos * dx - sin * dy, y + sin * dx + cos * dy]);
  return now && { point: now.point, facing: [dx > 0, dy > 0] };
}
