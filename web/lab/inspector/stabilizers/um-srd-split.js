import { averageOf, placeIn, workedAverage } from "./explanation.js";
import { lineForSpread, linesForChange } from "./split-measures.js";
import {
  difference,
  fraction,
  least,
  number,
  power,
  product,
  sum,
  worked,
  worth,
} from "./terms.js";

/** @import { ProblemJson } from "../../../api/types.js" */

const OVERRIDDEN =
  "The blend is set aside at a shore, or where it would give a state that is not physical. The members share their total anew.";

/**
 * What SRD's change has beside the averages: each a name, and its list in the record.
 * @param {ProblemJson} problem
 * @returns {[string, "slope_terms" | "bed_terms"][]}
 */
const extrasOf = ({ scheme, equation }) => [
  ...(scheme.order === 2
    ? /** @type {[string, "slope_terms"][]} */ ([["slope", "slope_terms"]])
    : []),
  ...(equation.bed ? /** @type {[string, "bed_terms"][]} */ ([["bed", "bed_terms"]]) : []),
];

/** @type {import("./explanation.js").Explanation} */
export const umSrdSplit = {
  formulas: (problem) => ({
    indicator: [
      "m = [[min(‖Q_{j}[ΔU]‖, L along H)|CFL]], with Q, r, H and L as defined below",
      "L along H = [[max(0, ⟨H, L⟩)|‖H‖]], with sums over all the members",
      `d = the largest ‖Q_{j}[U]${problem.equation.bed ? " + bed term" : ""} − U_{i}‖ or [[‖r_{i}‖|CFL]] of any member`,
      "Each norm takes in all the variables, with factors that give them the units of the first.",
      "s_{j} = min(1, ([[m|10 τ d]])^{2p}), raised as far as the local bounds need",
    ],
    average: [averageOf("U"), averageOf("ΔU")],
    blend: [
      "r_{i} = κ_{i} (ΔU_{i} − Q_{j}[ΔU]) − Q_{j}[κ (ΔU − Q_{j}[ΔU])]",
      "H_{i} = Q_{j}[ΔU] + r_{i}",
      `L_{i} = Q_{j}[U] + Q_{j}[ΔU]${extrasOf(problem)
        .map(([name]) => ` + ${name} term`)
        .join("")} − U_{i}`,
      "U^{new}_{i} = Σ w_{ij} (U_{i} + H_{i} + s_{j} (L_{i} − H_{i}) + spill)",
    ],
  }),

  indicator(of, { scene, stage, component }) {
    const { owner, change, spread } = of;
    const { tau, p } = scene.problem.scheme;
    const s = of.s_by_component[component];
    const measures = [...linesForChange(of, stage), lineForSpread(of, stage)];
    const formula = least(1, power(fraction(change, product(10, tau, spread)), 2 * p));
    const plain = spread > 0 ? worth(formula) : NaN;
    if (s === 0 && plain !== 0) {
      return [...measures, `There is nothing to flatten, so s_{${owner}} = 0`];
    }
    if (s <= plain * (1 + 1e-9)) return [...measures, `s_{${owner}} = ${worked(formula, s)}`];
    const raised = of.is_overridden
      ? "The blend is set aside"
      : component > 0 && s === of.s_by_component[0]
        ? "It is raised to that of the first variable"
        : "It is raised until the small members stay within the values around them";
    const unraised = spread > 0 ? [worked(formula)] : [];
    return [...measures, ...unraised, `${raised}: s_{${owner}} = ${number(s)}`];
  },

  averages: [
    ["U", "before", "state"],
    ["ΔU", "update", "update"],
  ],

  share(from, step) {
    if (from.is_overridden) return { lines: [OVERRIDDEN] };
    const { scene, stage, cell, component: c } = step;
    const at = placeIn(from, step);
    const [mean, r, L] = [from.update[c], from.relaxation[at], from.averaged_change[at]];
    /** @type {Parameters<typeof workedAverage>[2]} */
    const own = ({ update }, k) => product(from.stable_shares[k], difference(update[c], mean));
    const common = workedAverage(from, stage, own);
    const extras = extrasOf(scene.problem).map(([, list]) => from[list][at]);
    const H = mean + r;
    return {
      lines: [
        `Q_{${from.owner}}[κ (ΔU − Q[ΔU])] = ${common.text}`,
        `r = ${worked(difference(own(cell, from.members.indexOf(cell.volume)), common.value), r)}`,
        `H = ${worked(sum(mean, r))}`,
        `L = ${worked(difference(sum(from.state[c], mean, ...extras), cell.before[c]), L)}`,
      ],
      term: sum(cell.before[c], H, product(from.s_by_component[c], difference(L, H))),
    };
  },
};
