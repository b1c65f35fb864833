// The seeded searches of docs/open-questions.md. After `node web/build.mjs`:
//   node tests/questions/search.js [--seed N] [NAME...]
// For each method it prints how many cases fail, and the worst of them as a problem file.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import {
  bisect,
  history,
  leastStable,
  line,
  METHODS,
  multiply,
  radius,
  randomChannel,
  randomFrom,
  randomLine,
  solver,
  tabulated,
  uncut,
  using,
  withScheme,
} from "./support.js";

/** Twice the fraction at which the paper's defaults blow up, so that no failure is that one. */
const SAFE = 0.02;
/** A measure above this is a failure, and not rounding. */
const TOLERANCE = 1e-7;

const methods = (...names) => Object.fromEntries(names.map((name) => [name, METHODS[name]]));
const cfl = (random, low = 1, high = 10) => ({ cfl: random.whole(low, high) / 10 });
const direction = (random) => random.pick([1, -1]);

/** The most by which one step raises the total variation, as a share of it. */
function variationGrowth(problem) {
  const totals = history(problem).map((row) => row.u_total_variation);
  const rises = totals.slice(1).map((total, i) => (totals[i] > 1e-3 ? total / totals[i] - 1 : 0));
  return Math.max(...rises);
}

/** The spectral radius less 1, at the largest s that the method can have. */
function matrixGrowth(problem) {
  const s = { "um-srd": 1 / 1.01, "um-srd-split": 1 }[problem.scheme.stabilizer];
  return solver.matrix(problem, [], s).spectral_radius - 1;
}

/** The largest growth per step, of k steps at the least stable s and then one at s = 1. */
function switchedGrowth(problem) {
  // The margin keeps the frozen step strictly stable.
  const least = bisect(problem);
  const [low, high] = [least + 0.001 * (1 - least), 1].map((s) => solver.matrix(problem, [], s));
  let product = high.entries;
  let growth = 0;
  for (let k = 1; k <= 8; k++) {
    product = multiply(low.entries, product);
    growth = Math.max(growth, radius(product) ** (1 / (k + 1)) - 1);
  }
  return growth;
}

function rangeGrowth(problem) {
  return using(problem, (run) => {
    const range = () => Math.max(...run.field("u")) - Math.min(...run.field("u"));
    const before = range();
    run.run();
    return range() / before - 1;
  });
}

/** Infinite if the run diverges, and otherwise the number of steps that it had to take again. */
const positivityLoss = (problem) =>
  using(problem, (run) => (run.run() === "diverged" ? Infinity : run.summary().retried_steps));

const boxOnLine = (velocity) => (random) => {
  const problem = randomLine(random, random.whole(2, 4), SAFE, cfl(random), velocity);
  const start = random.whole(0, 4);
  const u = `x > ${start} && x < ${start + random.whole(1, 4)}`;
  return { ...problem, initial: { u }, steps: 8 };
};

/** A unit step that enters the neighborhood of cells 4 and 5, or starts between them. */
const front = (velocity, start) => (random) => ({
  ...line(10, { 5: random.scale(SAFE, 0.49) }, cfl(random), velocity),
  initial: { u: `x < ${start}` },
  boundary: { left: "initial", right: "initial" },
  steps: 14,
});

const frontSearch = (velocity, start) => ({
  cases: 300,
  draw: front(velocity, start),
  measure: (problem) => Math.max(...history(problem).map((row) => row.u_total_variation)) - 1,
});

function riemann(random, type) {
  const state = (mayBeDry) => {
    const u = random.whole(-3, 3);
    if (type === "euler") return { rho: random.scale(1e-3, 1), u, p: random.scale(1e-4, 1) };
    return { h: mayBeDry && random.next() < 0.25 ? 0 : random.scale(1e-3, 1), u };
  };
  const states = [state(false), state(true)];
  const [left, right] = direction(random) > 0 ? states : states.reverse();
  const { grid, scheme } = line(8, { 4: random.scale(SAFE, 0.49) }, cfl(random, 5, 9));
  return {
    grid,
    equation: { type },
    riemann: { left, right, position: random.whole(3, 5) },
    boundary: { left: "outflow", right: "outflow" },
    scheme,
    steps: 10,
  };
}

const positivitySearch = (type) => ({
  cases: 1000,
  draw: (random) => riemann(random, type),
  measure: positivityLoss,
  methods: {
    ...METHODS,
    // With s = 1 this is SRD, but it gets no retries.
    "srd, no retries": { stabilizer: "um-srd", blend: "1" },
    "srd, never pre-merged": { ...METHODS["um-srd"], blend: "1" },
    uncut,
  },
});

const oneSmallCell = (random, cells, scheme, velocity) =>
  line(cells, { 1: random.scale(SAFE, 0.49) }, scheme, velocity);

