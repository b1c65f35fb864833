// Every formula that the inspector prints is true of the numbers printed in it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { STABILIZER_NAMES } from "../../web/api/description.js";
import { numbersOf } from "../../web/lab/inspector/algorithm.js";
import { phasesOf } from "../../web/lab/model/stepping.js";
import { inspect } from "../../web/worker/lab-inspection.js";
import { LabSession } from "../../web/worker/lab-session.js";

const solver = await load();

/** By name: a preset, its settings, and the steps to take first. */
const CASES = {
  "advection through a sliver": ["sliver", [], 3],
  "a steady flow": ["steady-flow", ["scheme.premerge=none"], 4],
  "advection in 2D": ["annulus", ["grid.cells=20"], 2],
  "Burgers' equation": ["burgers", [], 5],
  "a shock tube": ["sod", [], 30],
  "a shock on a cylinder": ["cylinder", ["grid.cells=21"], 16],
  "a lake on a bed": ["lake-ripple", ["grid.cells=20"], 6],
  "a river with friction": ["river", ["grid.cells=[30,10]"], 5],
  "a shore": ["harbor", ["grid.cells=[24,16]"], 8],
};

/** Reads printed arithmetic as a calculator would. Anything with a word or symbol gives undefined. */
function calculate(printed) {
  const digitOf = (character) => (character === "⁻" ? "-" : "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(character));
  const code = printed
    .replace(/(?:([\d.]+)×)?10([⁻⁰¹²³⁴-⁹]+)/g, (_, mantissa = 1, exponent) => {
      return `${mantissa}e${[...exponent].map(digitOf).join("")}`;
    })
    .replace(/\[\[(.*?)\|(.*?)\]\]/g, "(($1)/($2))")
    .replace(/\^\{([\d.]+)\}/g, "**$1")
    .replaceAll("·", "*")
    .replaceAll("−", "-");
  if (!/^([\d.e\s()+*/,-]|min)+$/.test(code)) return undefined;
  const evaluate = (text) => new Function("min", `return ${text}`)(Math.min);
  return { value: evaluate(code), size: evaluate(code.replace(/(?<!e)-/g, "+")) };
}

/** Checks the line, and says whether it held a formula. */
function check(line, rounding, where) {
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

function checkRun(preset, settings, steps, stabilizer) {
  const session = new LabSession(solver);
  session.load({ source: preset, settings }, stabilizer);
  const { simulation } = session.run;
  const start = simulation.snapshot();
  // An unstable scheme is looked at in its first step instead.
  if (simulation.step(steps) !== "running") simulation.restore(start);
  start.dispose();
  const scene = session.scene();
  const near = [...new Set([0, ...scene.neighborhoods.flatMap(({ members }) => members)])];
  const order = scene.problem.scheme.order;
  const phases = [...phasesOf(stabilizer), ...(order === 2 ? ["mean"] : [])];
  let formulas = 0;
  for (const volume of near.filter((_, k) => k % Math.ceil(near.length / 12) === 0)) {
    const holders = scene.neighborhoods.filter(({ members }) => members.includes(volume));
    const around = [volume, ...holders.flatMap(({ members }) => members)];
    const { inspection } = inspect(session, volume, around);
    for (const stage of inspection.stages) {
      const cell = stage.cells[volume];
      for (const component of inspection.components.keys()) {
        const step = { scene, stabilizer, inspection, stage, cell, component };
        const where = `${stabilizer}, order ${order}, cell ${volume}, component ${component}`;
        // The core's own sums round at the size of the state.
        const rounding =
          1e-14 * Math.max(...around.map((i) => Math.abs(stage.cells[i].before[component])));
        for (const line of phases.flatMap((phase) => numbersOf(phase, step))) {
          formulas += check(line, rounding, where);
        }
        if (!/_/.test(inspection.components[component]) || !scene.problem.equation.manning) {
          const isFilm = scene.problem.equation.type === "shallow_water" && cell.star[0] < 1e-6;
          assert.ok(
            isFilm || Math.abs(cell.source[component]) <= 1e-12 / cell.fraction,
            `${where} has a source`,
          );
        }
      }
    }
  }
  session.dispose();
  return formulas;
}

for (const [name, [preset, settings, steps]] of Object.entries(CASES)) {
  test(`the inspector's arithmetic is right for ${name}`, () => {
    for (const stabilizer of STABILIZER_NAMES) {
      for (const order of [1, 2]) {
        const formulas = checkRun(
          preset,
          [...settings, `scheme.order=${order}`],
          steps,
          stabilizer,
        );
        assert.ok(formulas >= 6, `${stabilizer} has only ${formulas} formulas`);
      }
    }
  });
}

test("the check itself notices a wrong line", () => {
  assert.ok(check("L = 1.5 + (−2×10⁻³) − [[1|4]] = 1.248", 0, ""));
  assert.throws(() => check("L = 1.5 + (−2×10⁻³) − [[1|4]] = 1.25", 0, ""));
});
