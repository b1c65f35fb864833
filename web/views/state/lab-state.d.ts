// What a lab draws at one moment. line-composition.js and field-composition.js make it.
import type { SVGTemplateResult } from "lit";
import type { Frame, RunFrame, Scene } from "../../worker/protocol.js";
import type { Range } from "../common/ranges.js";
import type { Sketch } from "../overlays/handles-overlay.js";
import type { Picture } from "../plot/plot.js";
import type { Focus } from "./focus.js";
import type { View } from "./view.js";

export interface LabState {
  scene: Scene;
  frame: Frame;
  view: View;
  /** The scale that the panels share. */
  range: Range;
  focus: Focus | undefined;
  sketch?: Sketch;
}

export interface PanelPictures {
  /** Unset for the exact solution. */
  run?: RunFrame;
  whole: Picture;
  closeUp?: Picture;
}

export interface Composition {
  panels: PanelPictures[];
  legend: { label: string; swatch: SVGTemplateResult }[];
  colorBar?: Picture;
}
