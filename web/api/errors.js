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

/**
 * As JSON.stringify, which would turn NaN and infinity into null, and so into a key's default.
 * @param {object} problem
 */
export function stringify(problem) {
  /** @type {Map<unknown, string>} */
  const paths = new Map();
  return JSON.stringify(problem, function (key, value) {
    const parent = paths.get(this);
    const path = Array.isArray(this) ? `${parent}[${key}]` : parent ? `${parent}.${key}` : key;
    if (typeof value === "object") paths.set(value, path);
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw new InputError(path, `must be finite, not ${value}`);
    }
    return value;
  });
}

/**
 * @param {string} key
 * @param {unknown} values
 * @returns {number[]}
 */
export function checkNumbers(key, values) {
  const isList = Array.isArray(values) || ArrayBuffer.isView(values);
  if (!isList) throw new InputError(key, "must be an array of numbers");
  return Array.from(/** @type {ArrayLike<number>} */ (values), (value, index) => {
    if (Number.isFinite(value)) return value;
    throw new InputError(`${key}[${index}]`, `must be a number, not ${String(value)}`);
  });
}
