// What a lab shows of its runs. It is plain JSON, so that it can be saved and shared.
import * as v from "valibot";

const name = v.pipe(v.string(), v.maxLength(256));
const names = v.pipe(v.array(name), v.maxLength(256));
const finite = v.pipe(v.number(), v.finite());
const notList = v.custom((value) => !Array.isArray(value));
const point = v.strictTuple([finite, finite]);
const index = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));
const expression = v.pipe(v.string(), v.maxLength(10_000));
const flag = v.optional(v.boolean());

/** The keys of a view, as a link holds them. */
export const VIEW_SCHEMA = v.object({
  field: name,
  /** The field, less nothing, its initial data or the exact solution. */
  quantity: v.picklist(["value", "change", "error"]),
  /** By field, a level from which its value is measured. */
  levels: v.optional(v.pipe(notList, v.record(v.string(), finite))),
  /** Whether a change in 2D is tinted with the initial data. */
  backdrop: flag,
  closeUp: v.boolean(),
  /** The close-up is of the cut cell nearest to this point. */
  focus: v.optional(point),
  /** In 2D, a loupe magnifies the wall that starts nearest to this point. */
  loupe: v.optional(point),
  /** Whether each run is also shown less that of the `reference` scheme. */
  difference: flag,
  reference: v.optional(name),
  /** In 1D: whether the runs share one plot, and whether each has an x-t diagram. */
  overlay: flag,
  spaceTime: flag,
  /** The live plots shown, by default all, and whether their axes are logarithmic. */
  plots: v.optional(names),
  logarithmic: flag,
  study: v.optional(v.picklist(["convergence", "stability"])),
  /** In 2D. Unset for the whole domain. */
  zoom: v.optional(v.object({ center: point, factor: v.pipe(finite, v.minValue(1)) })),
  showGrid: v.boolean(),
  showCutCells: v.boolean(),
  showNeighborhoods: flag,
  showBlend: flag,
  showContours: flag,
  showStreamlines: flag,
  /** Straight lines that theory predicts, each from a point at an angle. All are expressions. Where a line has no value, the legend says `otherwise`. */
  theory: v.optional(
    v.pipe(
      v.array(
        v.object({
          label: name,
          x: expression,
          y: expression,
          angle: expression,
          otherwise: v.optional(name),
        }),
      ),
      v.maxLength(16),
    ),
  ),
  showTheory: flag,
  /** The ends of the line along which the field is plotted. */
  line: v.optional(v.strictTuple([point, point])),
  /** The scale is fixed at `range`, or else it may `follow` the present step alone. */
  range: v.optional(
    v.pipe(
      point,
      v.check(([low, high]) => low < high),
    ),
  ),
  follow: flag,
  /** Whether solids and small cells can be dragged while the section `edit` is folded. */
  handles: flag,
  /** Shown in place of the runs. */
  diagram: v.optional(v.picklist(["cut-cells", "neighborhoods", "shut-off"])),
  /** Whether those of each panel's step are shown in place of the runs, and the s that they are for. */
  eigenvalues: flag,
  frozenBlend: v.optional(v.pipe(finite, v.minValue(0), v.maxValue(1))),
  /** What is inspected: by default the close-up's volume, the last run and the first component. */
  cell: index,
  /** Where that cell is, if it was chosen after a solid had moved, which numbers the cells anew. */
  place: v.optional(point),
  panel: index,
  component: index,
  /** The problem's named parameters that have a control under the pictures. */
  parameters: names,
  /** Steps a second. JSON has no infinite number. */
  speed: v.optional(v.union([v.pipe(finite, v.gtValue(0)), v.literal("Infinity")])),
  /** In a link: whether the problem has been changed since its description was written. */
  edited: flag,
  /** The ids of those that are unfolded. */
  sections: names,
});

/**
 * `hovered` stands in for the inspected cell and panel while a pointer is there, and
 * `embedsFigure` is the layout chosen for embedding. With `placesGauge`, the next click places one.
 * None of these is shared.
 * @typedef {v.InferOutput<typeof VIEW_SCHEMA>
 *   & {hovered?: {cell: number, panel: number, place?: [number, number]}, embedsFigure?: boolean,
 *   placesGauge?: boolean}} View
 */

/** @type {View} An empty field stands for the equation's first. */
export const DEFAULT_VIEW = {
  field: "",
  quantity: "value",
  closeUp: true,
  showGrid: true,
  showCutCells: true,
  parameters: [],
  sections: [],
};

/** The keys that change what frames carry. The others need no word with the engine. */
export const PLOTTED_KEYS = [
  "field",
  "quantity",
  "levels",
  "showBlend",
  "showStreamlines",
  "theory",
  "diagram",
  "spaceTime",
  "eigenvalues",
  "frozenBlend",
];
