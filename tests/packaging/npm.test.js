import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { load } from "../../build/web/umsrd.mjs";
import { chromiumPath } from "../browser/support.js";
import { example, folderWith, repository, root, run } from "./support.js";

const umsrd = await load();

const INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];

const TYPED = `import { load, type Simulation, type Solver, type Summary } from "umsrd";
// The names that release 0.1.0 exported.
import type {
  Activity, Averages, Axis, Budget, Comparison, FaceRecord, FieldSummary, Figure, Geometry, Image,
  Neighborhood, Panel, Point, Problem, Report, Series, Snapshot, StageRecord, Status, StepRecord,
  Study, Table, TableCell, VolumeRecord,
} from "umsrd";
const solver: Solver = await load();
const simulation: Simulation = solver.simulation("paper-5");
export const summary: Summary = simulation.summary();
// @ts-expect-error A field is no list of strings.
export const field: string[] = simulation.field("u");
`;

const TYPED_PROBLEMS = `import { load, type Problem } from "umsrd";
const solver = await load();
// Without an annotation, "srd" is a string and the center a list of any length.
const widened = {
  version: 1,
  grid: { cells: [8, 8] },
  solids: [{ circle: { center: [0.5, 0.5], radius: "1/4" } }, { level_set: "y" }],
  equation: { type: "advection" },
  initial: { u: 1 },
  scheme: { stabilizer: "srd" },
  steps: 1,
};
const frozen = { grid: { cells: [8] }, equation: {}, initial: { u: "x" }, steps: 1 } as const;
const untyped: Record<string, any> = widened;
const preset = solver.preset("sod");
preset.scheme.cfl = solver.resolve(untyped).scheme.cfl / 2;
export const valid: Problem[] = [widened, frozen, preset, { ...solver.tidy("sod"), steps: 3 }];
export const invalid: Problem[] = [
  // @ts-expect-error There is no such key.
  { ...widened, scheme: { clf: 0.5 } },
  // @ts-expect-error A circle needs a radius.
  { ...widened, solids: [{ circle: { center: [0, 0] } }] },
  // @ts-expect-error The grid is missing.
  { equation: {}, initial: { u: 1 }, steps: 1 },
];
// @ts-expect-error A number of steps is no list.
solver.simulation({ ...widened, steps: [1] });
`;

/** Every preset, as written and as saved, is of the type. */
function typedPresets() {
  const problems = umsrd.presets().flatMap(({ name }) => [umsrd.preset(name), umsrd.resolve(name)]);
  return `export const presets: import("umsrd").Problem[] = ${JSON.stringify(problems)};`;
}

const TYPED_PAGE = `import type { Lab } from "umsrd/element";
const lab: Lab = document.createElement("umsrd-lab");
lab.problem = { grid: { cells: 8 }, equation: {}, initial: { u: "x" }, steps: 1 };
// @ts-expect-error A problem has no such key.
lab.problem = { mesh: {} };
// @ts-expect-error A count is a number.
await lab.step("three");
`;

function project(t) {
  const names = ["example.mjs", "refusal.mjs", "page.mjs"];
  return folderWith(t, {
    ...Object.fromEntries(names.map((name) => [name, example(name)])),
    "package.json": '{"private": true}',
    "server.mjs": 'import "umsrd/element"; console.log(typeof document);',
    "typed.mts": TYPED,
    "typed-problems.mts": TYPED_PROBLEMS + typedPresets(),
    "typed-page.mts": TYPED_PAGE,
  });
}

function checkUnderNode(folder) {
  assert.equal(run(folder, ["node", "example.mjs"]), example("output"));
  assert.equal(run(folder, ["node", "refusal.mjs"]), "scheme.cfl\n");
  assert.equal(run(folder, ["node", "server.mjs"]), "undefined\n");
}

test("the tarball", async (t) => {
  const folder = project(t);
  run(root, ["npm", "pack", "--pack-destination", folder]);
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  run(folder, [...INSTALL, "--offline", "--ignore-scripts", `./${tarball}`]);

  await t.test("brings no other package, and works under Node.js", () => {
    const packages = readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".");
    assert.deepEqual(packages, ["umsrd"]);
    checkUnderNode(folder);
  });

  await t.test("has types, and those of the solver need no DOM", () => {
    const flags = "--noEmit --strict --checkJs --skipDefaultLibCheck --target es2022".split(" ");
    const tsc = [join(root, "node_modules/.bin/tsc"), ...flags];
    run(folder, [
      ...tsc,
      "--module",
      "nodenext",
      "--lib",
      "es2022",
      "typed.mts",
      "typed-problems.mts",
    ]);
    const examples = ["example.mjs", "refusal.mjs", "page.mjs", "typed-page.mts"];
    run(folder, [...tsc, "--module", "preserve", "--lib", "es2022,dom", ...examples]);
  });

  await t.test("works in a bundle", async (t) => {
    const entryPoints = ["example.mjs", "page.mjs"];
    const output = { format: "esm", outdir: "out", outExtension: { ".js": ".mjs" } };
    buildSync({ absWorkingDir: folder, entryPoints, bundle: true, ...output });
    assert.equal(run(folder, ["node", "out/example.mjs"]), example("output"));

    const browser = await chromium.launch({ executablePath: chromiumPath() });
    t.after(() => browser.close());
    const page = await browser.newPage();
    await page.addScriptTag({ path: join(folder, "out/page.mjs"), type: "module" });
    await page.waitForFunction(() => document.title);
    assert.equal(await page.title(), "0.91");
  });
});

test("an install from git compiles the package", (t) => {
  const folder = project(t);
  // ccache has the objects already, and linking at -O1 skips the slow wasm-opt.
  run(folder, [...INSTALL, "--allow-git=root", `git+${repository(t)}`], { LDFLAGS: "-O1" });
  checkUnderNode(folder);
  const files = readdirSync(join(folder, "node_modules/umsrd/build/package"));
  assert.deepEqual(files, readdirSync(join(root, "build/package")));
});
