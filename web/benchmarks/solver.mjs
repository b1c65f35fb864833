// The WebAssembly solver against the native command at the same vector width, in turns.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const built = (/** @type {string} */ path) => new URL(`../../build/${path}`, import.meta.url);
const settings = ["grid.cells=512", "steps=20"];

/** @type {typeof import("../api/index.js")} */
const { load } = await import(built("web/umsrd.mjs").href);
const umsrd = await load();

/** @param {import("../api/types.js").Summary} summary */
const rate = ({ steps, mesh, stepping_seconds }) =>
  (steps * mesh.control_volumes) / stepping_seconds / 1e6;

/** @param {string[]} changes */
function webAssemblyRate(...changes) {
  const simulation = umsrd.simulation("cylinder", [...settings, ...changes]);
  simulation.run();
  const summary = simulation.summary();
  simulation.dispose();
  return rate(summary);
}

function nativeRate() {
  const flags = ["--json", "--threads", "1", "--vector-width", "2"];
  const args = ["run", "cylinder", ...flags, ...settings.flatMap((setting) => ["--set", setting])];
  const command = fileURLToPath(built("native/umsrd"));
  return rate(JSON.parse(execFileSync(command, args, { encoding: "utf8" })));
}

/**
 * The two rates in the turn whose ratio is the median.
 * @param {() => number[]} turn
 */
function medianOf(turn) {
  turn(); // lets the engine optimize the module
  const [first, second] = Array.from({ length: 5 }, turn).sort(
    (a, b) => a[0] / a[1] - b[0] / b[1],
  )[2];
  return `${first.toFixed(1)} and ${second.toFixed(1)}, ratio ${(first / second).toFixed(2)}`;
}

console.log("Euler cylinder, in millions of cell-steps a second");
console.log(
  "512², WebAssembly and native with two lanes:",
  medianOf(() => [webAssemblyRate(), nativeRate()]),
);
for (const [cells, steps] of [
  [512, 20],
  [128, 300],
]) {
  const rateUnder = (/** @type {string} */ integrator) =>
    webAssemblyRate(`grid.cells=${cells}`, `steps=${steps}`, `scheme.integrator=${integrator}`);
  console.log(
    `${cells}², WebAssembly under hancock and rk2:`,
    medianOf(() => ["hancock", "rk2"].map(rateUnder)),
  );
}
