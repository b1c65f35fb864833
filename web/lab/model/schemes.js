// Which schemes a lab compares.
import { STABILIZER_NAMES } from "../../api/description.js";

export const MAX_SCHEMES = 3;

/** An added panel takes the first of these that is not shown, or else any other. */
const PREFERRED = ["srd", "um-srd", "um-srd-split"];

/** Every stabilizer, in the order of a panel's menu. */
export const MENU = [...new Set(["none", ...PREFERRED, ...STABILIZER_NAMES])];

/**
 * Starts the run again with other schemes.
 * @param {import("./lab-model.js").LabModel} model
 * @param {(stabilizers: string[]) => string[]} revise Called in turn, so quick changes all count.
 */
export function reviseSchemes(model, revise) {
  return model.load((setup) => ({
    ...setup,
    stabilizers: model.state && revise(model.state.scene.stabilizers),
  }));
}

/** @param {string[]} stabilizers */
export function withAnother(stabilizers) {
  if (stabilizers.length >= MAX_SCHEMES) return stabilizers;
  const unused = [...PREFERRED, ...MENU].filter((name) => !stabilizers.includes(name));
  return [...stabilizers, unused[0]];
}

/**
 * @param {string[]} stabilizers
 * @param {string} removed
 * @param {number} index Where it was when the reader chose it.
 */
export function without(stabilizers, removed, index) {
  if (stabilizers.length === 1) return stabilizers;
  const place = stabilizers[index] === removed ? index : stabilizers.indexOf(removed);
  return stabilizers.filter((_, i) => i !== place);
}
