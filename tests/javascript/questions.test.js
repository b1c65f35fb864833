// The findings of docs/open-questions.md, on the problems of their live figures.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { NO_EXACT, QUESTIONS, RUNS } from "../../web/site/questions.js";
import { SEARCHES, search } from "../questions/search.js";
import {
  bisect,
  history,
  leastStable,
  line,
  METHODS,
  multiply,
  radius,
  solver,
  using,
} from "../questions/support.js";

const PAPER_S = 1 / 1.01;

function assertNear(actual, expected, tolerance = 1e-12) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

const rows = ({ preset, settings }, ...more) => history(preset, [...settings, ...more]);
const variations = (...run) => rows(...run).map((row) => row.u_total_variation);
const last = (...run) => rows(...run).at(-1);
const height = (row) => Math.max(row.u_max, -row.u_min);
const schemeOf = (method) => Object.entries(method).map(([key, to]) => `scheme.${key}=${to}`);
const periodicVariation = (u) => u.reduce((sum, v, i) => sum + Math.abs(v - u.at(i - 1)), 0);

/** The paper's model, apart from the solver: cell j is small, and `own` is cell j − 1's own weight. */
function modelStep(u, { j, alpha, cfl, s, own = 0 }) {
  const next = u.map((v, i) => v + (cfl / (i === j ? alpha : 1)) * (u.at(i - 1) - v));
  const mean = ((1 - own) * next[j - 1] + alpha * next[j]) / (1 - own + alpha);
  next[j - 1] += s * (1 - own) * (mean - next[j - 1]);
  next[j] += s * (mean - next[j]);
  return next;
}

/** What a small cell takes of a jump that enters it from outside its neighborhood. */
const share = (alpha, cfl, s) => cfl * ((1 - s) / alpha + s / (1 + alpha));

test("each figure is on the site, and is a command of the manual", () => {
  const page = readFileSync(new URL("../../docs/open-questions.md", import.meta.url), "utf8");
  const commands = [...page.replaceAll("\\\n", "").matchAll(/^umsrd run (\S+)(.*)/gm)].map(
    ([, preset, rest]) => {
      const settings = [...rest.matchAll(/--set '?([^\s']+)/g)].map((match) => match[1]);
      return [preset, ...settings.sort()].join(" ");
    },
  );
  const shown = QUESTIONS.flatMap(({ reruns }) => reruns);
  assert.deepEqual(shown, Object.values(RUNS));
  for (const { preset, settings } of shown) {
    const command = [preset, ...settings.filter((one) => one !== NO_EXACT).sort()].join(" ");
    assert.ok(commands.includes(command), command);
  }
});

test("two small cells raise the variation under the split blend alone", () => {
  assertNear(variations(RUNS.twoCells)[1], 2.17, 5e-3);
  for (const name of ["srd", "um-srd, pre-merged"]) {
    assertNear(variations(RUNS.twoCells, ...schemeOf(METHODS[name]))[1], 2);
  }
});

test("SRD's monotone weights can raise the variation of the step before", () => {
  const model = { j: 2, alpha: 0.4, s: 1, own: 0.4 };
  let u = modelStep([0, 1, 0, 0], { ...model, cfl: 0 });
  const actual = variations(RUNS.spike);
  for (const total of actual.slice(1)) {
    u = modelStep(u, { ...model, cfl: 1 });
    assertNear(total, periodicVariation(u));
  }
  assertNear(actual[3], 0.912);
  assertNear(actual[4], 0.96);
  const merged = variations(RUNS.spike, "scheme.weights=merge");
  assert.ok(merged.slice(1).every((total, i) => total <= merged[i] + 1e-12));
});

test("on a ramp every method raises the variation, but an uncut grid does not", () => {
  for (const method of [...Object.values(METHODS), { stabilizer: "none" }]) {
    const [before, after] = variations(RUNS.ramp, ...schemeOf(method));
    assertNear(before, 1);
    assertNear(after, 1.022, 5e-4);
  }
  assert.ok(variations(RUNS.ramp, "scheme.stabilizer=none", "scheme.cfl_cell=smallest")[1] > 1.005);
  const [before, after] = variations(RUNS.ramp, "solids=[]");
  assert.ok(after <= before + 1e-12);
});

