// What to watch in each of the paper's experiments.

/**
 * @typedef {object} Experiment
 * @property {string} title
 * @property {string} watch
 * @property {string} [remark] What the paper leaves open, or says differently.
 */

/** @type {Experiment[]} Experiment n, the preset "paper-n", is at index n − 1. */
export const EXPERIMENTS = [
  {
    title: "Smooth convergence",
    watch: `A sine wave goes once around a periodic mesh with one small cell. The paper takes that
      cell’s own short time step here, so even the base scheme is stable. All three lose height alike,
      to the diffusion of upwinding. Double N and the error nearly halves.`,
    remark: `The published table comes from the small cell’s own time step, Δt = 0.5 αh, at which
      the base scheme needs no help. The same study at the full step is computed beside it.`,
  },
  {
    title: "The shut-off in time",
    watch: `A narrow pulse travels toward the small cell. Watch the blend s under the UM-SRD panel:
      it is 0 while nothing changes there, and jumps to 0.99 as soon as the faintest edge of the
      pulse arrives, long before the eye can see it.`,
    remark: `Computed here, s is tiny but not 0 for a while before t = 0.14; the histories at the two
      CFL numbers are close but not identical; and s only dips near t = 0.85, because the pulse’s
      diffused front is already coming round again.`,
  },
  {
    title: "A step",
    watch: `A jump crosses the small cell, at that cell’s own short time step. It smears, as upwinding makes it, but no scheme overshoots
      and the total variation never grows. In the close-up, SRD and UM-SRD level the small cell with
      its neighbor while the jump passes.`,
    remark: `The paper gives no parameters for this experiment. These are ours, with the small
      cell’s own time step.`,
  },
  {
    title: "Sensitivity to p and τ",
    watch: `The sine wave again, on a finer mesh. Change the sharpness p and the threshold τ, run to
      the end, and compare the errors: they barely move, because in a moving solution s stays near 1
      for all of these values.`,
  },
  {
    title: "The small-cell instability",
    watch: `The time step suits the full cells, so the small cell sees a CFL number of 10. Press Step
      eight times: the base scheme’s value there flips sign and grows ninefold each time, to over a
      million. SRD and UM-SRD share the update with the neighboring cell, and carry the wave safely
      through.`,
  },
  {
    title: "A steady state",
    watch: `Nothing flows, so nothing should change. Press Step once: SRD still averages the small
      cell with its neighbor, and 1.5 and 2.5 both become 1.667. UM-SRD sees no update, keeps s = 0,
      and changes no bit.`,
  },
  {
    title: "Two dimensions",
    watch: `A smooth pattern drifts across a periodic square, with one cell cut to a fifth of its
      height. The close-up shows that cell and the one below, with which it merges. The three
      schemes look alike, and fade alike beside the exact solution.`,
    remark: `The paper’s cell is not a geometric cut: its faces do not match its neighbors’, so the
      sweep in x does not conserve mass exactly. That update is kept here to reproduce the table.`,
  },
  {
    title: "Drift at rest",
    watch: `A sine wave stands still for thousands of steps. In the close-up, SRD flattens the two
      cells of the neighborhood, while UM-SRD leaves them exactly as they were.`,
    remark: `The paper describes SRD’s drift as accumulating. Computed here, all of it happens in the
      first step, and it then stays the same.`,
  },
  {
    title: "A tilted wall",
    watch: `A wall cuts 96 cells into true polygons, and a wave moves past them until t = 10. The
      base scheme blows up in the slivers. The solution never rests, so s stays near 1 and UM-SRD
      behaves as SRD does.`,
    remark: `The exact volume fractions run from 1/60 to 59/60, not from 0.05 to 0.95. The paper
      names neither the fluid side nor the boundary conditions, and its velocity crosses the wall:
      we take the fluid above it, exact data where flow enters, and free outflow elsewhere.`,
  },
];
