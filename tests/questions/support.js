// What the searches share: the methods, seeded meshes, and a little linear algebra.
import { load } from "../../build/web/umsrd.mjs";

export const solver = await load();

const paper = (weights, premerge) => ({ stabilizer: "um-srd", weights, premerge });

export const METHODS = {
  "um-srd": paper("merge", "none"),
  "um-srd, monotone": paper("monotone", "none"),
  "um-srd, pre-merged": paper("merge", "every-step"),
  "um-srd, monotone, pre-merged": paper("monotone", "every-step"),
  srd: { stabilizer: "srd" },
  "srd, merge, pre-merged": { ...paper("merge", "every-step"), stabilizer: "srd" },
  "um-srd-split": { stabilizer: "um-srd-split" },
};

/** Park and Miller's generator, and the draws that the searches make from it. */
export function randomFrom(seed) {
  let state = 7919 * seed;
  const next = () => {
    state = (48271 * state) % 2147483647;
    return state / 2147483647;
  };
  const rounded = (value) => Number(value.toPrecision(2));
  return {
    next,
    pick: (items) => items[Math.floor(next() * items.length)],
    whole: (low, high) => low + Math.floor(next() * (high - low + 1)),
    /** Uniform in the logarithm, to two digits. */
    scale: (low, high) => rounded(low * (high / low) ** next()),
  };
}

/** Advection on a periodic line of unit cells. `fractions` has those of the small ones, by index. */
export function line(cells, fractions, scheme, velocity = 1) {
  const small_cells = Object.entries(fractions).map(([i, fraction]) => ({ index: +i, fraction }));
  return {
    grid: { cells: [cells], upper: [cells], layout: "nominal", small_cells },
    equation: { type: "advection", velocity: [velocity] },
    initial: { u: 0 },
    scheme,
    steps: 1,
  };
}

/** 5 to 12 cells, of which `count` are small. Those may be adjacent, and cell 0 is whole. */
export function randomLine(random, count, leastFraction, scheme, velocity = 1) {
  const cells = random.whole(Math.max(5, count + 3), 12);
  const fractions = {};
  while (Object.keys(fractions).length < count) {
    fractions[random.whole(1, Math.min(cells - 1, count + 2))] = random.scale(leastFraction, 0.49);
  }
  return line(cells, fractions, scheme, velocity);
}

/** Uniform flow along a periodic channel of slope 1 or ½, with no fraction under 0.02. */
export function randomChannel(random, scheme) {
  for (;;) {
    const [columns, rows] = random.pick([
      [4, 4],
      [5, 5],
      [8, 4],
    ]);
    const [offset, thickness] = [random.whole(0, 19) / 20, random.whole(20, 39) / 20];
    const solids = [-2, -1, 0].map((copy) => {
      const y = offset + copy * rows;
      const polygon = [
        [0, y],
        [columns, y + rows],
        [columns, y + rows + thickness],
        [0, y + thickness],
      ];
      return { polygon };
    });
    const problem = {
      grid: { cells: [columns, rows], upper: [columns, rows] },
      solids,
      equation: { type: "advection", velocity: [1, rows / columns] },
      boundary: { left: "periodic", right: "periodic", bottom: "periodic", top: "periodic" },
      initial: { u: 0 },
      scheme,
      steps: 1,
    };
    if (using(problem, (run) => run.summary().mesh.min_fraction) >= 0.02) return problem;
  }
}

export const withScheme = (problem, scheme) => ({
  ...problem,
  scheme: { ...problem.scheme, ...scheme },
});

/** The same problem on a grid with no cut cell. */
export const uncut = (problem) => ({
  ...withScheme(problem, { stabilizer: "none" }),
  grid: { ...problem.grid, small_cells: [] },
  solids: [],
});

/** An expression that has these values in the unit cells of a grid, row by row. */
export const tabulated = (values, columns = 0) =>
  values.map((value, i) => `${value}*(floor(x) + ${columns}*floor(y) == ${i})`).join(" + ");

/** Calls `use` with a run of the problem, and then frees it. */
export function using(problem, use, settings = []) {
  const run = solver.simulation(problem, settings);
  try {
    return use(run);
  } finally {
    run.dispose();
  }
}

/** The rows that `umsrd run --history` writes. */
export const history = (problem, settings = []) =>
  using(
    problem,
    (run) => {
      const rows = [run.historyRow()];
      while (run.status() === "running" && run.step() !== "diverged") rows.push(run.historyRow());
      return rows;
    },
    settings,
  );

export function multiply(a, b) {
  const n = Math.sqrt(a.length);
  const product = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      for (let j = 0; j < n; j++) product[i * n + j] += a[i * n + k] * b[k * n + j];
    }
  }
  return product;
}

/** The spectral radius, by Gelfand's formula with the power 2³². */
export function radius(matrix) {
  let power = matrix;
  let logarithm = 0;
  for (let k = 0; k <= 32; k++) {
    const norm = power.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
    logarithm += Math.log(norm) / 2 ** k;
    const scaled = power.map((entry) => entry / norm);
    power = multiply(scaled, scaled);
  }
  return Math.exp(logarithm);
}

/** The least s at which `umsrd matrix` has no eigenvalue outside the unit circle. */
export function bisect(problem) {
  let [low, high] = [0, 1];
  for (let i = 0; i < 44; i++) {
    const s = (low + high) / 2;
    if (solver.matrix(problem, [], s).spectral_radius > 1 + 1e-7) low = s;
    else high = s;
  }
  return high;
}

/** The manual's formula for that s, under `merge` weights. */
export function leastStable(alpha, cfl, cells) {
  const c = cfl * (1 - (cfl / (cfl - 2)) ** (cells - 2));
  const k = cfl / alpha + cfl - 1 - (2 * c) / (2 + 2 * alpha - c);
  return k > 1 ? 1 - 1 / k : 0;
}
