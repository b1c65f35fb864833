import { leaderOf } from "./history.js";
import { SLICE_MILLISECONDS } from "./protocol.js";

/** @import { LabSession } from "./lab-session.js" */

/** In a worker, a slice grows to this many times the cost of a frame, so that most time goes to steps. */
const SLICE_PER_FRAME = "document" in globalThis ? 0 : 3;
const LONGEST_SLICE_MILLISECONDS = 150;

/**
 * Takes steps until a goal is reached: as many as fit in a slice. A run that has finished or
 * diverged stays behind while the others go on.
 * @param {LabSession} session
 * @param {(leader: import("./protocol.js").Simulation) => boolean} isReached
 */
function takeSteps({ runs, history, frameMilliseconds }, isReached) {
  const grown = Math.min(SLICE_PER_FRAME * frameMilliseconds, LONGEST_SLICE_MILLISECONDS);
  const deadline = performance.now() + Math.max(SLICE_MILLISECONDS, grown);
  let live = runs;
  for (
    let leader = leaderOf(runs);
    live.length > 0 && !isReached(leader);
    leader = leaderOf(runs)
  ) {
    history?.note(leader.steps(), leader.progress());
    live = live.filter(({ simulation }) => simulation.step(1) === "running");
    for (const { simulation, timeSeries } of live) timeSeries.follow(simulation);
    if (performance.now() >= deadline) break;
  }
}

/**
 * @param {LabSession} session
 * @param {number} steps
 */
export function advance(session, steps) {
  const goal = leaderOf(session.runs).steps() + steps;
  takeSteps(session, (leader) => leader.steps() >= goal);
  return session.frame({ hurried: true });
}

/**
 * Goes to the latest checkpoint that is not past a target, unless the runs are nearer to it.
 * @param {LabSession} session
 * @param {number} target
 * @param {"steps" | "progress"} measure
 */
export function jumpToward({ runs, solver, problem, history }, target, measure) {
  const leader = leaderOf(runs);
  const checkpoint = history?.latestBy(measure, target);
  if (leader[measure]() <= target && !(Number(checkpoint) > leader.steps())) return;
  if (checkpoint !== undefined && history?.restore(checkpoint)) return;
  // A grid too large for a checkpoint is replayed from the start.
  for (const run of runs) {
    const fresh = solver.simulation(problem, [`scheme.stabilizer=${run.stabilizer}`]);
    run.simulation.dispose();
    run.simulation = fresh;
  }
}

/**
 * Goes back to an earlier step, by replaying from a checkpoint. Call it until it gives a frame.
 * @param {LabSession} session
 * @param {number} steps
 */
export function seek(session, steps) {
  const { runs } = session;
  jumpToward(session, steps, "steps");
  takeSteps(session, (leader) => leader.steps() >= steps);
  const moving = runs.some(({ simulation }) => simulation.status() === "running");
  return moving && leaderOf(runs).steps() < steps ? undefined : session.frame();
}

/**
 * Steps toward a share of the run, for one slice.
 * @param {LabSession} session
 * @param {number} progress
 */
export function advanceTo(session, progress) {
  takeSteps(session, (leader) => leader.progress() >= progress);
  return session.frame({ hurried: true });
}
