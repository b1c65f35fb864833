// Which schemes a lab compares.
import { choicesOf, STABILIZER_NAMES } from "../../api/description.js";
import { OF_SECOND_ORDER, valueIn } from "../../worker/panel-labels.js";
import { changesOf, PANEL_KEYS, PAPERS_BLEND, withChanges } from "../../worker/scheme-text.js";

/** @import { ProblemJson } from "../../api/types.js" */
/** @import { PanelKey } from "../../worker/scheme-text.js" */

export const MAX_SCHEMES = 3;

/** An added panel takes the first of these that is not shown, or else any other. */
const PREFERRED = ["srd", "um-srd", "um-srd-split"];
/** Likewise for the other settings: those that differ most from the usual ones. */
const CONTRASTING = ["rusanov", "minmod", "superbee"];

/** Every stabilizer, in the order of a panel's menu. */
export const MENU = [...new Set(["none", ...PREFERRED, ...STABILIZER_NAMES])];

/**
 * Starts the run again with other schemes.
 * @param {import("./lab-model.js").LabModel} model
 * @param {(schemes: string[], problem: ProblemJson) => string[]} revise Called in turn, so quick
 *   changes all count.
 * @param {string} [origin] The control beside which to show a refusal.
 */
export function reviseSchemes(model, revise, origin) {
  const loading = model.load((setup) => {
    const scene = model.state?.scene;
    return { ...setup, schemes: scene && revise(scene.schemes, scene.problem) };
  }, origin);
  // The lab shows any refusal.
  loading.then(
    () => discardStrayText(model),
    () => {},
  );
  return loading;
}

/** That of the field in which a panel's number is typed. @type {(panel: number, key: PanelKey) => string} */
export const fieldKey = (panel, key) => `panel-${panel}-${key}`;

/**
 * Refused text goes with its panel or its row.
 * @param {import("./lab-model.js").LabModel} model
 */
function discardStrayText(model) {
  const schemes = model.state?.scene.schemes ?? [];
  const shown = schemes.flatMap((_, panel) =>
    variedKeys(schemes).map((key) => fieldKey(panel, key)),
  );
  for (const key of Object.keys(model.typed)) {
    if (/^panel-\d/.test(key) && !shown.includes(key)) model.type(key, undefined);
  }
}

/** The settings beyond the stabilizer that any panel gives for itself. @param {string[]} schemes */
export const variedKeys = (schemes) =>
  PANEL_KEYS.filter(
    (key) => key !== "stabilizer" && schemes.some((scheme) => key in changesOf(scheme)),
  );

/**
 * Whether every panel gives a setting for itself, so that the problem's counts for nothing.
 * @param {string} key
 * @param {string[]} schemes
 */
export const isOverridden = (key, schemes) => schemes.every((scheme) => key in changesOf(scheme));

/**
 * The values that further panels take, in order.
 * @param {PanelKey} key
 * @param {ProblemJson} problem
 */
function candidates(key, problem) {
  const usual = Number(valueIn(key, problem));
  if (key === "stabilizer") return [...PREFERRED, ...MENU];
  if (key === "blend") return [PAPERS_BLEND, "min(1, eta/tau)", "eta"];
  if (key === "cfl") return [1, 2, 4].map((part) => String(usual / part));
  // Coarser grids, since a finer one may be slow.
  if (key === "cells") return [1, 2, 4].map((part) => String(Math.ceil(usual / part)));
  const choices = choicesOf(problem, key);
  return [...CONTRASTING.filter((value) => choices.includes(value)), ...choices];
}

/**
 * The new panel is like the last, but for a setting in which the panels differ already.
 * @param {string[]} schemes
 * @param {ProblemJson} problem
 * @param {PanelKey[]} keys Those that it may change, in order.
 */
export function withAnother(schemes, problem, keys = [...variedKeys(schemes), "stabilizer"]) {
  if (schemes.length >= MAX_SCHEMES) return schemes;
  const added = keys.flatMap((key) =>
    candidates(key, problem)
      .filter((value) => schemes.every((scheme) => valueIn(key, problem, scheme) !== value))
      .map((value) => withChanges(schemes[schemes.length - 1], { [key]: value }, problem)),
  );
  return [...schemes, ...added.slice(0, 1)];
}

/**
 * The problem as it is, beside panels that differ from it in one setting.
 * @param {PanelKey} key
 * @param {string[]} schemes
 * @param {ProblemJson} problem
 */
export function differingIn(key, schemes, problem) {
  const { stabilizer } = problem.scheme;
  const shown = schemes.map((scheme) => valueIn("stabilizer", problem, scheme));
  const usual = shown.includes(stabilizer) ? stabilizer : shown[shown.length - 1];
  const first = key === "blend" ? "um-srd" : usual;
  const order = OF_SECOND_ORDER.includes(key) && problem.scheme.order === 1 ? "2" : undefined;
  const pair = withAnother([withChanges(first, { order }, problem)], problem, [key]);
  return schemes.length > 2 ? withAnother(pair, problem, [key]) : pair;
}

/**
 * @param {string[]} schemes
 * @param {string} removed
 * @param {number} index Where it was when the reader chose it.
 */
export function without(schemes, removed, index) {
  if (schemes.length === 1) return schemes;
  const place = schemes[index] === removed ? index : schemes.indexOf(removed);
  return schemes.filter((_, i) => i !== place);
}
