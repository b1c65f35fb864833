// The paper's open questions. Each run is a command of docs/open-questions.md.

const fraction = (/** @type {number} */ alpha) => `grid.small_cells[0].fraction=${alpha}`;

/** Other data make a preset's exact solution wrong, so the figures leave it out. */
export const NO_EXACT = "exact=null";

const PRE_MERGED = "scheme.premerge=every-step";
const PLAIN = { closeUp: false };
const VARIATION = { open: "plots", plots: "variation", view: PLAIN };
const GROWTH = { open: "plots", plots: "max", view: { ...PLAIN, logarithmic: true } };

/** @satisfies {Record<string, import("./findings.js").Rerun>} */
export const RUNS = {
  twoCells: {
    label: "Run two small cells",
    caption: "Under the split blend the two small cells differ, and the variation rises to 2.17.",
    preset: "sliver",
    settings: [
      "grid.cells=10",
      "scheme.cfl=1",
      "initial.u=x<0.45",
      'grid.small_cells=[{"index":5,"fraction":0.4},{"index":6,"fraction":0.1}]',
      "steps=1",
      NO_EXACT,
    ],
    compare: "srd um-srd-split",
    ...VARIATION,
  },
  spike: {
    label: "Run a spike under SRD",
    caption:
      "In the fourth step the variation rises from 0.912 to 0.96, but not with merge weights.",
    preset: "sliver",
    settings: [
      "grid.cells=4",
      "scheme.cfl=1",
      "initial.u=abs(x-0.4)<0.1",
      fraction(0.4),
      "scheme.stabilizer=srd",
      "steps=4",
      NO_EXACT,
    ],
    compare: "srd srd:weights=merge",
    ...VARIATION,
  },
  ramp: {
    label: "Run a block on a ramp",
    caption: "One step raises the variation by 2.2%, with a stabilizer or without.",
    preset: "ramp",
    settings: [
      "grid.cells=5",
      "parameters.slope=0.5",
      "exact.u=0",
      "initial.u=max(abs(x-0.4),abs(y-0.4))<0.2",
      "steps=1",
    ],
    compare: "none srd um-srd",
    ...VARIATION,
  },
  belowLimit: {
    label: "Run α = 0.0048",
    caption: "The least stable s is 0.9903, and the paper’s s stops at 0.9901.",
    preset: "paper-5",
    settings: [fraction(0.0048), "steps=600"],
    compare: "srd um-srd",
    ...GROWTH,
  },
  aboveLimit: {
    label: "Run α = 0.005",
    caption: "The least stable s is now 0.9899, so the paper’s s is enough.",
    preset: "paper-5",
    settings: [fraction(0.005), "steps=600"],
    compare: "srd um-srd",
    ...GROWTH,
  },
  preMerged: {
    label: "Run α = 10⁻⁶, pre-merged",
    caption: "Pre-merging before every step removes the unstable mode.",
    preset: "paper-5",
    settings: [fraction(1e-6), PRE_MERGED],
    compare: "srd um-srd",
    ...GROWTH,
  },
  switching: {
    label: "Run a rule that switches",
    caption: "The base scheme (s = 0) and SRD (s = 1) both decay. Switching between them grows.",
    preset: "paper-5",
    settings: [
      "grid.cells=3",
      fraction(0.4),
      "scheme.cfl=0.74",
      "initial.u=x<0.3",
      "scheme.blend=sin(123*log(update))>0",
      "steps=300",
      NO_EXACT,
    ],
    compare: "none srd um-srd",
    ...GROWTH,
    plots: "max blend",
  },
  sawtooth: {
    label: "Run the unnormalized indicator",
    caption: "A wave of height 10⁻⁶ grows to 0.035, where s settles at the least stable value.",
    preset: "paper-5",
    settings: [
      "grid.cells=10",
      "initial.u=1e-6*sin(2*pi*x)",
      "scheme.indicator=unnormalized",
      NO_EXACT,
    ],
    compare: "srd um-srd",
    open: "plots",
    plots: "blend",
    view: { ...PLAIN, range: [-0.04, 0.04] },
  },
  contact: {
    label: "Run a fast contact",
    caption: "UM-SRD stops in its first step, which would give the small cell a density of −0.14.",
    preset: "sod",
    settings: [
      "grid.cells=5",
      fraction(0.02),
      "steps=1",
      'riemann={"left":{"rho":1,"u":-10,"p":0.01},"right":{"rho":0.1,"u":-10,"p":0.01},"position":0.604}',
      'scheme={"stabilizer":"um-srd","weights":"merge","premerge":"every-step","cfl":0.9}',
    ],
    compare: "srd um-srd um-srd-split",
    view: PLAIN,
  },
  retry: {
    label: "Run a cold jet",
    caption:
      "The split blend takes its step again at half the length, so it ends at an earlier time.",
    preset: "sod",
    settings: [
      "grid.cells=5",
      fraction(0.1),
      "steps=1",
      'scheme={"cfl":0.5}',
      'riemann={"left":{"rho":1,"u":3,"p":0.001},"right":{"rho":0.01,"p":0.01},"position":0.6}',
    ],
    compare: "srd um-srd-split",
    view: PLAIN,
  },
  overshoot: {
    label: "Run a step from the right",
    caption: "The small cell reaches 1.14 under UM-SRD, and 0.95 under SRD.",
    preset: "paper-5",
    settings: [
      "grid.cells=10",
      "scheme.cfl=1",
      "initial.u=x>0.51",
      "equation.velocity=[-1]",
      PRE_MERGED,
      "steps=1",
      NO_EXACT,
    ],
    compare: "srd um-srd",
    view: { ...PLAIN, range: [-0.05, 1.25] },
  },
  wiggle: {
    label: "Run a step inside a neighborhood",
    caption: "Under the split blend the small cell ends just above its left neighbor.",
    preset: "sliver",
    settings: ["grid.cells=10", "initial.u=x<0.5", fraction(0.25), "steps=1", NO_EXACT],
    compare: "srd um-srd-split",
    ...VARIATION,
    view: { ...PLAIN, range: [0.88, 1.02] },
  },
};

