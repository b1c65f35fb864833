import { formatNumber } from "../common/format.js";

/** A label with more significant digits than this is written as an offset, where that is shorter. */
const MOST_DIGITS = 7;

/**
 * Labels that tell evenly spaced ticks apart, however close they are: "2", "2+5×10⁻¹²" and so on.
 * @param {number[]} marks
 */
export function tickLabels(marks) {
  const step = Math.abs(marks[1] - marks[0]);
  const middle = marks[marks.length >> 1];
  const digits = Math.ceil(Math.log10(Math.abs(middle) / step)) + 1;
  // Numbers that share their first digits, as on a map, are shortest when written out.
  if (digits > 3 && digits <= MOST_DIGITS && step >= 1 && Math.abs(middle) < 1e7)
    return marks.map((mark) => String(mark).replace("-", "−"));
  if (!(digits > MOST_DIGITS)) return marks.map((mark) => formatNumber(mark, MOST_DIGITS + 1));
  const base = Number(middle.toPrecision(4));
  if (Math.abs(middle - base) > 100 * step) {
    return marks.map((mark) => formatNumber(mark, Math.min(digits, 17)));
  }
  const unit = Number(step.toPrecision(1));
  return marks.map((mark) => {
    const offset = unit * Math.round((mark - base) / unit);
    return formatNumber(base) + (offset > 0 ? "+" : "") + (offset ? formatNumber(offset, 3) : "");
  });
}
