import { SLICE_MILLISECONDS } from "./protocol.js";

/**
 * Takes up to `steps` steps: as many as fit in a slice, and at least one. A run that has finished
 * or diverged stays behind while the others go on.
 * @param {import("./lab-session.js").LabSession} session
 * @param {number} steps
 */
export function advance(session, steps) {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  let live = session.runs;
  for (let taken = 0; taken < steps && live.length > 0; taken++) {
    live = live.filter(({ simulation }) => simulation.step(1) === "running");
    for (const { simulation, trend } of live) trend.follow(simulation);
    if (performance.now() >= deadline) break;
  }
  return session.frame({ hurried: true });
}