/** Each draws `cases` problems, and measures each under every method: a scheme, or a change. */
export const SEARCHES = {
  "variation-line": { cases: 500, draw: boxOnLine(1), measure: variationGrowth },
  "variation-line-reversed": { cases: 500, draw: boxOnLine(-1), measure: variationGrowth },
  "variation-plane": {
    cases: 300,
    draw(random) {
      const problem = randomChannel(random, cfl(random, 1, 5));
      const [x, y] = problem.grid.cells.map((count) => random.whole(1, count - 1));
      return { ...problem, initial: { u: `x < ${x} && y < ${y}` }, steps: 4 };
    },
    measure: variationGrowth,
    methods: {
      ...METHODS,
      "none, short step": { stabilizer: "none", cfl_cell: "smallest" },
      uncut,
    },
  },
  "stability-formula": {
    cases: 200,
    draw(random) {
      const scheme = cfl(random);
      const cells = random.whole(3, 20);
      const count = scheme.cfl > 0.5 ? cells + (cells % 2) : cells;
      return line(count, { 1: random.scale(1e-8, 0.49) }, scheme);
    },
    /** The formula's error in s, beyond a thousandth of 1 − s. */
    measure(problem) {
      const { grid, scheme } = problem;
      const alpha = grid.small_cells[0].fraction;
      const merge = leastStable(alpha, scheme.cfl, grid.cells[0]);
      const s = scheme.weights === "merge" ? merge : merge / (1 - alpha ** 2);
      return Math.abs(bisect(problem) - s) / (1 - s) - 1e-3;
    },
    methods: methods("um-srd", "um-srd, monotone"),
  },
  "stability-sufficient": {
    cases: 500,
    draw: (random) =>
      line(2 * random.whole(1, 10) + 1, { 1: random.scale(1e-6, 0.49) }, cfl(random, 5, 10)),
    measure(problem) {
      const s = Math.max(0, 1 - problem.grid.small_cells[0].fraction / problem.scheme.cfl);
      return solver.matrix(problem, [], s).spectral_radius - 1;
    },
    methods: methods("um-srd"),
  },
  "stability-line": {
    cases: 500,
    draw: (random) => randomLine(random, random.whole(1, 4), SAFE, cfl(random), direction(random)),
    measure: matrixGrowth,
  },
  "stability-slivers": {
    cases: 500,
    draw: (random) => randomLine(random, random.whole(1, 4), 1e-6, cfl(random), direction(random)),
    measure: matrixGrowth,
  },
  "stability-plane": {
    cases: 100,
    draw: (random) => randomChannel(random, cfl(random)),
    measure: matrixGrowth,
  },
  "stability-split": {
    cases: 500,
    draw: (random) => ({
      ...line(random.whole(3, 12), { 1: random.scale(1e-6, 0.49) }, cfl(random, 1, 8)),
      parameters: { s: random.pick([0, 0, 0.25, 0.5, 0.75]) },
    }),
    measure: (problem) => solver.matrix(problem, [], problem.parameters.s).spectral_radius - 1,
    methods: methods("um-srd-split"),
  },
  ...Object.fromEntries(
    Object.entries({ odd: [3, 5, 7], even: [4, 6, 8, 10, 12] }).map(([parity, counts]) => [
      `switching-${parity}`,
      {
        cases: 100,
        draw: (random) => oneSmallCell(random, random.pick(counts), cfl(random, 5, 10)),
        measure: switchedGrowth,
        methods: methods(...Object.keys(METHODS).filter((name) => name.startsWith("um-srd"))),
      },
    ]),
  ),
  "switching-own-rule": {
    cases: 300,
    draw(random) {
      const cells = random.whole(3, 8);
      const noise = Array.from({ length: cells }, () => random.next().toFixed(3));
      const problem = oneSmallCell(random, cells, cfl(random, 7, 10), direction(random));
      return { ...problem, initial: { u: tabulated(noise) }, steps: 1000 };
    },
    measure: rangeGrowth,
  },
  "positivity-gas": positivitySearch("euler"),
  "positivity-water": positivitySearch("shallow_water"),
  "front-forward": frontSearch(1, 3),
  "front-reversed": frontSearch(-1, 7),
  "front-inside": frontSearch(1, 5),
};

/** By method: the counts of failures and of divergences, the worst measure and its problem. */
export function search(name, { seed = 1, cases = SEARCHES[name].cases } = {}) {
  const { draw, measure, methods = METHODS } = SEARCHES[name];
  const random = randomFrom(seed);
  const problems = Array.from({ length: cases }, () => draw(random));
  const results = Object.entries(methods).map(([method, change]) => {
    const result = { failures: 0, diverged: 0, worst: 0, problem: undefined };
    for (const drawn of problems) {
      const problem = typeof change === "function" ? change(drawn) : withScheme(drawn, change);
      const value = measure(problem);
      if (value <= TOLERANCE) continue;
      result.failures++;
      if (!Number.isFinite(value)) result.diverged++;
      if (value > result.worst) Object.assign(result, { worst: value, problem });
    }
    return [method, result];
  });
  return Object.fromEntries(results);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { seed: { type: "string", default: "1" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const all = Object.keys(SEARCHES);
  const names = all.filter((name) => positionals.some((start) => name.startsWith(start)));
  if (positionals.length > 0 && names.length === 0) {
    console.error(`No such search. There are ${all.join(", ")}.`);
    process.exit(2);
  }
  for (const name of names.length > 0 ? names : all) {
    console.log(`${name}, ${SEARCHES[name].cases} cases`);
    for (const [method, result] of Object.entries(search(name, { seed: Number(values.seed) }))) {
      const { failures, diverged, worst, problem } = result;
      const detail = `, ${diverged} diverge, worst ${worst.toPrecision(3)}: ${JSON.stringify(problem)}`;
      console.log(`  ${method.padEnd(30)}${failures} fail${failures > 0 ? detail : ""}`);
    }
  }
}
