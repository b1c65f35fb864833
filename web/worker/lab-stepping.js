import { isBefore } from "./landing.js";
import { SLICE_MILLISECONDS } from "./protocol.js";

/** @import { LabSession } from "./lab-session.js" */

/**
 * Steps until the run has arrived or has ended, and says whether that was before the deadline.
 * @param {LabSession} session
 * @param {() => boolean} isShort
 */
function stepWhile({ run: { simulation, history, timeSeries } }, isShort, deadline = Infinity) {
  while (simulation.status() === "running" && isShort()) {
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
  stepWhile(session, () => session.run.simulation.steps() < goal);
  const stepped = performance.now();
  const frame = session.frame({ hurried: true });
  return { frame, stepping: stepped - start, framing: performance.now() - stepped };
}

/**
 * Goes to the latest checkpoint that is not past a target, unless the run is nearer.
 * @param {LabSession} session
 * @param {"steps" | "time"} measure
 * @param {number} target
 * @param {boolean} isPast Whether the run has gone beyond it.
 */
function jumpToward({ run, solver }, measure, target, isPast) {
  const { simulation, history, problem } = run;
  const checkpoint = history.latestBy(measure, target);
  if (checkpoint && (isPast || checkpoint.steps > simulation.steps()))
    simulation.restore(checkpoint.snapshot);
  else if (isPast) {
    // A grid too large for a checkpoint is replayed from the start.
    run.simulation = solver.simulation(problem);
    simulation.dispose();
  }
}

/**
 * Goes to any step, by replaying from a checkpoint. Call it until it gives a frame.
 * @param {LabSession} session
 * @param {number} steps
 */
export function seek(session, steps) {
  const { run } = session;
  // A step that failed is not counted, but it was tried.
  const tried = run.simulation.steps() + Number(run.simulation.status() === "diverged");
  jumpToward(session, "steps", steps, steps < tried);
  const deadline = performance.now() + SLICE_MILLISECONDS;
  return stepWhile(session, () => run.simulation.steps() < steps, deadline)
    ? session.frame()
    : undefined;
}

/**
 * Takes the whole steps that fit before a time. Call it until it gives a frame, which is of that time.
 * @param {LabSession} session
 * @param {number} time
 * @param {boolean} hurried
 */
export function seekTime(session, time, hurried) {
  const { run } = session;
  const isAtEnd = !isBefore(time, run.problem.end_time ?? Infinity);
  const fits = () => isAtEnd || !isBefore(time, run.simulation.time() + run.simulation.timeStep());
  const isPast =
    isBefore(time, run.simulation.time()) || (run.simulation.status() === "diverged" && !fits());
  jumpToward(session, "time", time, isPast);
  return stepWhile(session, fits, performance.now() + SLICE_MILLISECONDS)
    ? session.landedFrame(time, { hurried, summarizes: true })
    : undefined;
}

/**
 * The latest step that is known not to be past a share of the run.
 * @param {LabSession} session
 * @param {number} progress
 */
export const checkpointBefore = ({ run }, progress) =>
  run.history.latestBy("progress", progress)?.steps ?? 0;
