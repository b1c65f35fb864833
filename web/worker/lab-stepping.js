import { SLICE_MILLISECONDS } from "./protocol.js";

/** @import { LabSession } from "./lab-session.js" */

/**
 * Steps until the run has taken `goal` steps or has ended, and says whether it got there in time.
 * @param {LabSession} session
 * @param {number} goal
 */
function stepTo({ run: { simulation, history, timeSeries } }, goal, deadline = Infinity) {
  while (simulation.steps() < goal && simulation.status() === "running") {
    if (performance.now() > deadline) return false;
    history.note(simulation);
    if (simulation.step(1) === "running") timeSeries.follow(simulation);
  }
  return true;
}

/**
 * Gives a frame at step `goal`, with the milliseconds that the steps and the frame took.
 * @param {LabSession} session
 * @param {number} goal
 */
export function advance(session, goal) {
  const start = performance.now();
  stepTo(session, goal);
  const stepped = performance.now();
  const frame = session.frame({ hurried: true });
  return { frame, stepping: stepped - start, framing: performance.now() - stepped };
}

/**
 * Goes to any step, by replaying from a checkpoint. Call it until it gives a frame.
 * @param {LabSession} session
 * @param {number} steps
 */
export function seek(session, steps) {
  const { run, solver } = session;
  const { simulation, history, problem, stabilizer } = run;
  const checkpoint = history.latestBy("steps", steps);
  // A step that failed is not counted, but it was tried.
  const tried = simulation.steps() + Number(simulation.status() === "diverged");
  if (checkpoint && (steps < tried || checkpoint.steps > tried))
    simulation.restore(checkpoint.snapshot);
  else if (steps < tried) {
    // A grid too large for a checkpoint is replayed from the start.
    run.simulation = solver.simulation(problem, [`scheme.stabilizer=${stabilizer}`]);
    simulation.dispose();
  }
  return stepTo(session, steps, performance.now() + SLICE_MILLISECONDS)
    ? session.frame()
    : undefined;
}

/**
 * The latest step that is known not to be past a share of the run.
 * @param {LabSession} session
 * @param {number} progress
 */
export const checkpointBefore = ({ run }, progress) =>
  run.history.latestBy("progress", progress)?.steps ?? 0;
