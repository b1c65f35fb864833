// Which schemes a lab compares.
import { STABILIZER_LABELS } from "../../views/common/theme.js";

export const MAX_SCHEMES = 3;

/** The order in which an added panel picks its scheme. */
const CANDIDATES = ["srd", "um-srd", "um-srd-split", ...Object.keys(STABILIZER_LABELS)];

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
  return [...stabilizers, ...CANDIDATES.filter((name) => !stabilizers.includes(name)).slice(0, 1)];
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
