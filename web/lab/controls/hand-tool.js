// The tool that moves and turns a solid in the running flow, by mouse, touch or keyboard.
import { span } from "../../views/common/ranges.js";
import { gripsOf } from "../../views/overlays/grip-overlay.js";
import { hasHandles } from "../../views/overlays/handles-overlay.js";
import { ARROWS } from "../../views/plot/probe.js";
import { contains } from "../../views/plot/viewport.js";
import { isInspecting } from "../../views/state/cells.js";
import { extentOf, solidAt } from "../../views/state/solids.js";
import { confine } from "../../views/state/zoom.js";
import { Hold } from "../model/hold.js";

/** @import { Grip } from "../../views/state/lab-state.js" */
/** @import { LabContext, PlotEvent } from "../model/context.js" */
/** @typedef {{x: number, y: number}} Place */

/**
 * @typedef {object} Gesture
 * @property {Grip} grip
 * @property {{id: number, from: Place, last: Place, turns: boolean, isGone?: boolean}} [pointer]
 * @property {Promise<Hold | undefined>} [hold] Set once it has moved.
 * @property {boolean} [isOver]
 */

/** In the plot's units: how near a mark or a wall counts as on it, and how far a click may slip. */
const REACH = { mark: 11, mouse: 4, touch: 16, still: 3 };
/** What an arrow key does, as a share of the picture's width and in degrees. */
const KEY_STEP = { shift: 1 / 50, turn: 5 };

/** The steering of a hand that is on a solid, but has yet to move it. It keeps the slices short. */
const waiting = () => undefined;

/** @type {WeakMap<object, Gesture>} By model. */
const gestures = new WeakMap();

/** In a paused run, the pointer is for the inspector, the editor or a zoomed picture. @param {LabContext} lab */
export function hasHand({ state, offers, player }) {
  const isZoomed = confine(state.scene.geometry, state.view.zoom).factor > 1;
  const isTaken = !player.playing && (isInspecting(state) || hasHandles(state) || isZoomed);
  return state.scene.canSteer && offers("play") && !isTaken;
}

/**
 * The mark under a point, or else the solid.
 * @param {PlotEvent} gesture
 * @param {LabContext} lab
 * @returns {{solid: number, turns: boolean} | undefined}
 */
export function gripUnder({ event, point, plot: { viewport }, run }, lab) {
  if (!point || !viewport || !run || !hasHand(lab) || !contains(viewport.region, point)) return;
  const reach = Reflect.get(event, "pointerType") === "touch" ? REACH.touch : REACH.mouse;
  const mark = gripsOf(lab.state, run.panel, viewport).findLast(
    ({ left, top }) =>
      Math.hypot(viewport.x(point.x) - left, viewport.y(point.y) - top) <
      Math.max(reach, REACH.mark),
  );
  const unit = span(viewport.region.x) / viewport.box.width;
  const solid = mark?.solid ?? solidAt(lab.state.scene.geometry, point, reach * unit);
  return solid === undefined ? undefined : { solid, turns: Boolean(mark?.turns) };
}

/**
 * Takes hold, if the gesture has not yet, and then moves the hand.
 * @param {Gesture} gesture
 * @param {LabContext} lab
 * @param {(hold: Hold) => Hold["way"]} wayOf
 */
async function move(gesture, lab, wayOf) {
  const { model, player } = lab;
  const take = async () => model.state && new Hold(lab, model.state, gesture.grip);
  // The lab shows any failure.
  gesture.hold ??= player.playAfter(take).catch(() => undefined);
  const hold = await gesture.hold;
  hold?.move(wayOf(hold));
}

/**
 * @param {Gesture} gesture
 * @param {LabContext} lab
 */
async function letGo(gesture, { model }) {
  if (gesture.isOver) return;
  gesture.isOver = true;
  const hold = await gesture.hold;
  if (hold) model.enqueue(() => hold.letGo()).catch(() => {});
  else if (model.steering === waiting) model.steering = undefined;
}

/**
 * @param {NonNullable<Gesture["pointer"]>} pointer
 * @param {Place} point
 * @returns {(hold: Hold) => Hold["way"]}
 */
