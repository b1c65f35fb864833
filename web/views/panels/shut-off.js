// The blend s against the update: the paper's curve, and that of each formula that a panel runs.
import { stabilizerOf } from "../../api/description.js";
import { UPDATE_DECADES } from "../../worker/blend-curves.js";
import { formatNumber } from "../common/format.js";
import { lineSwatch } from "../common/legend.js";
import { colorOf } from "../common/theme.js";
import { stroke } from "../plot/drawing.js";

/** @typedef {{label: string, values: number[], color: string, width?: number, dash?: number[]}} Curve */

/**
 * @param {import("../state/lab-state.js").LabState} state
 * @param {import("../common/theme.js").Palette} palette
 * @returns {import("./diagrams.js").Diagram}
 */
export function shutOffDiagram({ scene: { panels, blendCurves } }, palette) {
  const users = panels.filter(({ stabilizer }) => stabilizerOf(stabilizer).uses_eta);
  /** @type {Curve[]} */
  const typed = (users.length > 0 ? users : panels.slice(0, 1)).flatMap(
    ({ problem, role, blendCurves: { own } }) =>
      own
        ? {
            label: `s = ${problem.scheme.blend}`,
            values: own,
            color: colorOf(palette, role),
            width: 2.5,
          }
        : [],
  );
  const values = blendCurves.paper;
  const paper =
    typed.length > 0
      ? { label: "The paper’s blend", values, color: palette.ink, width: 1.25 }
      : { label: "UM-SRD", values, color: palette["um-srd"], width: 2.5 };
  /** @type {(label: string, s: number, color: string) => Curve} */
  const level = (label, s, color) => ({ label, values: values.map(() => s), color, dash: [4, 3] });
  const [base, srd] = [
    level("Base scheme, s = 0", 0, palette.none),
    level("SRD, s = 1", 1, palette.srd),
  ];
  /** @type {(curve: Curve) => import("../plot/plot.js").Layer} */
  const layerOf =
    ({ values, color, width, dash = [] }) =>
    ({ context, viewport }) => {
      for (const [i, s] of values.entries())
        context.lineTo(viewport.x(UPDATE_DECADES[i]), viewport.y(s));
      context.setLineDash(dash);
      stroke(context, color, width);
    };
  const blends = [paper, ...typed];
  const halfway = (/** @type {Curve} */ { values }) => {
    const first = values.findIndex((s) => s >= 0.5);
    const update = formatNumber(10 ** UPDATE_DECADES[first], 1);
    return first < 0 ? "never" : first === 0 ? `below ${update}` : update;
  };
  /** @type {(text: (curve: Curve) => string) => string} In the order of the legend. */
  const each = (text) => blends.map(text).join(", ");
  return {
    picture: {
      description: "The blend s against the largest update",
      region: { x: [UPDATE_DECADES[0], UPDATE_DECADES[values.length - 1]], y: [-0.05, 1.05] },
      labels: { x: "largest update in the neighborhood", y: "blend s", decades: true },
      layers: [base, srd, ...typed, paper].map(layerOf),
      probe: ({ x }) => {
        const i = UPDATE_DECADES.findIndex((decade) => decade >= x);
        const update = formatNumber(10 ** UPDATE_DECADES[i], 2);
        return `s = ${each(({ values }) => formatNumber(values[i], 3))} at ${update}`;
      },
      aspect: 0.6,
    },
    facts: [
      ["s passes ½ at", each(halfway)],
      ["Largest s", each(({ values }) => formatNumber(Math.max(...values), 6))],
    ],
    legend: [base, ...blends, srd].map((one) => ({ label: one.label, swatch: lineSwatch(one) })),
  };
}
