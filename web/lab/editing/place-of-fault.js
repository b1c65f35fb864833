// Where in a problem file's text a refusal points.

const TOKENS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|[{}[\],]/g;

/**
 * The start of the deepest value in the text that lies on the way to a key.
 * @param {string} text
 * @param {string} key Such as "solids[1].circle.radius".
 */
function placeOfKey(text, key) {
  const wanted = key.split(/[.[\]]+/).filter(Boolean);
  /** @type {(string | number | undefined)[]} Undefined while an object's next name is to come. */
  const path = [];
  let best = { depth: 0, place: /** @type {number | undefined} */ (undefined) };
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    const last = path.at(-1);
    if (token === "{" || token === "[") path.push(token === "[" ? 0 : undefined);
    else if (token === "}" || token === "]") path.pop();
    else if (token === ",") path[path.length - 1] = typeof last === "number" ? last + 1 : undefined;
    else if (token[0] === '"' && last === undefined) path[path.length - 1] = token.slice(1, -1);
    const isOnTheWay = path.every((part, i) => String(part) === wanted[i]);
    if (isOnTheWay && path.length > best.depth) best = { depth: path.length, place: index };
  }
  return best.place;
}

/**
 * @param {string} text
 * @param {import("../../worker/protocol.js").Failure} failure
 * @returns {number | undefined} An index into the text.
 */
export function placeOfFault(text, { key, message }) {
  const [, line, column] = message.match(/\bline (\d+), column (\d+)/)?.map(Number) ?? [];
  if (!line) return placeOfKey(text, key);
  const before = text.split("\n").slice(0, line - 1);
  return before.reduce((length, one) => length + one.length + 1, column - 1);
}
