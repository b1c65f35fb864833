// A lab's pictures. line-composition.js and field-composition.js make them.
import type { SVGTemplateResult } from "lit";
import type { RunFrame } from "../../worker/protocol.js";
import type { Picture } from "../plot/plot.js";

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
