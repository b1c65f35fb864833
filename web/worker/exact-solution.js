// An exact solution belongs to one problem. An edit that may make it wrong takes it out.

/** @import { ProblemJson } from "../api/types.js" */

/** @param {ProblemJson} file */
const physicsOf = ({ grid, solids, equation, initial, boundary }) =>
  JSON.stringify([grid.lower, grid.upper, solids, equation, initial, boundary]);

/**
 * The parameters that a text uses, directly or through others.
 * @param {string} text
 * @param {Record<string, unknown>} parameters
 * @param {Set<string>} found
 */
function parametersIn(text, parameters, found = new Set()) {
  for (const name of text.match(/\b[a-z_]\w*\b(?!":)/gi) ?? []) {
    if (found.has(name) || !Object.hasOwn(parameters, name)) continue;
    found.add(name);
    parametersIn(String(parameters[name]), parameters, found);
  }
  return found;
}

/**
 * Whether the problem has changed in a way that its exact solution has not followed.
 * @param {ProblemJson} before
 * @param {ProblemJson} after
 */
export function outdatesExact(before, after) {
  const exact = JSON.stringify(after.exact);
  if (!after.exact || exact !== JSON.stringify(before.exact)) return false;
  if (physicsOf(before) !== physicsOf(after)) return true;
  const { parameters = {} } = after;
  const followed = parametersIn(exact, parameters);
  return [...parametersIn(physicsOf(after), parameters)].some(
    (name) => !followed.has(name) && parameters[name] !== before.parameters?.[name],
  );
}

/**
 * Sides that took their data from the exact solution take the initial data instead.
 * @param {ProblemJson} file
 * @returns {ProblemJson}
 */
export function withoutExact({ exact: _, ...file }) {
  const boundary = { ...file.boundary };
  for (const side of Object.keys(boundary)) {
    if (boundary[side] === "exact") boundary[side] = side === "solids" ? "outflow" : "initial";
  }
  return { ...file, boundary };
}
