// The inside of the step that a lab is about to take. It is taken, read and undone, so looking at it
// changes nothing.
import { hasTwoStages, stabilizerOf } from "../api/description.js";

/** @import { Activity, Averages, FaceRecord, StepRecord, VolumeRecord } from "../api/types.js" */
/** @import { LabSession } from "./lab-session.js" */

/** @typedef {"fluxes" | "star" | "indicator" | "average" | "blend" | "mean"} Phase */

/**
 * A position within a step: a Runge-Kutta stage, counted from 0, and a phase of that stage.
 * @typedef {{stage: number, phase: Phase}} StepPosition
 */

/** @typedef {StepPosition & {faces: FaceRecord[]}} RunPosition With the faces whose flux is drawn. */
/** @typedef {VolumeRecord & {averaged: number[]}} Cell */
/** @typedef {Pick<Cell, "before" | "star" | "averaged" | "after" | "faces">} CellStates */

/**
 * @typedef {object} Stage
 * @property {number} cfl
 * @property {number[]} conversions
 * @property {Record<number, Cell>} cells By volume.
 * @property {Record<number, Activity & Averages>} neighborhoods By index: those that hold the cell.
 */

/**
 * @typedef {object} Inspection
 * @property {number} timeStep
 * @property {string[]} components
 * @property {Stage[]} stages A second is missing if the first diverges.
 * @property {boolean} diverges
 */

/**
 * Which of a record's states a scheme has reached in a phase.
 * @param {Phase} phase
 * @param {string} stabilizer
 */
export function stateIn(phase, stabilizer) {
  if (phase === "fluxes") return "before";
  if (phase === "blend" || phase === "mean") return "after";
  return phase === "average" && stabilizerOf(stabilizer).averages_states ? "averaged" : "star";
}

/**
 * Whether a run's step is over at a position, as one of one stage is beside another's second.
 * @param {import("./protocol.js").ProblemJson} problem
 * @param {StepPosition} position
 */
export const isStepOver = (problem, { stage, phase }) =>
  phase === "mean" || (stage > 0 && !hasTwoStages(problem));

/**
 * @template T
 * @param {import("./protocol.js").Simulation} simulation
 * @param {(record: StepRecord) => T} read
 * @returns {T | undefined} Nothing if the run has ended, or a solid stops it before any stage.
 */
export function peek(simulation, read) {
  if (simulation.status() !== "running") return undefined;
  const now = simulation.snapshot();
  try {
    simulation.stepRecorded();
    const record = simulation.record();
    return record.stages.length > 0 ? read(record) : undefined;
  } finally {
    simulation.restore(now);
    now.dispose();
  }
}

/**
 * One cell's arithmetic in the coming step.
 * @param {LabSession} session
 * @param {number} volume
 * @param {number[]} around The volumes to read: itself, and any others.
 * @returns {{inspection?: Inspection, last?: Record<number, CellStates>}} A run that has ended has
 *   no coming step, so `last` has its first component in those volumes.
 */
export function inspect(session, volume, around) {
  const { simulation } = session.run;
  const inspection = peek(simulation, ({ time_step, stages }) => {
    const read = stages.map(({ averaged, activity, averages, cfl, conversions }, stage) => {
      /** @type {Pick<Stage, "cells" | "neighborhoods">} */
      const { cells, neighborhoods } = { cells: {}, neighborhoods: {} };
      for (const i of around) {
        cells[i] = { ...simulation.inspect(i, stage), averaged: averaged.map((row) => row[i]) };
      }
      for (const { neighborhood: j } of cells[volume].shares) {
        if (j !== null) neighborhoods[j] = { ...activity[j], ...averages[j] };
      }
      return { cfl, conversions, cells, neighborhoods };
    });
    return {
      timeStep: time_step,
      components: simulation.componentNames(),
      stages: read,
      diverges: simulation.status() === "diverged",
    };
  });
  if (inspection) return { inspection };
  const values = simulation.field(simulation.fieldNames()[0]);
  const last = around.map((i) => {
    const state = [values[i]];
    return [i, { before: state, star: state, averaged: state, after: state, faces: [] }];
  });
  return { last: Object.fromEntries(last) };
}

/**
 * A frame from within the coming step. The first field must be plotted: it is conserved.
 * @param {LabSession} session
 * @param {StepPosition} position
 * @param {number[]} around The volumes whose fluxes are drawn.
 */
export function frameAt(session, position, around) {
  const { stabilizer, simulation, problem } = session.run;
  const phase = isStepOver(problem, position) ? "mean" : position.phase;
  const [field] = simulation.fieldNames();
  const frame = session.frame();
  const now = simulation.field(field);
  const key = simulation.meshKey();
  const faces = peek(simulation, ({ stages }) => {
    if (phase === "mean" && simulation.meshKey() !== key) {
      // The step ends on another mesh, where the solids have moved to.
      const blend = Float64Array.from(simulation.activity(), ({ s }) => s);
      Object.assign(frame, session.picture(), { blend });
      return [];
    }
    const stage = Math.min(position.stage, stages.length - 1);
    const state =
      phase === "mean" ? simulation.field(field) : stages[stage][stateIn(phase, stabilizer)][0];
    // The frame's values are measured from a level, the initial data or the exact solution.
    for (let i = 0; i < now.length; i++) frame.values[i] = state[i] - (now[i] - frame.values[i]);
    const decided = phase !== "fluxes" && phase !== "star";
    if (decided) frame.blend = Float64Array.from(stages[stage].activity, ({ s }) => s);
    return phase === "fluxes" ? around.flatMap((i) => simulation.inspect(i, stage).faces) : [];
  });
  return { ...frame, position: { ...position, faces: faces ?? [] } };
}

/**
 * The conserved variables at a position within the coming step, as CSV.
 * @param {LabSession} session
 * @param {StepPosition} position
 */
export function tableAt({ run: { stabilizer, simulation, problem } }, { stage, phase }) {
  const { dimension, x, y, sizes } = simulation.geometry();
  return peek(simulation, ({ stages }) => {
    if (isStepOver(problem, { stage, phase })) return simulation.csv();
    const names = ["x", "y"].slice(0, dimension).concat("volume", simulation.componentNames());
    const state = stages[Math.min(stage, stages.length - 1)][stateIn(phase, stabilizer)];
    const columns = [...[x, y].slice(0, dimension), sizes, ...state];
    const rows = Array.from(sizes, (_, i) => columns.map((column) => column[i]));
    return `${[names, ...rows].join("\n")}\n`;
  });
}
