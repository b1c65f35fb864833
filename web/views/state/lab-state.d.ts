import type { Point } from "../../api/types.js";
import type { Frame, Scene } from "../../worker/protocol.js";
import type { Range } from "../common/ranges.js";
import type { Focus } from "./focus.js";
import type { View } from "./view.js";

/** The state of the drawing tools. */
export interface Sketch {
  tool: "move" | "circle" | "polygon" | "freehand";
  /** A solid's index. */
  selected?: number;
  /** Of an outline that is not closed yet. */
  points: Point[];
  /** Those that were taken back, in order. */
  undone?: Point[];
  /** How many edits Undo had when the points last changed. Later ones are undone first. */
  editsBefore?: number;
}

/** The solid that the reader has in hand, or last pointed at. */
export interface Grip {
  solid: number;
  panel: number;
  /** Where the hand wants its center, while it is held. */
  goal?: Point;
  /** Whether the keyboard holds it. */
  isKeyed?: boolean;
}

/** All that a lab is drawn from. It is replaced, never changed in place. */
export interface LabState {
  scene: Scene;
  frame: Frame;
  view: View;
  /** The scale that the panels share. */
  range: Range;
  focus: Focus | undefined;
  sketch?: Sketch;
  grip?: Grip;
  /** The progress at which the runs end, once they have been there. It is below 1 if they stop early. */
  end?: number;
  /** Whether the problem is no longer the one for which the view's theory was written. */
  outdatesTheory?: boolean;
}
