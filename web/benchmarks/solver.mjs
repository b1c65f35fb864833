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

function webAssemblyRate() {
  const simulation = umsrd.simulation("cylinder", settings);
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

webAssemblyRate(); // lets the engine optimize the module
const turns = Array.from({ length: 5 }, () => [webAssemblyRate(), nativeRate()]);
const [wasm, native] = turns.sort((a, b) => a[0] / a[1] - b[0] / b[1])[2];
console.log(
  `Euler cylinder, 512², millions of cell-steps a second: WebAssembly ${wasm.toFixed(1)},`,
  `native with two lanes ${native.toFixed(1)}, ratio ${(wasm / native).toFixed(2)}`,
);
