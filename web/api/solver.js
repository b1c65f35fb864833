// The JavaScript interface of the core, without the WebAssembly's bytes: see wasm.js for those.
import createCore from "umsrd-build/glue";
import { checkNumbers, checkText, checkWhole, InputError, stringify } from "./errors.js";
import { unwrap } from "./handle.js";
import { Simulation } from "./simulation.js";
import { Study } from "./study.js";

export { InputError };

/** @import { Bound } from "./handle.js" */
/** @import { Problem } from "./problem.js" */
/** @import { Point, ProblemJson } from "./types.js" */

/**
 * An object, a preset's name, or a file's text or bytes. Settings may supply what it lacks.
 * @typedef {Partial<Problem> | string | Uint8Array} Source
 */

/** @typedef {ProblemJson & {[Key in keyof Problem]: any}} ParsedProblem Free to read and change. */
/** @typedef {Awaited<ReturnType<typeof createSolver>>} Solver */

/**
 * @param {WebAssembly.Module} module
 * @returns {Promise<Bound>}
 */
function instantiate(module) {
  return new Promise((resolve, reject) => {
    createCore({
      // Nothing is fetched, but without this the glue makes a URL from the script's own.
      locateFile: (path) => path,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => receive(instance, module))
          .catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/** @param {unknown} settings */
function checkSettings(settings) {
  if (Array.isArray(settings)) {
    return Array.from(settings, (setting, index) => checkText(`settings[${index}]`, setting));
  }
  throw new InputError("settings", 'must be an array of strings such as "scheme.cfl=0.9"');
}

/** @param {WebAssembly.Module} module The compiled core. */
export async function createSolver(module) {
  const core = await instantiate(module);

  /** @returns {import("./types.js").Description} Its equations, stabilizers, choices and limits. */
  const describe = () => unwrap(core.describe());

  // One byte past the limit is enough for the core to refuse a file.
  const end = describe().max_file_bytes + 1;
  const bounded = (/** @type {string | Uint8Array} */ file) =>
    typeof file === "string" ? file.slice(0, end) : file.subarray(0, end);
  const contents = (/** @type {string} */ key, /** @type {unknown} */ file) =>
    bounded(file instanceof Uint8Array ? file : checkText(key, file));

  /**
   * @param {string} name
   * @returns {string}
   */
  const presetText = (name) => unwrap(core.presetText(checkText("preset", name)));

  /** @param {unknown} problem */
  function problemText(problem) {
    if (typeof problem === "string" && !problem.includes("{")) return presetText(problem);
    if (typeof problem === "string" || problem instanceof Uint8Array) return bounded(problem);
    if (typeof problem === "object" && problem !== null) return bounded(stringify(problem));
    throw new InputError("problem", "must be an object, JSON text or the name of a preset");
  }

  return {
    describe,

    /** @returns {{name: string, title: string, description: string}[]} */
    presets() {
      return unwrap(core.presetNames()).map((/** @type {string} */ name) => {
        const { title = "", description = "" } = JSON.parse(presetText(name));
        return { name, title, description };
      });
    },

    /**
     * @param {string} name
     * @returns {ParsedProblem} As it is written.
     */
    preset(name) {
      return JSON.parse(presetText(name));
    },

    /**
     * @param {Source} problem
     * @param {string[]} settings Such as "scheme.cfl=0.9".
     * @returns {ParsedProblem} With the settings applied and every default spelled out.
     */
    resolve(problem, settings = []) {
      return JSON.parse(unwrap(core.resolve(problemText(problem), checkSettings(settings))));
    },

    /**
     * @param {Source} problem
     * @param {string[]} settings
     * @returns {ParsedProblem} With the settings applied, but otherwise as written, and not yet checked.
     */
    tidy(problem, settings = []) {
      return JSON.parse(unwrap(core.tidy(problemText(problem), checkSettings(settings))));
    },

    /**
     * Whether an expression uses x or y, whether it uses t, and which parameters it names.
     * @param {string | number} expression
     * @param {Record<string, unknown>} parameters Those that it may use, by name.
     * @returns {{space: boolean, time: boolean, parameters: string[]}}
     */
    dependencies(expression, parameters = {}) {
      const text = typeof expression === "number" ? String(expression) : expression;
      return unwrap(core.dependencies(checkText("expression", text), Object.keys(parameters)));
    },

    /**
     * The value of an expression at a time, with x and y at 0. It may be infinite or NaN.
     * @param {string} expression
     * @param {Record<string, number>} parameters
     * @returns {number}
     */
    evaluate(expression, parameters = {}, time = 0) {
      for (const [key, value] of [...Object.entries(parameters), ["time", time]]) {
        if (typeof value !== "number") throw new InputError(String(key), "must be a number");
      }
      const text = checkText("expression", expression);
      return unwrap(core.evaluate(text, Object.keys(parameters), parameters, time));
    },

    /**
     * @param {string | Uint8Array} file The text or bytes of a table of points, SVG or GeoJSON.
     * @returns {Point[][]} Its loops, as a `polygon` or an `outline` takes them.
     */
    loops: (file) => unwrap(core.loops(contents("outline", file))),

    /**
     * @param {string | Uint8Array} file As for `loops`, if it has only one.
     * @returns {Point[]} The vertices, in order around the outline.
     */
    outline: (file) => unwrap(core.outline(contents("outline", file))),

    /**
     * @param {string | Uint8Array} file An ESRI ASCII grid.
     * @returns {{text: string, lower: Point, upper: Point, lowest: number, highest: number}} Its
     *   text, as a bed's `grid` takes it, its corners and the range of its heights.
     */
    terrain: (file) => unwrap(core.terrain(contents("grid", file))),

    /**
     * @param {string | Uint8Array} file
     * @returns {"problem" | "outline" | "bed" | "state" | null} Null if nothing shows its kind, as
     *   in a table of points.
     */
    fileKind: (file) => unwrap(core.fileKind(contents("file", file))),

    /**
     * Meshes a problem and sets its initial data.
     * @param {Source} problem
     * @param {string[]} settings Such as "scheme.cfl=0.9".
     */
    simulation(problem, settings = []) {
      const object = unwrap(core.simulation(problemText(problem), checkSettings(settings)));
      return new Simulation(core, object);
    },

    /**
     * Errors and orders under refinement. Those of forces, and of fields with no exact solution,
     * are estimated from successive grids.
     * @param {Source} problem
     * @param {number[]} cells Along x, in rising order.
     * @param {string[]} settings
     */
    convergence(problem, cells, settings = []) {
      if (!Array.isArray(cells)) throw new InputError("cells", "must be an array of cell counts");
      const counts = cells.map((count) => checkWhole("cells", count));
      const text = problemText(problem);
      return new Study(unwrap(core.convergence(text, checkSettings(settings), counts)));
    },

    /**
     * A map of growth over the small cell's fraction and the CFL number, for a 1D problem.
     * @param {Source} problem
     * @param {string[]} settings
     */
    stability(problem, settings = []) {
      return new Study(unwrap(core.stability(problemText(problem), checkSettings(settings))));
    },

    /**
     * The matrix of one step of a linear scalar problem, and its eigenvalues.
     * @param {Source} problem
     * @param {string[]} settings
     * @param {number} [s] Where a shut-off is frozen. By default, where the first step puts it.
     * @returns {import("./types.js").StepMatrix}
     */
    matrix(problem, settings = [], s = undefined) {
      if (s !== undefined && !Number.isFinite(s)) throw new InputError("s", "must be a number");
      const text = problemText(problem);
      const { json, entries } = unwrap(core.matrix(text, checkSettings(settings), s ?? Number.NaN));
      return { ...JSON.parse(json), entries };
    },

    /**
     * The s of um-srd, by the problem's `scheme.blend` or else by the paper's formula.
     * @param {Source} problem
     * @param {ArrayLike<number>} updates Values of a neighborhood's largest update.
     * @param {number} alpha The fraction of its small cell.
     * @param {string[]} settings
     * @returns {Float64Array}
     */
    blend(problem, updates, alpha, settings = []) {
      const given = [checkNumbers("updates", updates), ...checkNumbers("alpha", [alpha])];
      return unwrap(core.blend(problemText(problem), checkSettings(settings), ...given));
    },

    /** @param {number} experiment 1 to 9 of the UM-SRD paper. */
    paper(experiment) {
      return new Study(unwrap(core.paper(checkWhole("experiment", experiment))));
    },
  };
}