const following =
  (pointer, point) =>
  ({ center: [x, y], way }) => {
    const { from, last, turns, isGone } = pointer;
    pointer.last = point;
    const origin = isGone ? { x, y } : from;
    if (!turns) return { x: point.x - origin.x, y: point.y - origin.y, angle: 0 };
    const turn = Math.atan2(point.y - y, point.x - x) - Math.atan2(last.y - y, last.x - x);
    const least = Math.atan2(Math.sin(turn), Math.cos(turn));
    return { x: 0, y: 0, angle: way.angle + (least * 180) / Math.PI };
  };

/**
 * Enter takes hold of each solid in turn, and then of none.
 * @param {KeyboardEvent} event
 * @param {PlotEvent} where
 * @param {LabContext} lab
 */
function byKey(event, { plot, run }, lab) {
  const { model, state } = lab;
  const latest = gestures.get(model);
  const held = latest?.grip.isKeyed && !latest.isOver ? latest : undefined;
  const arrow = ARROWS[event.key];
  if (!run || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (held && arrow && plot.viewport) {
    const shift = event.shiftKey ? 0 : KEY_STEP.shift * span(plot.viewport.region.x);
    const turn = event.shiftKey ? KEY_STEP.turn * (arrow[1] - arrow[0]) : 0;
    move(held, lab, ({ way: { x, y, angle } }) => ({
      x: x + shift * arrow[0],
      y: y + shift * arrow[1],
      angle: angle + turn,
    }));
  } else if (held && event.key === "Escape") letGo(held, lab);
  else if (event.key === "Enter" && hasHand(lab) && (!latest || latest.isOver || held)) {
    if (held) letGo(held, lab);
    const solid = run.bodies.findIndex(
      (_, i) => i > (held?.grip.solid ?? -1) && extentOf(state, run.panel, i),
    );
    if (solid >= 0) {
      const gesture = { grip: { solid, panel: run.panel, isKeyed: true } };
      gestures.set(model, gesture);
      plot.addEventListener("blur", () => letGo(gesture, lab), { once: true });
      // After the last solid has been let go.
      Promise.resolve(held?.hold).then(() => move(gesture, lab, ({ way }) => way));
    }
  } else return false;
  event.preventDefault();
  return true;
}

/** @type {import("../model/context.js").Tool} */
export function handTool(where, lab) {
  const { event, point, plot, run, closeUp } = where;
  const { model, state } = lab;
  if (!run || closeUp || !state.scene.canSteer) return false;
  if (event instanceof KeyboardEvent) return byKey(event, where, lab);
  const gesture = gestures.get(model);
  const pointer = gesture?.isOver ? undefined : gesture?.pointer;
  // Only this keeps a finger from scrolling the page, and it follows the finger's pointerdown.
  if (event.type === "touchstart" && pointer) event.preventDefault();
  // The click that ends a drag is part of it.
  if (event.type === "click") return Boolean(gesture?.pointer && gesture.hold);
  if (!point || !plot.viewport || !(event instanceof PointerEvent)) return false;

  if (gesture && pointer && event.type !== "pointerdown") {
    if (event.pointerId !== pointer.id) return true;
    const slip = Math.hypot(point.x - pointer.from.x, point.y - pointer.from.y);
    const isFar = slip * plot.viewport.box.width > REACH.still * span(plot.viewport.region.x);
    if (event.type !== "pointermove") letGo(gesture, lab);
    else if (gesture.hold || isFar) move(gesture, lab, following(pointer, point));
    plot.style.cursor = "grabbing";
    return event.type === "pointermove";
  }
  if (gesture && pointer && !event.isPrimary) {
    // A second finger makes a pinch, unless the solid is already on its way.
    if (gesture.hold) return true;
    letGo(gesture, lab);
    gestures.delete(model);
    return false;
  }

  const under = gripUnder(where, lab);
  if (under) plot.style.cursor = "grab";
  const isDown = event.type === "pointerdown";
  if (isDown) {
    if (gesture) letGo(gesture, lab);
    gestures.delete(model);
  }
  if (!under) return false;
  const grip = { solid: under.solid, panel: run.panel };
  if (!state.grip?.goal && state.grip?.solid !== grip.solid) model.showGrip(grip);
  if (!isDown || event.button !== 0 || !event.isPrimary) return false;
  const turns = under.turns || event.shiftKey;
  const { isGone } = extentOf(state, run.panel, grip.solid) ?? {};
  gestures.set(model, {
    grip,
    pointer: { id: event.pointerId, from: point, last: point, turns, isGone },
  });
  model.steering = waiting;
  plot.setPointerCapture(event.pointerId);
  // The zoom must know of each finger that comes and goes.
  return false;
}
