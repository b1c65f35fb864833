// The past of a 1D run, for its x-t diagram. It comes from a second run of the same problem, so it
// is whole whenever it is asked for, however the first has jumped between checkpoints.

/** @import { Simulation } from "./protocol.js" */

/**
 * @typedef {object} Past
 * @property {number[]} times Of the rows.
 * @property {number} cellsPerColumn
 * @property {Float64Array[]} rows NaN on a dry bed.
 */

/** On passing this many rows, every other one goes, and the later ones come half as often. */
const MOST_ROWS = 400;
const MOST_COLUMNS = 512;

export class SpaceTime {
  #simulation;
  #valuesOf;
  #stride = 1;
  #cellsPerColumn = 1;
  /** @type {{steps: number, time: number, values: Float64Array}[]} */
  #rows = [];

  /**
   * @param {Simulation} simulation At its start. It is disposed of with this.
   * @param {(simulation: Simulation) => Float64Array} valuesOf
   */
  constructor(simulation, valuesOf) {
    this.#simulation = simulation;
    this.#valuesOf = valuesOf;
    this.#keep();
  }

  /**
   * @param {number} steps
   * @param {number} deadline
   * @returns {Past | undefined} Nothing if it has not got there by the deadline.
   */
  upTo(steps, deadline) {
    const simulation = this.#simulation;
    while (simulation.steps() < steps && simulation.status() === "running") {
      if (performance.now() > deadline) return undefined;
      if (simulation.step(1) !== "diverged" && simulation.steps() % this.#stride === 0)
        this.#keep();
    }
    const rows = this.#rows.filter((row) => row.steps <= steps);
    // In one buffer, which is handed over.
    const { length } = rows[0].values;
    const all = new Float64Array(rows.length * length);
    for (const [i, { values }] of rows.entries()) all.set(values, i * length);
    return {
      times: rows.map(({ time }) => time),
      cellsPerColumn: this.#cellsPerColumn,
      rows: rows.map((_, i) => all.subarray(i * length, (i + 1) * length)),
    };
  }

  dispose() {
    this.#simulation.dispose();
  }

  #keep() {
    const simulation = this.#simulation;
    const all = this.#valuesOf(simulation);
    this.#cellsPerColumn = Math.ceil(all.length / MOST_COLUMNS);
    const values = all.filter((_, cell) => cell % this.#cellsPerColumn === 0);
    this.#rows.push({ steps: simulation.steps(), time: simulation.time(), values });
    if (this.#rows.length <= MOST_ROWS) return;
    this.#stride *= 2;
    this.#rows = this.#rows.filter(({ steps }) => steps % this.#stride === 0);
  }
}
