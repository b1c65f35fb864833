// Every formula that the inspector prints is true of the numbers printed in it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { choicesOf, hasTwoStages, STABILIZER_NAMES } from "../../web/api/description.js";
import { numbersOf } from "../../web/lab/inspector/algorithm.js";
import { fluxFormulas } from "../../web/lab/inspector/flux-formulas.js";
import { phasesOf } from "../../web/lab/model/stepping.js";
import { inspect } from "../../web/worker/lab-inspection.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { check } from "./calculator.js";

const solver = await load();

/** By name: a preset, its settings, and the steps to take first. */
const CASES = {
  "advection through a sliver": ["sliver", [], 3],
  "a steady flow": ["steady-flow", ["scheme.premerge=none"], 4],
  "advection in 2D": ["annulus", ["grid.cells=20"], 2],
  "Burgers' equation": ["burgers", [], 5],
  "a shock tube": ["sod", [], 30],
  "a shock tube in two stages": ["sod", ["scheme.integrator=rk2", "scheme.flux=roe"], 30],
  "a shock on a cylinder": ["cylinder", ["grid.cells=21"], 16],
  "a free body": ["lifted-cylinder", ["grid.cells=[40,8]", "scheme.integrator=rk2"], 30],
  "a lake on a bed": ["lake-ripple", ["grid.cells=20"], 6],
  "a river with friction": ["river", ["grid.cells=[30,10]"], 5],
  "a shore": ["harbor", ["grid.cells=[24,16]"], 8],
};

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
  const phases = [...phasesOf(stabilizer), ...(hasTwoStages(scene.problem) ? ["mean"] : [])];
  let formulas = 0;
  for (const volume of near.filter((_, k) => k % Math.ceil(near.length / 12) === 0)) {
    const holders = scene.neighborhoods.filter(({ members }) => members.includes(volume));
    const around = [volume, ...holders.flatMap(({ members }) => members)];
    const { inspection } = inspect(session, volume, around);
    assert.ok(inspection.diverges || inspection.stages.length === 1 + hasTwoStages(scene.problem));
    for (const stage of inspection.stages) {
      const cell = stage.cells[volume];
      for (const component of inspection.components.keys()) {
        const step = { scene, stabilizer, inspection, stage, cell, component };
        const where = `${stabilizer}, order ${order}, cell ${volume}, component ${component}`;
        // The core's own sums round at the size of the state.
        const rounding =
          1e-14 * Math.max(...around.map((i) => Math.abs(stage.cells[i].before[component])));
        for (const line of phases.flatMap((phase) => numbersOf(phase, step))) {
          const isWorked = check(line, rounding, where);
          formulas += isWorked;
          // A measure of the split blend may stand alone only if it is 0, or too long to print.
          if (/^(‖|⟨|L along|[md] =)/.test(line) && !isWorked) {
            assert.match(line, /= 0$|over \d+ cells$|only rounding$|×10⁻[¹²³][⁰¹²³⁴-⁹]{2}$/, where);
          }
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

test("every flux has a formula or a reference of its own", () => {
  for (const preset of ["sod", "lake", "burgers"]) {
    const fluxes = choicesOf(solver.resolve(preset), "flux");
    const formulas = fluxes.map(
      (flux) => fluxFormulas(solver.resolve(preset, [`scheme.flux=${flux}`]))[1],
    );
    assert.equal(new Set(formulas.filter(Boolean)).size, fluxes.length);
  }
});

test("the check itself notices a wrong line", () => {
  assert.ok(check("L = 1.5 + (−2×10⁻³) − [[1|4]] = 1.248", 0, ""));
  assert.throws(() => check("L = 1.5 + (−2×10⁻³) − [[1|4]] = 1.25", 0, ""));
});
