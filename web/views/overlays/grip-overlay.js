// The grips by which solids are moved and turned in a running flow, and the overlay that draws them.
import { circle, fill, stroke } from "../plot/drawing.js";
import { extentOf, isFluid } from "../state/solids.js";
import { arrowhead, hasHandles } from "./handles-overlay.js";

/** @import { Viewport } from "../plot/viewport.js" */
/** @import { LabState } from "../state/lab-state.js" */

/**
 * @typedef {{solid: number, turns: boolean, left: number, top: number, isFaint?: boolean}} GripMark
 * In the plot's units. A faint one would otherwise hide its solid.
 */

/** In the plot's units, like the next. */
const RADIUS = 9;
const ARM = 44;

/**
 * Which of x, y and the angle a hand may change. A piston stays in its tube, and a circle that is
 * turned does not stir the fluid.
 * @param {LabState} state
 * @param {number} solid
 * @returns {string[]}
 */
export function freedomOf({ scene }, solid) {
  const { body, circle: isRound } = scene.problem.solids[solid];
  /** @type {string[]} */
  const free = body?.free.length ? body.free : ["x", "y", "angle"];
  return free.filter((key) => key !== "angle" || !isRound || free.length === 1);
}

/**
 * A solid has a mark if it is in hand, or has room for one. One that has left the box has its mark
 * at the edge of the picture, so that it can be pulled back.
 * @param {LabState} state
 * @param {number} panel
 * @param {Viewport} viewport
 * @returns {GripMark[]}
 */
export function gripsOf(state, panel, viewport) {
  const { box } = viewport;
  /** @type {(at: number, start: number, length: number) => number} */
  const within = (at, start, length) =>
    Math.max(start + RADIUS + 2, Math.min(at, start + length - RADIUS - 2));
  return state.frame.runs[panel].bodies.flatMap(({ angle }, solid) => {
    const extent = extentOf(state, panel, solid);
    if (!extent) return [];
    const { center, inner, isGone } = extent;
    const [left, top] = [viewport.x(center[0]), viewport.y(center[1])];
    // The editor's handles would look just like these.
    const isHidden = hasHandles(state) && !state.grip?.goal;
    const isChosen = state.grip?.solid === solid && !isHidden;
    const isRoomy = viewport.x(center[0] + inner) - left > 1.5 * RADIUS;
    // The middle of a nozzle's walls, say, is in the fluid.
    const isInside = !isFluid(state.scene.panels[panel].geometry, { x: center[0], y: center[1] });
    const turn = ((angle + 90) * Math.PI) / 180;
    const marks = [
      (isGone || isChosen || (isRoomy && isInside && !isHidden)) && {
        left,
        top,
        turns: false,
        isFaint: !isRoomy && !isGone,
      },
      isChosen &&
        freedomOf(state, solid).includes("angle") && {
          left: left + ARM * Math.cos(turn),
          top: top - ARM * Math.sin(turn),
          turns: true,
        },
    ];
    return marks.flatMap((mark) => {
      if (!mark) return [];
      if (!isGone && !isChosen) return { ...mark, solid };
      const [across, down] = [
        within(mark.left, box.left, box.width),
        within(mark.top, box.top, box.height),
      ];
      return { ...mark, solid, left: across, top: down };
    });
  });
}

/**
 * @param {import("../plot/plot.js").Canvas} canvas
 * @param {GripMark} mark
 * @param {LabState} state
 */
function drawGrip({ context, viewport, palette }, { solid, turns, left, top, isFaint }, state) {
  const goal = state.grip?.solid === solid ? state.grip.goal : undefined;
  const [inner, outer] = goal ? [palette.accent, palette.paper] : [palette.paper, palette.accent];
  if (goal && !turns) {
    // The solid has a top speed, so this shows at once where it is heading.
    const [x, y] = [viewport.x(goal[0]), viewport.y(goal[1])];
    circle(context, x, y, 3);
    context.moveTo(x, y);
    context.lineTo(left, top);
    stroke(context, palette.paper, 4);
    stroke(context, palette.accent, 2);
  }
  context.globalAlpha = isFaint ? 0.4 : 1;
  circle(context, left, top, RADIUS);
  fill(context, inner);
  stroke(context, outer, 1.5);
  context.beginPath();
  if (turns) context.arc(left, top, 4.5, 0, 1.5 * Math.PI);
  stroke(context, outer, 1.5);
  context.beginPath();
  const free = freedomOf(state, solid);
  const ways = [0, 1, 2, 3].filter((way) => (turns ? way === 0 : free.includes("xy"[way % 2])));
  for (const way of ways) arrowhead(context, turns ? left - 3 : left, turns ? top - 4.5 : top, way);
  fill(context, outer);
}

/** @type {import("./overlays.js").Overlay} */
export function gripOverlay({ state, run, closeUp }) {
  if (!run || closeUp || !state.scene.canSteer || state.view.diagram) return [];
  return [
    (canvas) => {
      if (canvas.forExport) return;
      for (const mark of gripsOf(state, run.panel, canvas.viewport)) drawGrip(canvas, mark, state);
    },
  ];
}
