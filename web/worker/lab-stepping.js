import { stepsOf } from "./history.js";
import { SLICE_MILLISECONDS } from "./protocol.js";

/**
 * Takes up to `steps` steps: as many as fit in a slice, and at least one. A run that has finished
 * or diverged stays behind while the others go on.
 * @param {import("./lab-session.js").LabSession} session
 * @param {number} steps
 */
function takeSteps(session, steps) {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  let live = session.runs;
  for (let taken = 0; taken < steps && live.length > 0; taken++) {
    session.history?.note(stepsOf(session.runs));
    live = live.filter(({ simulation }) => simulation.step(1) === "running");
    for (const { simulation, timeSeries } of live) timeSeries.follow(simulation);
    if (performance.now() >= deadline) break;
  }
}

/**
 * @param {import("./lab-session.js").LabSession} session
 * @param {number} steps
 */
export function advance(session, steps) {
  takeSteps(session, steps);
  return session.frame({ hurried: true });
}

/**
 * Goes back to an earlier step, by replaying from a checkpoint. Call it until it gives a frame.
 * @param {import("./lab-session.js").LabSession} session
 * @param {number} steps
 */
export function seek(session, steps) {
  const { runs, solver, problem, history } = session;
  if (steps < stepsOf(runs) && !history?.restore(steps)) {
    // A grid too large for a checkpoint is replayed from the start.
    for (const run of runs) {
      const fresh = solver.simulation(problem, [`scheme.stabilizer=${run.stabilizer}`]);
      run.simulation.dispose();
      run.simulation = fresh;
    }
  }
  takeSteps(session, steps - stepsOf(runs));
  const moving = runs.some(({ simulation }) => simulation.status() === "running");
  return moving && stepsOf(runs) < steps ? undefined : session.frame();
}
