// A run's history as `umsrd run --history` writes it. A run keeps no such rows, so it is replayed.
import { csvRow } from "./csv.js";
import { SLICE_MILLISECONDS } from "./protocol.js";

/** @type {WeakMap<object, {replay: import("./protocol.js").Simulation, lines: string[]}>} By run. */
const unfinished = new WeakMap();

/**
 * Up to the run's last whole step. Call it until it gives the file.
 * @param {import("./lab-session.js").LabSession} session
 */
export function historyTable({ run, solver }) {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  const work = unfinished.get(run) ?? { replay: solver.simulation(run.problem), lines: [] };
  const { replay, lines } = work;
  unfinished.set(run, work);
  do {
    const row = replay.historyRow();
    if (lines.length === 0) lines.push(csvRow(Object.keys(row)));
    lines.push(csvRow(Object.values(row)));
    if (replay.steps() >= run.simulation.steps() || replay.status() !== "running") {
      unfinished.delete(run);
      replay.dispose();
      return new Blob(lines);
    }
    replay.step(1);
  } while (performance.now() < deadline);
  return undefined;
}
