// The published schema against the core, whose refusals list the names that it knows.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import { load } from "../../build/web/umsrd.mjs";

const umsrd = await load();
const schema = JSON.parse(readFileSync(new URL("../../docs/problem.schema.json", import.meta.url)));
const conforms = new Ajv({ strictTypes: false }).compile(schema);

const STRANGER = "zzzzzzzzzzzz";
const PLANE = {
  grid: { cells: [4, 4], small_cells: [{ index: [1, 1], fraction: 0.5 }] },
  solids: [{ circle: { center: [0.5, 0.5], radius: 0.2 } }],
  equation: {},
  initial: { u: 1 },
  steps: 1,
};

function namesKnown(...settings) {
  try {
    umsrd.simulation(PLANE, settings).dispose();
  } catch ({ reason }) {
    return reason.split("expected ")[1].split(/, | or /);
  }
  assert.fail(`${settings} was accepted`);
}

const assertSameNames = (names, expected, place) =>
  assert.deepEqual(new Set(names), new Set(expected), place);

/** Every part of the schema that the paths of a problem lead to. */
function* parts(part, path) {
  const own = part.$ref ? schema.$defs[part.$ref.split("/").pop()] : part;
  const choices = own.anyOf?.flatMap((one) => (one.properties?.type ?? one).enum ?? []);
  yield [path, choices?.length ? { enum: choices } : own];
  if (own.items) yield* parts(own.items, `${path}.0`);
  for (const [key, member] of Object.entries(own.properties ?? {})) {
    yield* parts(member, `${path}.${key}`);
  }
}

test("the schema has the keys and the choices that the reader has", () => {
  let checked = 0;
  for (const [path, { properties, enum: choices }] of parts(schema, "")) {
    const dependsOnEquation = /^\.(equation|initial|exact|riemann\.(left|right)|boundary\.solids)/;
    if (dependsOnEquation.test(path) || !(properties || choices)) continue;
    const setting = choices ? `${path}=${STRANGER}` : `${path}.${STRANGER}=1`;
    assertSameNames(choices ?? Object.keys(properties), namesKnown(setting.slice(1)), path);
    checked++;
  }
  assert.ok(checked >= 20);
});

test("the schema has the equations' names, keys and fields", () => {
  const { properties } = schema.properties.equation;
  const types = namesKnown("grid.small_cells=null", `equation.type=${STRANGER}`);
  const ofAll = (parent) =>
    types.flatMap((type) =>
      namesKnown("grid.small_cells=null", `equation.type=${type}`, `${parent}.${STRANGER}=1`),
    );
  assertSameNames(properties.type.enum, types);
  assertSameNames(Object.keys(properties), ofAll("equation"));
  assertSameNames(Object.keys(schema.$defs.fields.properties), ofAll("exact"));
});

test("every preset conforms, as written and as saved", () => {
  for (const { name } of umsrd.presets()) {
    for (const problem of [umsrd.preset(name), umsrd.resolve(name)]) {
      assert.ok(conforms(problem), `${name}: ${JSON.stringify(conforms.errors)}`);
    }
  }
});

test("the schema and the core refuse the same mistakes", () => {
  for (const setting of [
    "version=2",
    "grid=null",
    "scheme.cfl=0",
    "scheme.order=3",
    "scheme.target_fraction=2",
    "solids[0].scale=2",
    "solids[0].level_set=x",
    "boundary.solids=periodic",
    "steps=null",
  ]) {
    const problem = umsrd.tidy(PLANE, ["grid.small_cells=null", setting]);
    assert.equal(conforms(problem), false, setting);
    assert.throws(() => umsrd.resolve(problem), { name: "InputError" }, setting);
  }
});