test("the formula gives the least stable s over eight decades, with either weights", () => {
  for (const alpha of [0.2, 1e-2, 1e-4, 1e-6, 1e-8]) {
    for (const [cells, cfl] of [
      [3, 0.5],
      [4, 1],
      [10, 0.9],
    ]) {
      const merge = leastStable(alpha, cfl, cells);
      const expected = { merge, monotone: merge / (1 - alpha ** 2) };
      for (const [weights, s] of Object.entries(expected)) {
        const problem = line(cells, { 1: alpha }, { ...METHODS["um-srd"], weights, cfl });
        assertNear((1 - bisect(problem)) / (1 - s), 1, 1e-4);
      }
    }
  }
  const odd = line(3, { 1: 0.3 }, { ...METHODS["um-srd"], cfl: 0.9 });
  assert.ok(bisect(odd) > leastStable(0.3, 0.9, 3) + 0.1);
});

test("the paper's s bears the fractions that the formula says, and any if it pre-merges", () => {
  assertNear(leastStable(0.0048, 0.5, 100), 0.9903, 5e-5);
  assertNear(leastStable(0.005, 0.5, 100), 0.9899, 5e-5);
  for (const [alpha, cfl] of [
    [0.0049, 0.5],
    [0.0088, 0.9],
  ]) {
    assert.ok(leastStable(alpha, cfl, 100) < PAPER_S);
    assert.ok(leastStable(alpha - 1e-4, cfl, 100) > PAPER_S);
  }
  assert.ok(height(last(RUNS.belowLimit)) > 100);
  assert.ok(height(last(RUNS.aboveLimit)) < 1);
  assert.ok(rows(RUNS.preMerged).every((row) => height(row) <= 1));
});

test("the split blend's frozen step can be unstable at a CFL number of 1", () => {
  const settings = ["grid.cells=4", "grid.small_cells[0].fraction=0.45", "scheme.cfl=1"];
  const { spectral_radius, entries } = solver.matrix("sliver", settings, 0);
  assertNear(spectral_radius, 1.24, 5e-3);
  assertNear(radius(entries), spectral_radius, 1e-8);
});

test("two stable steps grow when they alternate", () => {
  const { preset, settings } = RUNS.switching;
  const [off, on] = [0, 1].map((s) => solver.matrix(preset, settings, s));
  for (const { eigenvalues } of [off, on]) {
    assertNear(Math.hypot(...eigenvalues[0]), 1);
    assert.ok(Math.hypot(...eigenvalues[1]) < 0.98);
  }
  assertNear(radius(multiply(on.entries, multiply(off.entries, off.entries))), 1.0525, 5e-5);

  const steps = rows(RUNS.switching).slice(1);
  assert.match(steps.map((row) => row.s_max).join(""), /(001){80}/);
  const u = steps.reduce(
    (state, row) => modelStep(state, { j: 1, alpha: 0.4, cfl: 0.74, s: row.s_max }),
    [1, 0, 0],
  );
  assertNear(height(steps.at(-1)), Math.max(...u.map(Math.abs)), 1e-8);
  assertNear(height(steps.at(-1)), 108, 0.5);
  assert.ok(height(last(RUNS.switching, "scheme.blend=null")) < 1);
  assert.ok(solver.blend("paper-5", [1e-13], 0.05)[0] > 0.98);
});

test("the unnormalized indicator settles at the least stable s", () => {
  const row = last(RUNS.sawtooth);
  assertNear(row.s_max, leastStable(0.05, 0.5, 10), 1e-4);
  assertNear(row.s_max, 0.887, 5e-4);
  assertNear(height(row), 0.035, 5e-4);
  assert.ok(height(last(RUNS.sawtooth, "scheme.indicator=normalized")) < 1e-6);
});

