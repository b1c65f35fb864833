// An exact solution belongs to one problem. An edit that may make it wrong takes it out.

/** @import { ProblemJson, Solver } from "./protocol.js" */

/** Equal for problems that differ only in parameters, cells or scheme. @param {ProblemJson} file */
export const physicsOf = ({ grid, solids, equation, initial, riemann, boundary }) =>
  JSON.stringify([grid.lower, grid.upper, solids, equation, initial ?? riemann, boundary]);

/**
 * The parameters that the expressions within a value use, directly or through others.
 * @param {Solver} solver
 * @param {unknown} value
 * @param {Record<string, unknown>} parameters
 * @param {Set<string>} found
 */
function parametersIn(solver, value, parameters, found = new Set()) {
  if (typeof value === "string") {
    for (const name of solver.dependencies(value, parameters).parameters) {
      if (!found.has(name)) parametersIn(solver, parameters[name], parameters, found.add(name));
    }
  } else {
    for (const [key, part] of Object.entries(value ?? {})) {
      // A type is a name, and a bed's grid and a table are files' texts.
      if (!["type", "grid", "table"].includes(key)) parametersIn(solver, part, parameters, found);
    }
  }
  return found;
}

/**
 * Whether the problem has changed in a way that its exact solution has not followed.
 * @param {{solver: Solver}} session
 * @param {ProblemJson} before
 * @param {ProblemJson} after
 */
export function outdatesExact({ solver }, before, after) {
  const { grid, solids, equation, initial, boundary, exact, parameters = {} } = after;
  if (!exact || JSON.stringify(exact) !== JSON.stringify(before.exact)) return false;
  if (physicsOf(before) !== physicsOf(after)) return true;
  const sides = Object.values(boundary).filter((side) => typeof side === "object");
  const data = [grid.lower, grid.upper, solids, equation, initial, sides];
  const followed = parametersIn(solver, exact, parameters);
  return [...parametersIn(solver, data, parameters)].some(
    (name) => !followed.has(name) && parameters[name] !== before.parameters?.[name],
  );
}
