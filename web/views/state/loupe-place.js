// Where on a wall the loupe looks. It goes by the walls themselves, which are new in every frame. A
// summary may lag on a large grid, and does not give the point that a solid turns about.
import { least, sum } from "d3-array";

/** @typedef {ReturnType<typeof segmentsOf>} Segments */

/** @param {import("../../api/types.js").Geometry} geometry */
const segmentsOf = ({ walls, wall_solids }) =>
  Array.from({ length: walls.length / 4 }, (_, i) => {
    const [x, y, toX, toY] = walls.subarray(4 * i, 4 * i + 4);
    const [dx, dy] = [toX - x, toY - y];
    return { x, y, dx, dy, length: Math.hypot(dx, dy), solid: wall_solids?.[i] ?? 0 };
  });

/** @type {(segments: Segments, to: number[]) => {point: number[], solid: number} | undefined} */
const nearest = (segments, [toX, toY]) =>
  least(
    segments.map(({ x, y, dx, dy, length, solid }) => {
      const share = Math.max(0, Math.min(1, ((toX - x) * dx + (toY - y) * dy) / length ** 2));
      return { point: [x + share * dx, y + share * dy], solid };
    }),
    ({ point: [x, y] }) => Math.hypot(x - toX, y - toY),
  );

/** @param {Segments} segments */
const middleOf = (segments) =>
  [
    sum(segments, ({ x, dx, length }) => (x + dx / 2) * length),
    sum(segments, ({ y, dy, length }) => (y + dy / 2) * length),
  ].map((moment) => moment / sum(segments, ({ length }) => length));

/**
 * Where the piece of wall that started nearest to a point is now, and whether it started to the
 * right of its solid's middle and above it. Nothing if the solid is not in the box.
 * @param {import("../../worker/protocol.js").Scene} scene The run's own.
 * @param {import("../../worker/protocol.js").RunFrame} run
 * @param {number[]} given
 */
export function loupePlace(scene, { panel, summary }, given) {
  const both = [scene.start ?? scene, scene].map(({ panels }) =>
    segmentsOf(panels[panel].geometry),
  );
  const first = nearest(both[0], given);
  if (!first) return undefined;
  const own = both.map((all) => all.filter(({ solid }) => solid === first.solid));
  const [before, [x, y]] = own.map(middleOf);
  const [dx, dy] = first.point.map((at, axis) => at - before[axis]);
  const angle = ((summary.bodies[first.solid]?.angle ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // The middle shifts as a solid leaves the box, so the point is put back on the wall.
  const now = nearest(own[1], [x + cos * dx - sin * dy, y + sin * dx + cos * dy]);
  return now && { point: now.point, facing: [dx > 0, dy > 0] };
}
