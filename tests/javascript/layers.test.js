// Imports, of values and of types, go one way between the folders of web/.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const web = new URL("../../web/", import.meta.url);

/** Each imports only from itself and from those before it. docs/architecture.md describes them. */
const LAYERS = [
  "bindings",
  "api",
  "worker",
  "views/common",
  "views/plot",
  "views/state",
  "views/layers",
  "views/overlays",
  "views/panels",
  "views/reports",
  "lab/model",
  "lab/controls",
  "lab/inspector/stabilizers",
  "lab/inspector",
  "lab/sharing",
  "lab/editing",
  "lab",
  "site/lessons",
  "site",
  "benchmarks",
];

function* filesIn(folder) {
  for (const entry of readdirSync(new URL(folder, web), { withFileTypes: true })) {
    if (entry.isDirectory()) yield* filesIn(`${folder}${entry.name}/`);
    else yield folder + entry.name;
  }
}

const sources = [...filesIn("")].filter((path) => /\.(m?js|ts|[ch]pp|css|html)$/.test(path));
/** The scripts at the top of web/ build the page, and are no part of it. */
const isBuildScript = (path) => /^[^/]+\.mjs$/.test(path);
const rankOf = (path) => LAYERS.indexOf(posix.dirname(path));

function importsOf(path) {
  const text = readFileSync(new URL(path, web), "utf8");
  const found = text.matchAll(/(?:\bfrom |\bimport ?\(?)"(\.[^"]+)"/g);
  return Array.from(found, ([, target]) => posix.join(posix.dirname(path), target));
}

test("every source is in a layer, and every layer has a source", () => {
  const folders = sources.filter((path) => !isBuildScript(path)).map(posix.dirname);
  assert.deepEqual(new Set(folders), new Set(LAYERS));
});

test("no layer imports from a later one, or from outside the layers", () => {
  // The benchmarks measure the built page, with the browser tests' helpers.
  const page = sources.filter((path) => !isBuildScript(path) && !path.startsWith("benchmarks/"));
  const imports = page.flatMap((path) => importsOf(path).map((target) => [path, target]));
  assert.ok(imports.length > page.length);
  const wrong = imports.filter(([path, target]) => {
    return rankOf(target) < 0 || rankOf(target) > rankOf(path);
  });
  assert.deepEqual(wrong, []);
});