test("partial activation overshoots under the paper's blend, and wiggles under ours", () => {
  assertNear(last(RUNS.overshoot).u_max, share(0.05, 1, PAPER_S));
  assertNear(share(0.05, 1, PAPER_S), 1.14, 5e-3);
  assertNear(last(RUNS.overshoot, "scheme.stabilizer=srd").u_max, 1);
  assert.ok(share(0.099, 1, PAPER_S) > 1 && share(0.1, 1, PAPER_S) < 1);

  const row = last(RUNS.wiggle);
  assertNear(row.s_max, 0.48, 5e-3);
  assertNear(row.u_total_variation, 2.016, 5e-4);
  assert.ok(row.u_min >= 0 && row.u_max <= 1);
  assertNear(last(RUNS.wiggle, "scheme.stabilizer=srd").u_total_variation, 2);
});

test("a fast contact leaves a negative density under the paper's blend alone", () => {
  const { preset, settings } = RUNS.contact;
  // Every wave runs left, so the flux is upwind. The light gas has the faster sound.
  const cfl = (0.9 * 10) / (10 + Math.sqrt((1.4 * 0.01) / 0.1));
  const density = 1 - 0.9 * share(0.02, cfl, PAPER_S);
  assertNear(density, -0.14, 5e-3);
  const check = (run) => {
    assert.equal(run.stepRecorded(), "diverged");
    assertNear(run.record().stages[0].after[0][3], density, 1e-9);
  };
  using(preset, check, settings);
  for (const more of [
    "scheme.stabilizer=srd",
    "scheme.stabilizer=um-srd-split",
    "grid.small_cells=[]",
  ]) {
    const outcome = (run) => [run.run(), run.summary().retried_steps];
    assert.deepEqual(using(preset, outcome, [...settings, more]), ["finished", 0]);
  }
});

test("a cold jet makes the split blend retry a step, where SRD and an uncut grid do not", () => {
  const { preset, settings } = RUNS.retry;
  const outcome = (run) => [run.run(), run.summary().retried_steps];
  assert.deepEqual(using(preset, outcome, settings), ["finished", 1]);
  for (const more of ["scheme.stabilizer=srd", "grid.small_cells=[]"]) {
    assert.deepEqual(using(preset, outcome, [...settings, more]), ["finished", 0]);
  }
  assertNear(last(RUNS.retry).time, last(RUNS.retry, "scheme.stabilizer=srd").time / 2);
});

const PAPER = ["um-srd", "um-srd, monotone"];
const PRE_MERGED = ["um-srd, pre-merged", "um-srd, monotone, pre-merged"];
const SPLIT = "um-srd-split";

/** How many of each search's first cases to run, and the methods that may fail. The first must. */
const SHORT = {
  "variation-line": [20, ...PAPER, SPLIT, "srd"],
  "variation-line-reversed": [20, ...PAPER, ...PRE_MERGED, SPLIT],
  "variation-plane": [5, "um-srd, monotone", ...Object.keys(METHODS), "none, short step"],
  "stability-formula": [3],
  "stability-sufficient": [30],
  "stability-line": [15],
  "stability-slivers": [15, ...PAPER],
  "stability-plane": [3],
  "stability-split": [40],
  "switching-odd": [15, ...PAPER, SPLIT],
  "switching-even": [2],
  "switching-own-rule": [8],
  "positivity-gas": [20, ...PAPER, ...PRE_MERGED, SPLIT, "srd, never pre-merged"],
  "positivity-water": [25, ...PAPER, ...PRE_MERGED, "srd, never pre-merged"],
  "front-forward": [20, ...PAPER],
  "front-reversed": [20, ...PAPER, ...PRE_MERGED],
  "front-inside": [10, SPLIT, ...PAPER],
};

for (const name of Object.keys(SEARCHES)) {
  test(`a short search of ${name} agrees with the manual`, () => {
    const [cases, ...mayFail] = SHORT[name];
    // Under the manual's seed, water's first failure comes late.
    const results = search(name, { cases, seed: name === "positivity-water" ? 2 : 1 });
    for (const [method, { failures, problem }] of Object.entries(results)) {
      if (method === mayFail[0]) assert.ok(failures > 0, method);
      if (!mayFail.includes(method)) assert.equal(failures, 0, JSON.stringify(problem));
    }
    assert.equal(results[SPLIT]?.diverged ?? 0, 0);
  });
}
