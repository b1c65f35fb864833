// A 2D lab: each run's field and the exact one, and close-ups of the smallest cut cell.

import { stabilizerOf } from "../../api/description.js";
import { plottedLabel } from "../common/labels.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { widen } from "../common/ranges.js";
import { fieldColors, isCostly } from "../layers/field-colors.js";
import {
  NEIGHBORHOOD_COLOR,
  OFF_SCALE_COLOR,
  OUTLINE_COLOR,
  offScaleRings,
} from "../layers/field-layers.js";
import { BACKDROP } from "../overlays/backdrop-overlay.js";
import { overlays } from "../overlays/overlays.js";
import { colorBar, divergingColors, VIRIDIS } from "../plot/colormap.js";
import { regionAround } from "../state/cells.js";
import { isSigned } from "../state/shared-scale.js";
import { zoomedRegion } from "../state/zoom.js";

const LABELS = { x: "x", y: "y" };

/**
 * @param {import("../state/lab-state.js").LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {import("./composition.js").Composition}
 */
export function composeField(state, palette) {
  const { scene, frame, view, range } = state;
  const { geometry } = scene;
  const focus = view.closeUp ? state.focus : undefined;
  const signed = isSigned(view);
  const colors = signed ? divergingColors(palette) : VIRIDIS;
  const scale = widen(range, 0.005);
  const label = plottedLabel(view);
  // A lone run sets the scale, so nothing can leave it.
  const ringed = !signed && frame.runs.length > 1;

  /**
   * @param {Float64Array} values
   * @param {import("../../worker/protocol.js").RunFrame} [run]
   */
  const panel = (values, run) => {
    const name = run ? stabilizerOf(run.stabilizer).label : "Exact solution";
    const data = fieldColors(geometry, values, scale, colors);
    const layers = (/** @type {boolean} */ closeUp) => [
      ...data,
      ...overlays({ state, run, closeUp }),
      ...(ringed ? [offScaleRings(geometry, values, scale, run?.summary.divergence?.cell)] : []),
    ];
    return {
      run,
      whole: {
        description: `${name}: ${label} over x and y`,
        region: zoomedRegion(geometry, view.zoom),
        labels: LABELS,
        layers: layers(false),
        maxHeight: 900,
        costly: isCostly(geometry),
      },
      closeUp: focus && {
        description: `${name}: the cells round one cut cell`,
        region: regionAround(geometry, focus.volume, 4, 2),
        labels: LABELS,
        layers: layers(true),
        maxHeight: 240,
        costly: isCostly(geometry),
      },
    };
  };

  const fill = colors.css(0.4, [0, 1]);
  const solid = { label: "Solid", swatch: areaSwatch({ fill: palette.solid }) };
  const cells = [
    { label: "Cut cell", swatch: areaSwatch({ fill, outline: OUTLINE_COLOR }) },
    { label: "Close-up’s neighborhood", swatch: areaSwatch({ fill, outline: NEIGHBORHOOD_COLOR }) },
  ];
  const ring = {
    label: "Diverged, or far off the scale",
    swatch: lineSwatch({ color: OFF_SCALE_COLOR, width: 0, marker: 9 }),
  };
  const backdrop = {
    label: "Initial data, stronger where higher",
    swatch: areaSwatch({ fill: BACKDROP.color, opacity: BACKDROP.opacity }),
  };
  const keys = [
    ...(state.focus ? [solid] : []),
    ...(view.backdrop && frame.origin ? [backdrop] : []),
    ...(focus ? cells : []),
    ...(state.focus && ringed ? [ring] : []),
  ];
  return {
    panels: [
      ...frame.runs.map((run) => panel(run.values, run)),
      ...(frame.exact ? [panel(frame.exact)] : []),
    ],
    legend: keys,
    colorBar: colorBar(signed ? `${label} (clipped to this range)` : label, scale, colors),
  };
}
