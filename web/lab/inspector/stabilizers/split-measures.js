// The way to the split blend's m and d, whose norms take in all the variables.
import { MOST_MEMBERS } from "./explanation.js";
import {
  difference,
  fraction,
  least,
  number,
  power,
  product,
  root,
  sum,
  worked,
  worth,
} from "./terms.js";

/** @import { Stage } from "../../../worker/lab-inspection.js" */
/** @import { Averaged } from "./explanation.js" */
/** @import { Term } from "./terms.js" */

/** @type {(values: Term[], stage: Stage) => Term} */
const norm = (values, { conversions }) =>
  root(sum(...values.map((value, c) => power(c > 0 ? product(conversions[c], value) : value, 2))));

/** A term's arithmetic, unless its squares are too small for a double. @type {typeof worked} */
const workedNorm = (term, result = worth(term)) =>
  result > 1e-150 ? worked(term, result) : number(result);

/** The lines that lead to m. @param {Averaged} of @param {Stage} stage */
export function linesForChange(of, stage) {
  const { members, update, update_norm, aligned_change } = of;
  const H = of.relaxation.map((r, at) => update[at % update.length] + r);
  /** @type {(termAt: (at: number) => Term) => Term} */
  const total = (termAt) =>
    sum(
      ...stage.conversions.map((factor, c) => {
        const overMembers = sum(...members.map((_, k) => termAt(k * update.length + c)));
        return c > 0 ? product(power(factor, 2), overMembers) : overMembers;
      }),
    );
  const inner = total((at) => product(H[at], of.averaged_change[at]));
  const size = root(total((at) => power(H[at], 2)));
  /** @type {(term: Term) => string} */
  const shown = (term) =>
    members.length > MOST_MEMBERS
      ? `${number(worth(term))}, over ${members.length} cells`
      : worked(term);
  const along =
    aligned_change > 0 && worth(inner) > 1e-300
      ? [
          `‖H‖ = ${shown(size)}`,
          `L along H = ${worked(fraction(worth(inner), worth(size)), aligned_change)}`,
        ]
      : [`L along H = ${number(aligned_change)}`];
  const [, slowness] = stage.conversions;
  const speed = `One over the fastest wave speed is ${number(slowness)}. It multiplies each momentum`;
  const hasEnergy = stage.conversions.length > 2 && stage.conversions.at(-1) !== slowness;
  return [
    ...(slowness ? [`${speed}${hasEnergy ? ", and its square the energy" : ""}.`] : []),
    `‖Q[ΔU]‖ = ${workedNorm(norm(update, stage), update_norm)}`,
    `⟨H, L⟩ = ${shown(inner)}`,
    ...along,
    `m = ${worked(fraction(least(update_norm, aligned_change), stage.cfl), of.change)}`,
  ];
}

/** The largest of the candidates for d, worked out. @param {Averaged} of @param {Stage} stage */
export function lineForSpread(of, stage) {
  const { members, state } = of;
  /** @type {(termOf: (k: number) => Term) => {cell: number, term: Term}} */
  const largest = (termOf) =>
    members
      .map((cell, k) => ({ cell, term: termOf(k) }))
      .reduce((a, b) => (worth(b.term) > worth(a.term) ? b : a));
  const soon = largest((k) => {
    const r = state.map((_, c) => of.relaxation[k * state.length + c]);
    return fraction(norm(r, stage), stage.cfl);
  });
  const now = largest((k) => {
    const offsets = state.map((mean, c) => {
      const bed = of.bed_terms[k * state.length + c];
      return difference(bed === 0 ? mean : sum(mean, bed), stage.cells[members[k]].before[c]);
    });
    return norm(offsets, stage);
  });
  // The offsets lose digits here that the core keeps, so its d tells which is the larger.
  const [{ cell, term }, tense] =
    worth(soon.term) >= of.spread * (1 - 1e-9) && of.spread > 0
      ? [soon, "is about to be"]
      : [now, "is"];
  return `d = how far cell ${cell} ${tense} from the mean = ${workedNorm(term, of.spread)}`;
}
