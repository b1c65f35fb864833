// A solid in the reader's hand. It turns the hand's moves into steering, and knows nothing of the DOM.
import { rounded, span } from "../../views/common/ranges.js";
import { freedomOf } from "../../views/overlays/grip-overlay.js";
import { extentOf } from "../../views/state/solids.js";
import { boundsOf } from "../../views/state/zoom.js";

/** @import { Action, Pose } from "../../api/types.js" */
/** @import { Grip, LabState } from "../../views/state/lab-state.js" */

/** The solid is sent at the speed that would take it to the hand in this time, so it goes as the hand does. */
const LAG_SECONDS = 0.08;
/** As a Mach or Froude number over the grid. Above it the steps would shrink, and nothing would look faster. */
const TOP_SPEED = 3;
/** The share of its tube that a piston leaves. Gas that is squeezed further heats until time stands still. */
const PISTON_MARGIN = 0.06;

export class Hold {
  #model;
  #player;
  #grip;
  /** Where the solid was when it was taken. */
  #from;
  #extent;
  /** Its runs, which a restart replaces. */
  #sessions;
  /** @type {Pose | undefined} Until the runs have been told. */
  #target;
  /** How far the hand has moved it and turned it, as far as it may go. */
  way = { x: 0, y: 0, angle: 0 };

  /**
   * Use it within the model's queue.
   * @param {Pick<import("./context.js").LabContext, "model" | "player">} lab
   * @param {LabState} state
   * @param {Grip} grip
   */
  constructor({ model, player }, state, grip) {
    this.#model = model;
    this.#player = player;
    this.#grip = grip;
    this.#sessions = model.runs.sessions;
    this.#from = state.frame.runs[grip.panel].bodies[grip.solid];
    this.#extent = extentOf(state, grip.panel, grip.solid) ?? { center: [0, 0], outer: 0 };
    model.steering = (now) => this.#steering(now);
    this.move(this.way);
  }

  get center() {
    return this.#extent.center;
  }

  /**
   * Its center goes no further out than the sides of the box.
   * @param {Pose} way From where it was taken.
   */
  move(way) {
    const { state } = this.#model;
    if (!state || this.#sessions !== this.#model.runs.sessions) return;
    const free = freedomOf(state, this.#grip.solid);
    const box = boundsOf(state.scene.geometry);
    const [x, y] = /** @type {const} */ (["x", "y"]).map((key, axis) => {
      const margin = free.length === 1 ? this.#extent.outer + PISTON_MARGIN * span(box[key]) : 0;
      const [least, most] = [box[key][0] + margin, box[key][1] - margin].map(
        (side) => side - this.center[axis],
      );
      const shift = Math.max(Math.min(0, least), Math.min(way[key], Math.max(0, most)));
      return free.includes(key) ? shift : 0;
    });
    const angle = free.includes("angle") ? way.angle : 0;
    this.way = { x, y, angle };
    const from = this.#from;
    // Short numbers make a short link. What the hand leaves alone must not move at all.
    /** @type {(start: number, change: number, scale: number) => number} */
    const moved = (start, change, scale) => (change ? rounded(start + change, scale) : start);
    this.#target = {
      x: moved(from.x, x, span(box.x)),
      y: moved(from.y, y, span(box.x)),
      angle: moved(from.angle, angle, 100),
    };
    this.#model.showGrip({ ...this.#grip, goal: [this.center[0] + x, this.center[1] + y] });
  }

  /** A solid that nothing else moves goes on to where the hand left it. Use it within the queue. */
  async letGo() {
    const model = this.#model;
    const { solid, panel } = this.#grip;
    model.steering = undefined;
    if (!model.state || this.#sessions !== model.runs.sessions) return;
    model.showGrip({ solid, panel });
    const { motion, body } = model.state.scene.problem.solids[solid];
    try {
      await model.act(motion || body ? { release: solid } : this.#steering(model.state));
    } finally {
      model.keepInputs();
    }
  }

  /**
   * @param {LabState} state
   * @returns {Action | undefined}
   */
  #steering({ frame }) {
    const target = this.#target;
    this.#target = undefined;
    if (!target || this.#sessions !== this.#model.runs.sessions) return undefined;
    const { solid, panel } = this.#grip;
    const { bodies, summary } = frame.runs[panel];
    const { x, y, angle, celerity } = bodies[solid];
    const arc = (Math.abs(target.angle - angle) * Math.PI * this.#extent.outer) / 180;
    const distance = Math.hypot(target.x - x, target.y - y) + arc;
    const time = Math.max(1, LAG_SECONDS * this.#player.reachedSpeed) * summary.time_step;
    const speed = Number(Math.min(distance / time, TOP_SPEED * celerity).toPrecision(2));
    return { steer: solid, ...target, ...(speed > 0 && { speed }) };
  }
}
