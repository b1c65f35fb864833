// A 2D lab: each run's field and the exact one, and close-ups of one cut cell.

import { plottedLabel } from "../common/labels.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { widen } from "../common/ranges.js";
import { coloringOf, colormapOf } from "../layers/coloring.js";
import { fieldColors } from "../layers/field-colors.js";
import { NEIGHBORHOOD_COLOR, offScaleRings, RING_COLOR, ring } from "../layers/field-layers.js";
import { BACKDROP } from "../overlays/backdrop-overlay.js";
import { raysIn, THEORY_LINE } from "../overlays/flow-overlay.js";
import { loupeOverlay } from "../overlays/loupe-overlay.js";
import { overlays } from "../overlays/overlays.js";
import { colorBar } from "../plot/colormap.js";
import { regionAround } from "../state/cells.js";
import { panelState } from "../state/panel-state.js";
import { isCentered } from "../state/shared-scale.js";
import { zoomedRegion } from "../state/zoom.js";
import { probeOf } from "./probe.js";

/** @import { LabState } from "../state/lab-state.js" */

/**
 * @param {LabState} state
 * @param {string} fill A color of the field.
 */
function legendOf(state, fill) {
  const { frame, view, focus } = state;
  const closeUp = [
    { label: "Close-up’s cell", swatch: lineSwatch({ color: RING_COLOR, width: 0, marker: 10 }) },
    { label: "Its neighborhood", swatch: areaSwatch({ fill, outline: NEIGHBORHOOD_COLOR }) },
  ];
  const backdrop = {
    label: "Initial data, stronger where higher",
    swatch: areaSwatch({ fill: BACKDROP.color, opacity: BACKDROP.opacity }),
  };
  return [
    ...(view.backdrop && frame.origin ? [backdrop] : []),
    ...(view.closeUp && focus ? closeUp.map((entry) => ({ ...entry, kind: "of-close-up" })) : []),
    ...raysIn(state).map(({ label, excuse }) => ({
      label: excuse ? `${label}: ${excuse}` : label,
      swatch: lineSwatch(THEORY_LINE),
    })),
  ];
}

/**
 * @param {LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {import("./composition.js").Composition}
 */
export function composeField(state, palette) {
  const { scene, frame, view, range } = state;
  const colors = colormapOf(view, palette);
  const scale = widen(range, 0.005);
  const label = plottedLabel(view);
  const clipped = isCentered(view) || view.field === "schlieren" || view.range !== undefined;

  /** @param {import("../../worker/protocol.js").RunFrame} run */
  const alarms = ({ summary: { divergence }, values, panel }) => {
    const { geometry } = scene.panels[panel];
    if (divergence) return [ring(geometry, divergence.cell, "Failed here")];
    // A lone run sets the scale, so nothing can leave it.
    return !clipped && frame.runs.length > 1 ? offScaleRings(geometry, values, scale) : [];
  };

  /**
   * @param {{values: Float64Array}} field
   * @param {import("../../worker/protocol.js").RunFrame} [run]
   */
  const panel = (field, run) => {
    const own = run ? panelState(state, run.panel) : state;
    const { geometry } = own.scene;
    const focus = view.closeUp ? own.focus : undefined;
    const name = run?.title ?? "Exact solution";
    const data = fieldColors(geometry, coloringOf(geometry, field, scale, colors));
    const layers = (/** @type {boolean} */ closeUp) => [
      ...data,
      ...overlays({ state: own, run, closeUp }),
      ...(run && !closeUp ? loupeOverlay(own, run, data) : []),
      ...(run ? alarms(run) : []),
    ];
    const probe = probeOf(own, field);
    return {
      run,
      whole: {
        ...probe,
        description: `${name}: ${label} over x and y`,
        region: zoomedRegion(geometry, view.zoom),
        labels: { x: "x", y: "y" },
        layers: layers(false),
        maxHeight: 900,
      },
      closeUp: focus && {
        ...probe,
        description: `${name}: the cells around one cut cell`,
        region: regionAround(geometry, focus.volume, 3, 2),
        layers: layers(true),
        maxHeight: 200,
      },
    };
  };

  return {
    panels: [
      ...frame.runs.map((run) => panel(run, run)),
      ...(frame.exact ? [panel({ values: frame.exact })] : []),
    ],
    legend: legendOf(state, colors.css(0.4, [0, 1])),
    colorBar: colorBar(label, scale, colors, clipped),
  };
}
