// What the core says of itself, against what it does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { formulasOf } from "../../web/lab/inspector/algorithm.js";
import { outdatesExact } from "../../web/worker/exact-solution.js";
import { smallCell } from "./support.js";

const umsrd = await load();
const { dimensions, stabilizers, max_file_bytes } = umsrd.describe();
const schema = JSON.parse(readFileSync(new URL("../../docs/problem.schema.json", import.meta.url)));

const gridOf = (dimension) => ({ cells: Array(Number(dimension)).fill(6) });
const stateAfter = (problem, settings) => {
  const simulation = umsrd.simulation(problem, settings);
  simulation.run();
  return simulation.csv();
};

test("an equation has the names and the defaults that its description gives", () => {
  for (const [dimension, { equations }] of Object.entries(dimensions)) {
    assert.deepEqual(
      equations.map(({ type }) => type).sort(),
      [...schema.properties.equation.properties.type.enum].sort(),
    );
    for (const { type, components, fields, optional_fields, coefficients } of equations) {
      const needed = fields.slice(0, components.length).filter((f) => !optional_fields.includes(f));
      const initial = Object.fromEntries(needed.map((name) => [name, "2 + sin(6*x + y)"]));
      const bare = { grid: gridOf(dimension), equation: { type }, initial, steps: 2 };
      const simulation = umsrd.simulation(bare);
      assert.deepEqual(simulation.fieldNames(), fields);
      assert.deepEqual(simulation.componentNames(), components);
      const spelledOut = [
        ...optional_fields.map((name) => `initial.${name}=0`),
        ...coefficients
          .filter(({ defaults }) => defaults.length > 0)
          .map(({ name, defaults }) => `equation.${name}=[${defaults}]`),
      ];
      assert.equal(stateAfter(bare, spelledOut), stateAfter(bare), type);
    }
  }
});

test("the choices in each dimension are those that the core accepts", () => {
  const keys = Object.entries(schema.properties.scheme.properties).filter(([, key]) => key.enum);
  for (const [dimension, { choices }] of Object.entries(dimensions)) {
    const problem = { grid: gridOf(dimension), equation: {}, initial: { u: 1 }, steps: 1 };
    for (const [key, { enum: names }] of keys) {
      for (const name of names) {
        const resolve = () => umsrd.resolve(problem, [`scheme.${key}=${name}`]);
        if (choices[key].includes(name)) assert.equal(resolve().scheme[key], name);
        else assert.throws(resolve, { key: `scheme.${key}` });
      }
    }
  }
});

test("a stabilizer responds to just the options that it says it uses", () => {
  const problem = { ...smallCell, initial: { u: "sin(6*x)" } };
  for (const { name, averages_states, has_shutoff, uses_eta } of stabilizers) {
    const own = `scheme.stabilizer=${name}`;
    const responds = (setting) =>
      stateAfter(problem, [own, setting]) !== stateAfter(problem, [own]);
    assert.deepEqual(
      ["scheme.weights=original", "scheme.tau=100", "scheme.epsilon=1"].map(responds),
      [averages_states, has_shutoff, uses_eta],
      name,
    );
  }
});

test("a stabilizer with no formulas of its own has a line for every phase", () => {
  const [generic, own] = ["another", "um-srd"].map((name) =>
    formulasOf(name, umsrd.resolve(smallCell)),
  );
  assert.deepEqual(Object.keys(generic), Object.keys(own));
  assert.ok(Object.values(generic).every((lines) => lines.length > 0));
  assert.notDeepEqual(generic.blend, own.blend);
});

test("a file may be as long as the limit, and no longer", () => {
  const text = JSON.stringify(smallCell).padEnd(max_file_bytes);
  assert.equal(umsrd.resolve(text).steps, smallCell.steps);
  assert.throws(() => umsrd.resolve(`${text} `), { name: "InputError" });
});

test("an expression's dependencies come from the compiler", () => {
  const parameters = { a: 1, e3: 2, T: 3 };
  for (const [text, space, time, names] of [
    [2, false, false, []],
    ["1e3*tan(x)/T", true, false, ["T"]],
    ["a*t + e3 + a", false, true, ["a", "e3"]],
  ]) {
    assert.deepEqual(umsrd.dependencies(text, parameters), { space, time, parameters: names });
  }
  assert.throws(() => umsrd.dependencies("b + 1", parameters), { key: "expression" });
  assert.throws(() => umsrd.dependencies(null), { key: "expression" });
});

test("a parameter outdates an exact solution only if the data use it and the solution does not", () => {
  const before = {
    ...smallCell,
    parameters: { a: 1, b: "2*c", c: 1, wall: 1 },
    initial: { u: "a*b" },
    exact: { u: "2*a" },
    boundary: { left: "wall", right: "wall" },
  };
  const outdates = (name) => {
    const after = { ...before, parameters: { ...before.parameters, [name]: 5 } };
    return outdatesExact({ solver: umsrd }, before, after);
  };
  assert.deepEqual(["a", "c", "wall"].map(outdates), [false, true, false]);
});

test("CSV numbers read back to the same doubles", () => {
  const simulation = umsrd.simulation(smallCell, [
    "initial.u=if(x < 0.2, -0, (-10)^floor(30*x)/7e9)",
  ]);
  const [header, ...rows] = simulation.csv().trimEnd().split("\n");
  const { x, sizes } = simulation.geometry();
  assert.equal(header, "x,volume,u");
  assert.deepEqual(
    rows.map((row) => row.split(",").map(Number)),
    Array.from(simulation.field("u"), (u, i) => [x[i], sizes[i], u]),
  );
});

test("an expression is evaluated with its parameters and the time", () => {
  assert.equal(umsrd.evaluate("a*t + 1", { a: 3 }, 2), 7);
  assert.ok(Number.isNaN(umsrd.evaluate("acos(t)", {}, 2)));
  assert.throws(() => umsrd.evaluate("b"), { key: "expression" });
  assert.throws(() => umsrd.evaluate("a", { a: "1" }), { key: "a" });
});
