// WebAssembly against the native command. Only their math libraries differ.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { load } from "../../build/web/umsrd.mjs";
import { assertClose } from "./support.js";

const umsrd = await load();
const command =
  process.env.UMSRD ?? fileURLToPath(new URL("../../build/native/umsrd", import.meta.url));

function native(...parameters) {
  const result = spawnSync(command, [...parameters, "--json"], { encoding: "utf8" });
  assert.ifError(result.error);
  assert.ok(result.stdout, result.stderr);
  return JSON.parse(result.stdout);
}

/** The same keys and texts, and numbers within 1e-12: relative, if they are above 1. */
function assertAgree(actual, expected, path) {
  if (typeof expected === "number") {
    assertClose(actual, expected, 1e-12 * Math.max(1, Math.abs(expected)), path);
  } else if (typeof expected === "object" && expected !== null) {
    assert.deepEqual(Object.keys(actual), Object.keys(expected), path);
    for (const key in expected) assertAgree(actual[key], expected[key], `${path}.${key}`);
  } else {
    assert.equal(actual, expected, path);
  }
}

const runs = [
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((experiment) => [`paper-${experiment}`]),
  ["paper-5", "scheme.stabilizer=none"],
  ["paper-9", "end_time=0.5"],
  // Every equation, in 1D and 2D, at both orders.
  ...[
    ["steady-flow", "initial.u=1"],
    ["annulus", "grid.cells=32", "end_time=0.2"],
    ["burgers"],
    ["annulus", 'equation={"type":"burgers"}', "grid.cells=32", "end_time=0.2"],
    [
      "burgers",
      'equation={"type":"shallow_water","bed":"x/4"}',
      'initial={"h":"1+(x<0.4)"}',
      "exact=null",
      "end_time=0.1",
    ],
    ["lake-ripple", "grid.cells=32", "parameters.height=0.1", "end_time=0.2"],
    ["river", "steps=100"],
    ["nozzle-shock", "grid.cells=[42,14]", "steps=100"],
    ["sod"],
    ["cylinder", "grid.cells=32"],
  ].flatMap((run) => [1, 2].map((order) => [...run, `scheme.order=${order}`])),
];

for (const [preset, ...settings] of runs) {
  test(`the summary of ${[preset, ...settings].join(" with ")}`, () => {
    const simulation = umsrd.simulation(preset, settings);
    simulation.run();
    const expected = native("run", preset, ...settings.flatMap((setting) => ["--set", setting]));
    const { stepping_seconds } = expected;
    assertAgree({ ...simulation.summary(), stepping_seconds }, expected, "summary");
  });
}

for (const experiment of [1, 5, 6]) {
  test(`the figures of Experiment ${experiment}`, () => {
    const figures = (list) => list.map(({ quantity, computed }) => ({ quantity, computed }));
    const { comparisons } = umsrd.paper(experiment).report();
    assert.ok(comparisons.length > 0);
    assertAgree(figures(comparisons), figures(native("paper", `${experiment}`)), "comparisons");
  });
}
