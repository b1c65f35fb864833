// Numbers as a reader expects them in print.

/** @param {number | string} exponent */
function superscript(exponent) {
  return `${Number(exponent)}`.replace(/./g, (c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)]));
}

/**
 * Such as "−0.9056" or "1.284×10⁶". What is missing or not finite is a dash.
 * @param {number | null | undefined} value
 * @param {number} digits
 */
export function formatNumber(value, digits = 4) {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const sign = value < 0 ? "−" : "";
  if (size === 0 || (size >= 1e-3 && size < 1e4)) return sign + Number(size.toPrecision(digits));
  const [mantissa, exponent] = size.toExponential(digits - 1).split("e");
  const factor = Number(mantissa) === 1 ? "" : `${Number(mantissa)}×`;
  return `${sign}${factor}10${superscript(exponent)}`;
}

/**
 * The same, but a whole number such as a map's coordinate is written out where that is shorter.
 * @param {number} value
 * @param {number} digits
 */
export function formatCoordinate(value, digits) {
  const usual = formatNumber(value, digits);
  const plain = String(Number(value.toPrecision(digits))).replace("-", "−");
  return Math.abs(value) >= 1 && plain.length < usual.length - 1 ? plain : usual;
}
