/** Input that cannot be used. The message reads "key: reason". */
export class InputError extends Error {
  /**
   * @param {string} key The path of the offending value, such as "scheme.cfl". May be empty.
   * @param {string} reason
   */
  constructor(key, reason) {
    super(key ? `${key}: ${reason}` : reason);
    this.name = "InputError";
    this.key = key;
    this.reason = reason;
  }
}

/**
 * Guards a conversion to a C++ integer, which would silently round or wrap.
 * @param {string} key
 * @param {number} value
 */
export function checkWhole(key, value, limit = 2 ** 31 - 1) {
  if (Number.isInteger(value) && value >= 0 && value <= limit) return value;
  throw new InputError(key, `must be a whole number from 0 to ${limit}, not ${String(value)}`);
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function checkText(key, value) {
  if (typeof value === "string") return value;
  throw new InputError(key, `must be a string, not ${String(value)}`);
}
