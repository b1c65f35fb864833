// Where the paper and the arithmetic disagree, each with runs that show it.

/**
 * The paper's 1D model, on 100 cells with the small one at x = 0.5.
 * @param {{fraction: number, u: string, steps: number, velocity?: number | string,
 *   weights?: string, more?: object[]}} choices
 */
function model({ fraction, u, steps, velocity = 1, weights = "merge", more = [] }) {
  const small_cells = [{ index: 50, fraction }, ...more];
  return {
    version: 1,
    grid: { lower: [0], upper: [1], cells: [100], layout: "shrink", small_cells },
    equation: { type: "advection", velocity: [velocity] },
    initial: { u },
    scheme: { cfl: 0.5, stabilizer: "um-srd", weights, premerge: "none" },
    steps,
  };
}

const TWO_CELLS_AT_REST = {
  fraction: 0.2,
  u: "if(x < 0.49, 0, if(x < 0.5, 1.5, if(x < 0.502, 2.5, 0)))",
  velocity: 0,
  steps: 1,
};

// The flux, velocity times u, is the same everywhere but for rounding.
const STEADY_FLOW = {
  fraction: 0.2,
  velocity: "2 + sin(2*pi*x)",
  u: "1/(2 + sin(2*pi*x))",
  steps: 30,
};

/** @type {import("./findings.js").Finding[]} */
export const DISAGREEMENTS = [
  {
    title: "The proofs and the experiments use different averages",
    text: `The lemmas use weighted SRD, (1 − α) times the neighbor plus α times the small cell. The
      experiments use the plain volume average. The proof of Proposition 3 equates the two, but on
      the data of Experiment 6 SRD gives the small cell 1.7 with the first and 1.667 with the second.
      The shut-off works with either, and both are offered.`,
    reruns: [
      {
        label: "Run the weighted average",
        problem: model({ ...TWO_CELLS_AT_REST, weights: "monotone" }),
      },
      { label: "Run the volume average", problem: model(TWO_CELLS_AT_REST) },
    ],
  },
  {
    title: "The blend is unstable for very small cells",
    text: `The blend s never exceeds 1/(1 + τᵖ), about 0.99, so one percent of the unstable update
      survives. That is harmless in the paper’s experiments, but at CFL 0.5 UM-SRD blows up for
      α = 0.003, where SRD does not. The paper itself lists stability at the full time step as open.`,
    reruns: [
      { label: "Run α = 0.003", problem: model({ fraction: 0.003, u: "sin(2*pi*x)", steps: 200 }) },
    ],
  },
  {
    title: "The TVD theorem pre-merges, and the algorithm does not",
    text: `The theorem is about a scheme that averages each neighborhood before every step, which
      Algorithm 1 never does. Without that, a jump from 1 to 0 that starts inside the neighborhood
      overshoots in one step, to 1.43 under SRD and 1.51 under UM-SRD. Pre-merging at every step
      cures this, but would destroy the steady states that the shut-off protects.`,
    reruns: [
      {
        label: "Run the jump",
        problem: model({ fraction: 0.05, u: "if(x < 0.5, 1, 0)", steps: 1 }),
      },
    ],
  },
  {
    title: "One rounding error ends the shut-off",
    text: `The shut-off is exact when the update is exactly zero, as it is in Experiments 6 and 8. In
      a real steady flow the fluxes may cancel only to rounding. An update near 10⁻¹⁶ gives a small s,
      which disturbs the state enough to give s ≈ 0.99 on the next step. Here the velocity varies
      along x: the base scheme holds the steady state, and UM-SRD drifts as SRD does.`,
    reruns: [{ label: "Run the steady flow", problem: model(STEADY_FLOW) }],
  },
  {
    title: "The update assumes that neighborhoods do not overlap",
    text: `The paper’s formula gives each cell one s, but a cell in two neighborhoods has two. We blend
      within each neighborhood and then add up with the weights. That is the paper’s formula where
      neighborhoods are disjoint, and it conserves where they overlap. With two small cells side by
      side, the mass under UM-SRD stays the same.`,
    reruns: [
      {
        label: "Run two small cells",
        problem: model({
          fraction: 0.2,
          more: [{ index: 51, fraction: 0.3 }],
          weights: "monotone",
          u: "exp(-200*(x - 0.3)^2)",
          steps: 100,
        }),
      },
    ],
  },
];
