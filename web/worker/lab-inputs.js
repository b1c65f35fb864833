// What the reader does to a run on its way.

/**
 * Gives a run an input in place of any later ones, and says how many of its earlier ones stay.
 * @param {import("./lab-session.js").LabSession} session
 * @param {import("../api/types.js").TimedInput} input
 */
export function addInput({ run }, input) {
  run.simulation.addInput(input);
  /** @type {(typeof input)[]} */
  const before = run.problem.inputs ?? [];
  const kept = before.filter(({ time }) => time <= input.time);
  run.problem = { ...run.problem, inputs: [...kept, input] };
  run.history.forgetAfter(input.time);
  run.timeSeries.forgetAfter(input.time);
  return kept.length;
}