/** @type {import("./findings.js").Finding[]} */
export const QUESTIONS = [
  {
    title: "Can the total variation grow?",
    text: `The total variation is the sum of the jumps between neighboring cells. With several small
      cells in 1D, the scheme of the paper’s theorem never raised it in our search, provided that each small cell
      merges upstream. Our split blend does raise it, and so can SRD with its default weights. In 2D
      every method can, as can the base scheme on the same cut cells.`,
    reruns: [RUNS.twoCells, RUNS.spike, RUNS.ramp],
  },
  {
    title: "Is the full time step stable?",
    text: `On a long grid with the paper’s weights and a CFL number λ, the step is stable if s is at
      least 1 − 1/K, where K = λ/α + λ − 1 − 2λ/(2 + 2α − λ). The paper’s s is at most 1/1.01, which
      is enough for α down to 0.0049 at λ = 0.5. With pre-merging before every step we found no such limit.`,
    reruns: [RUNS.belowLimit, RUNS.aboveLimit, RUNS.preMerged],
  },
  {
    title: "Can rapid switching of s cause growth?",
    text: `Yes, on a periodic grid of three cells, with a rule for s that we made for the purpose. The
      methods’ default rules never did so in our search. The paper’s unnormalized indicator has a
      different fault: s is too low for small updates, so they grow into a lasting oscillation.`,
    reruns: [RUNS.switching, RUNS.sawtooth],
  },
  {
    title: "Do density, pressure and depth stay positive?",
    text: `Not always under UM-SRD, even with pre-merging and in a cell that is large enough for
      stability. SRD never failed in our search, if it pre-merged at the start. The split blend never diverged, but at times it took
      a step again at half the length, which the solver does not do for UM-SRD.`,
    reruns: [RUNS.contact, RUNS.retry],
  },
  {
    title: "Does partial activation leave artifacts?",
    text: `Yes. The paper’s s stops at 0.99, and the remaining 1% of the small cell’s update can
      overshoot where SRD does not. Our split blend stays within the range of the data here, but can
      leave a small wiggle.`,
    reruns: [RUNS.overshoot, RUNS.wiggle],
  },
];
