import assert from "node:assert/strict";

/** Reads printed arithmetic as a calculator would. Anything with a word or symbol gives undefined. */
function calculate(printed) {
  const digitOf = (character) => (character === "⁻" ? "-" : "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(character));
  const code = printed
    .replace(/(?:([\d.]+)×)?10([⁻⁰¹²³⁴-⁹]+)/g, (_, mantissa = 1, exponent) => {
      return `${mantissa}e${[...exponent].map(digitOf).join("")}`;
    })
    .replace(/\[\[(.*?)\|(.*?)\]\]/g, "(($1)/($2))")
    .replace(/\^\{([\d.]+)\}/g, "**$1")
    .replaceAll("√", "root")
    .replaceAll("·", "*")
    .replaceAll("−", "-");
  if (!/^([\d.e\s()+*/,-]|min|root)+$/.test(code)) return undefined;
  const evaluate = (text) => new Function("min", "root", `return ${text}`)(Math.min, Math.sqrt);
  return { value: evaluate(code), size: evaluate(code.replace(/(?<!e)-/g, "+")) };
}

/** Checks the line, and says whether it held a formula. */
export function check(line, rounding, where) {
  const sides = line
    .replace(/^From .*?:/, "")
    .split("=")
    .slice(-2)
    .map(calculate);
  if (sides.length < 2 || sides.includes(undefined)) {
    assert.doesNotMatch(line, /·|\[\[|…/, `${where}: this cannot be worked out`);
    return false;
  }
  const [formula, result] = sides;
  const allowed = 3e-4 * Math.abs(result.value) + 1e-14 * formula.size + rounding;
  assert.ok(
    Math.abs(formula.value - result.value) <= allowed,
    `${where}: ${line} gives ${formula.value}`,
  );
  return true;
}
