// A 2D lab: each run's field and the exact one, and close-ups of the smallest cut cell.
import { colorBar, cssColorOf } from "./colormap.js";
import {
  boundsOf,
  cutCellOutlines,
  fieldColors,
  gridLines,
  NEIGHBORHOOD_COLOR,
  neighborhoodOutline,
  OFF_SCALE_COLOR,
  OUTLINE_COLOR,
  offScaleRings,
  walls,
} from "./field-layers.js";
import { cellsAround } from "./focus.js";
import { areaSwatch, lineSwatch } from "./legend.js";
import { widen } from "./ranges.js";
import { STABILIZER_LABELS } from "./theme.js";

const LABELS = { x: "x", y: "y" };

/**
 * @param {import("../api/types.js").Geometry} geometry
 * @param {number} volume
 */
function regionAround({ cell, cells, edges }, volume) {
  return {
    x: cellsAround(edges[0], cell[volume] % cells[0], 4).range,
    y: cellsAround(edges[1], Math.floor(cell[volume] / cells[0]), 2).range,
  };
}

/**
 * @param {import("./composition.js").Moment} moment
 * @param {import("./theme.js").Palette} palette
 * @returns {import("./composition.js").Composition}
 */
export function composeField({ scene: { geometry }, frame, range, focus }, palette) {
  const scale = widen(range, 0.005);
  const mesh = [gridLines(geometry), cutCellOutlines(geometry), walls(geometry)];

  /**
   * @param {string} name
   * @param {Float64Array} values
   */
  const pictures = (name, values) => {
    const layers = [
      ...fieldColors(geometry, values, scale),
      ...mesh,
      offScaleRings(geometry, values, scale),
    ];
    return {
      whole: {
        description: `${name}: ${frame.field} over x and y`,
        region: boundsOf(geometry),
        labels: LABELS,
        layers,
      },
      closeUp: focus && {
        description: `${name}: the cells round the smallest one`,
        region: regionAround(geometry, focus.volume),
        labels: LABELS,
        layers: [...layers, neighborhoodOutline(geometry, focus.members)],
      },
    };
  };

  const fill = cssColorOf(0.4, [0, 1]);
  const solid = { label: "Solid", swatch: areaSwatch({ fill: palette.solid }) };
  const cells = [
    { label: "Cut cell", swatch: areaSwatch({ fill, outline: OUTLINE_COLOR }) },
    {
      label: "The smallest one’s neighborhood",
      swatch: areaSwatch({ fill, outline: NEIGHBORHOOD_COLOR }),
    },
    {
      label: "Far off the scale",
      swatch: lineSwatch({ color: OFF_SCALE_COLOR, width: 0, marker: 9 }),
    },
  ];
  return {
    panels: [
      ...frame.runs.map((run) => ({
        run,
        ...pictures(STABILIZER_LABELS[run.stabilizer], run.values),
      })),
      ...(frame.exact ? [pictures("Exact solution", frame.exact)] : []),
    ],
    legend: focus ? [solid, ...cells] : [],
    colorBar: colorBar(frame.field, scale),
  };
}
