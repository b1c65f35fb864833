// A 1D lab: each run's profile, and a close-up of the small cell.

import { stabilizerOf } from "../../api/description.js";
import { plottedLabel } from "../common/labels.js";
import { areaSwatch, lineSwatch } from "../common/legend.js";
import { widen } from "../common/ranges.js";
import { colorOf } from "../common/theme.js";
import {
  cellFaces,
  cellPointer,
  cellValues,
  referenceCurve,
  shadedCells,
  valueLabels,
} from "../layers/line-layers.js";
import { overlays } from "../overlays/overlays.js";
import { cellsAround } from "../state/focus.js";
import { closeUpRange, isSigned } from "../state/shared-scale.js";
import { probeOf } from "./probe.js";

const NEIGHBORHOOD_OPACITY = 0.22;
const SMALL_CELL_OPACITY = 0.7;
const CLOSE_UP_REACH = 3;

/**
 * @param {import("../state/lab-state.js").LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {import("./composition.js").Composition}
 */
export function composeLine(state, palette) {
  const { scene, frame, view, range, focus } = state;
  const { geometry, neighborhoods } = scene;
  const [edges] = geometry.edges;
  const labels = { x: "x", y: plottedLabel(view) };
  const members = neighborhoods.flatMap((neighborhood) => neighborhood.members);
  const small = geometry.cut_cells.map((cut) => cut.volume);
  const mesh = [
    shadedCells(edges, members, NEIGHBORHOOD_OPACITY),
    cellFaces(edges),
    shadedCells(edges, small, SMALL_CELL_OPACITY),
  ];
  const near = focus && view.closeUp ? cellsAround(edges, focus.volume, CLOSE_UP_REACH) : undefined;
  const closeRegion = near && {
    x: near.range,
    y: closeUpRange(frame, near.cells, range, isSigned(view)),
  };
  const pair = focus?.members.filter((cell) => Math.abs(cell - focus.volume) <= 1).slice(0, 2);

  const panels = frame.runs.map((run) => {
    const name = stabilizerOf(run.stabilizer).label;
    // The exact solution belongs to the lab's time, which a diverged run has not reached.
    const behind = frame.exact && run.steps < frame.steps;
    const references = behind ? [] : [frame.exact ?? frame.initial];
    const layers = [
      ...mesh,
      ...references.map((values) => referenceCurve(edges, values)),
      cellValues(edges, run.values, colorOf(palette, run.stabilizer)),
    ];
    /** @type {import("../plot/viewport.js").Region} */
    const region = { x: [edges[0], edges[edges.length - 1]], y: widen(range, 0.12) };
    return {
      run,
      whole: {
        description: `${name}: ${labels.y} against x`,
        region,
        labels,
        layers: [...layers, ...overlays({ state, run, closeUp: false })],
        ...probeOf(state, run),
        aspect: 0.9,
        maxHeight: 420,
      },
      closeUp: closeRegion &&
        focus && {
          description: `${name}: the cells around the smallest one`,
          region: closeRegion,
          ...probeOf(state, run),
          layers: [
            ...layers,
            cellPointer(edges, focus.volume, palette.ink),
            valueLabels(edges, [run.values, ...references], pair ?? []),
            ...overlays({ state, run, closeUp: true }),
          ],
          aspect: 1.3,
          maxHeight: 300,
        },
    };
  });

  const fill = palette.neighborhood;
  const reference = {
    label: frame.exact || view.quantity === "error" ? "Exact solution" : "Initial data",
    swatch: lineSwatch({ color: palette.muted, width: 1, dash: [4, 3] }),
  };
  const cells = [
    { label: "Small cell", swatch: areaSwatch({ fill, opacity: SMALL_CELL_OPACITY }) },
    { label: "Its neighborhood", swatch: areaSwatch({ fill, opacity: NEIGHBORHOOD_OPACITY }) },
  ];
  return { panels, legend: [reference, ...(focus ? cells : [])] };
}
