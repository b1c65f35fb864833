// Moves a lab back by a step, and either way by a stage of the algorithm.
import { inspected, volumesAround } from "../../views/state/cells.js";

/** @import { Moment } from "../../views/state/lab-state.js" */
/** @import { Phase, Place } from "../../worker/lab-inspection.js" */
/** @import { LabContext } from "../lab.js" */
/** @import { LabModel } from "./lab-model.js" */

/** @type {Phase[]} */
const ORDER = ["fluxes", "star", "indicator", "average", "blend", "mean"];

/** @type {Record<string, Phase[]>} What a scheme does after the base update, if not everything. */
const STABILIZING = { none: [], srd: ["average"], flux: ["blend"] };

/** @param {Place} [place] Unset at the start of a step. */
export const rankOf = (place) =>
  place ? place.pass * ORDER.length + ORDER.indexOf(place.phase) : -1;

/** @param {Moment} moment */
export const placeIn = ({ frame }) => frame.runs[0].stage;

/**
 * The phases of one pass.
 * @param {string} stabilizer
 * @returns {Phase[]}
 */
export const phasesOf = (stabilizer) => [
  "fluxes",
  "star",
  ...(STABILIZING[stabilizer] ?? ["indicator", "average", "blend"]),
];

/**
 * Those of the inspected scheme's step, in order.
 * @param {Moment} moment
 * @returns {Place[]}
 */
function placesOf(moment) {
  const { stabilizers, problem } = moment.scene;
  const phases = phasesOf(stabilizers[inspected(moment).panel]);
  const inPass = (/** @type {number} */ pass) => phases.map((phase) => ({ pass, phase }));
  if (problem.scheme.order === 1) return inPass(0);
  return [...inPass(0), ...inPass(1), { pass: 1, phase: "mean" }];
}

/**
 * @param {LabModel} model
 * @param {Moment} moment
 * @param {Place} [place]
 */
async function enter(model, moment, place) {
  if (!place) return model.accept(await model.remote.call("frame"));
  const { geometry } = moment.scene;
  const centers = [inspected(moment).volume, ...(moment.focus ? [moment.focus.volume] : [])];
  const around = new Set(centers.flatMap((volume) => volumesAround(geometry, volume, 4)));
  return model.accept(await model.remote.call("stage", place, [...around]));
}

/**
 * @param {LabModel} model
 * @param {number} steps
 */
async function rewind(model, steps) {
  for (;;) {
    const frame = await model.remote.call("seek", steps);
    if (frame) return model.accept(frame);
  }
}

/**
 * Pauses, and runs a move from wherever the moves before it end.
 * @param {LabContext} lab
 * @param {(moment: Moment) => Promise<unknown> | undefined} move
 */
function afterPause({ model, player }, move) {
  player.pause();
  return model.enqueue(async () => model.moment && move(model.moment));
}

/** @param {Moment} moment */
export const canGoBack = (moment) => moment.frame.steps > 0 || placeIn(moment) !== undefined;

/**
 * To the start of this step, or else of the one before.
 * @param {LabContext} lab
 */
export function stepBack(lab) {
  return afterPause(lab, (moment) => {
    if (placeIn(moment)) return enter(lab.model, moment);
    return moment.frame.steps > 0 ? rewind(lab.model, moment.frame.steps - 1) : undefined;
  });
}

/**
 * @param {LabContext} lab
 * @param {(moment: Moment) => Promise<unknown> | undefined} move
 */
function byStage(lab, move) {
  const { model, moment } = lab;
  // Records hold conserved variables, and of the fields only the first is one.
  const [field] = moment.scene.fieldNames;
  if (model.view.field !== field) {
    const known =
      model.view.quantity !== "error" || moment.scene.problem.exact?.[field] !== undefined;
    model.show(known ? { field } : { field, quantity: "value" });
  }
  return afterPause(lab, move);
}

/**
 * @param {LabContext} lab
 * @param {Place} [place]
 */
export function goToStage(lab, place) {
  return byStage(lab, (moment) =>
    moment.frame.running ? enter(lab.model, moment, place) : undefined,
  );
}

/** @param {LabContext} lab */
export function nextStage(lab) {
  const { model } = lab;
  return byStage(lab, async (moment) => {
    if (!moment.frame.running) return;
    const next = placesOf(moment).find((place) => rankOf(place) > rankOf(placeIn(moment)));
    if (next) return enter(model, moment, next);
    model.accept(await model.remote.call("advance", 1));
    return enter(model, moment);
  });
}

/** @param {LabContext} lab */
export function previousStage(lab) {
  const { model } = lab;
  return byStage(lab, async (moment) => {
    const [places, here] = [placesOf(moment), placeIn(moment)];
    if (here)
      return enter(model, moment, places.filter((place) => rankOf(place) < rankOf(here)).at(-1));
    if (moment.frame.steps === 0) return;
    return enter(model, await rewind(model, moment.frame.steps - 1), places.at(-1));
  });
}
