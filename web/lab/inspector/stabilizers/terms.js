// Arithmetic that is shown to a reader, in the markup of ../math.js. A formula is built once, so
// that it can be both printed and worked out. It gets as many digits as a reader needs to check it.
import { formatNumber } from "../../../views/common/format.js";

/**
 * A formula with its numbers rounded. `binding` is how tightly its text holds together, and `size`
 * is what its value would be if no terms cancelled.
 * @typedef {{text: string, value: number, size: number, binding: number}} Rounded
 */
/** @typedef {number | ((digits: number) => Rounded)} Term */

const [SUM, PRODUCT, WHOLE] = [0, 1, 2];
const [FEWEST_DIGITS, ALL_DIGITS] = [5, 17];
/** A check gives about four digits of a result, unless rounding in the core has left fewer. */
const AGREEMENT = { ofResult: 2e-4, ofSize: 2e-15 };
const ONLY_ROUNDING = 1e-13;

export const number = (/** @type {number | undefined} */ value) =>
  formatNumber(value, FEWEST_DIGITS);

/** @type {(term: Term, digits: number) => Rounded} */
function round(term, digits) {
  if (typeof term !== "number") return term(digits);
  const value = Number(term.toPrecision(digits));
  const text = formatNumber(term, digits);
  // A power of ten is a product.
  const binding = value < 0 ? SUM : /^[\d.]+$/.test(text) ? WHOLE : PRODUCT;
  return { text, value, size: Math.abs(value), binding };
}

/** @type {(part: Rounded, least: number) => string} */
const bracketed = ({ text, binding }, least) => (binding < least ? `(${text})` : text);

/** @type {(terms: Term[], join: (parts: Rounded[]) => Rounded) => Term} */
const joined = (terms, join) => (digits) => join(terms.map((term) => round(term, digits)));

/** @type {(a: Term, sign: 1 | -1, b: Term) => Term} */
const added = (first, sign, second) =>
  joined([first, second], ([a, b]) => ({
    text: `${a.text} ${sign > 0 ? "+" : "−"} ${bracketed(b, PRODUCT)}`,
    value: a.value + sign * b.value,
    size: a.size + b.size,
    binding: SUM,
  }));

/** @type {(...terms: Term[]) => Term} */
export const sum = (...terms) => terms.reduce((a, b) => added(a, 1, b));

/** @type {(a: Term, b: Term) => Term} */
export const difference = (a, b) => added(a, -1, b);

/** @type {(...terms: Term[]) => Term} */
export const product = (...terms) =>
  joined(terms, (parts) => ({
    text: parts.map((part) => bracketed(part, PRODUCT)).join(" · "),
    value: parts.reduce((total, { value }) => total * value, 1),
    size: parts.reduce((total, { size }) => total * size, 1),
    binding: PRODUCT,
  }));

/** @type {(term: Term) => Term} */
export const negative = (term) =>
  joined([term], ([a]) => ({
    ...a,
    text: `− ${bracketed(a, PRODUCT)}`,
    value: -a.value,
    binding: SUM,
  }));

/** @type {(above: Term, below: Term) => Term} Neither may hold another fraction. */
export const fraction = (above, below) =>
  joined([above, below], ([a, b]) => ({
    text: `[[${a.text}|${b.text}]]`,
    value: a.value / b.value,
    size: a.size / Math.abs(b.value),
    binding: PRODUCT,
  }));

/** @type {(base: Term, exponent: number) => Term} */
export const power = (base, exponent) =>
  joined([base], ([a]) => ({
    text: `${bracketed(a, WHOLE)}^{${exponent}}`,
    value: a.value ** exponent,
    size: a.size ** exponent,
    binding: PRODUCT,
  }));

/** @type {(term: Term) => Term} */
export const root = (term) =>
  joined([term], ([a]) => ({
    text: `√(${a.text})`,
    value: Math.sqrt(a.value),
    size: Math.sqrt(a.size),
    binding: WHOLE,
  }));

/** @type {(a: Term, b: Term) => Term} */
export const least = (first, second) =>
  joined([first, second], ([a, b]) => ({
    ...(a.value < b.value ? a : b),
    text: `min(${a.text}, ${b.text})`,
    binding: WHOLE,
  }));

/** For a value on the way to a result, which the core does not keep. @param {Term} term */
export const worth = (term) => round(term, ALL_DIGITS).value;

/**
 * "formula = result", with the fewest digits at which that is true.
 * @param {Term} term
 * @param {number} result The core's.
 */
export function worked(term, result = worth(term)) {
  const miss = (/** @type {number} */ digits) => Math.abs(round(term, digits).value - result);
  const allowed = Math.max(
    AGREEMENT.ofResult * Math.abs(result),
    AGREEMENT.ofSize * round(term, ALL_DIGITS).size,
    2 * miss(ALL_DIGITS),
  );
  let digits = FEWEST_DIGITS;
  while (digits < ALL_DIGITS && miss(digits) > allowed) digits++;
  // No digits would show where so faint a remainder of much larger numbers comes from.
  if (digits > FEWEST_DIGITS && Math.abs(result) < ONLY_ROUNDING * round(term, ALL_DIGITS).size) {
    return `${number(result)}, which is only rounding`;
  }
  return `${round(term, digits).text} =\u00a0${number(result)}`;
}
