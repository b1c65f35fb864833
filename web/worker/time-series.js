// A run's summaries through time, for the live plots.

import { loadsOf } from "./loads.js";

/** @import { Point } from "../api/types.js" */
/** @import { Simulation, Summary } from "./protocol.js" */

/**
 * The measures of one field at one step. What is missing is null.
 * @typedef {ReturnType<typeof measuresOf>} Sample
 */

/** On reaching this many, every other sample goes, and the later ones come half as often. */
const MAX_SAMPLES = 256;
/** A larger run's summary costs some steps. So its samples are this far apart, in steps and as a share of those so far. */
const LARGE_RUN_GAP = { steps: 4, share: 1 / 32 };
export const SMALL_RUN_VOLUMES = 2000;

/**
 * @param {Summary} summary
 * @param {string} field
 * @param {Point} stream
 */
function measuresOf(summary, field, stream) {
  const { time, mass, fields, s_range, residual, gauges = {} } = summary;
  const { l1_error, l1_drift, total_variation, max_abs } = fields[field];
  return {
    time,
    error: l1_error ?? l1_drift,
    mass: mass.final - mass.initial,
    variation: total_variation,
    size: max_abs,
    leastBlend: s_range?.[0] ?? null,
    blend: s_range?.[1] ?? null,
    residual: residual ?? null,
    ...loadsOf(summary, stream),
    gauges: new Map(Object.entries(gauges).map(([name, values]) => [name, values[field]])),
  };
}

export class TimeSeries {
  /** @type {Summary[]} */
  #kept = [];
  #stride = 1;

  /** @param {Simulation} simulation One that has just taken a step. */
  follow(simulation) {
    const last = this.#kept.at(-1);
    if (!last) return;
    const isLarge = last.mesh.control_volumes > SMALL_RUN_VOLUMES;
    const gap = isLarge ? Math.max(LARGE_RUN_GAP.steps, LARGE_RUN_GAP.share * last.steps) : 1;
    if (simulation.steps() >= last.steps + Math.max(gap, this.#stride))
      this.#keep(simulation.summary());
  }

  /**
   * The samples up to and including `latest`. Later ones are kept for when the run gets there again.
   * @param {Summary} latest
   * @param {string} field
   * @param {Point} stream The direction of drag.
   */
  upTo(latest, field, stream) {
    const samples = this.before(latest, field, stream);
    const last = this.#kept.at(-1);
    if (!last || latest.steps >= last.steps + this.#stride) this.#keep(latest);
    return samples;
  }

  /**
   * The same, without keeping `latest`, which may be of a shortened step.
   * @param {Summary} latest
   * @param {string} field
   * @param {Point} stream
   */
  before(latest, field, stream) {
    const earlier = this.#kept.filter(({ steps }) => steps < latest.steps);
    return [...earlier, latest].map((summary) => measuresOf(summary, field, stream));
  }

  /** @param {number} time That of an input, which changes all that follows. */
  forgetAfter(time) {
    this.#kept = this.#kept.filter((summary) => summary.time <= time);
  }

  /** @param {Summary} summary */
  #keep(summary) {
    this.#kept.push(summary);
    if (this.#kept.length <= MAX_SAMPLES) return;
    this.#kept = this.#kept.filter((_, i) => i % 2 === 0);
    this.#stride = Math.floor(summary.steps / (this.#kept.length - 1));
  }
}
