import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fs.realpathSync(fileURLToPath(new URL("../..", import.meta.url)));
const manual = fs.readFileSync(join(root, "docs/interfaces.md"), "utf8");

/** The manual's fenced block that has this name. */
export function example(name) {
  const blocks = [...manual.matchAll(/^```\w+ name=(\S+)\n(.*?)^```$/gms)];
  const block = blocks.find((match) => match[1] === name);
  assert.ok(block, `docs/interfaces.md has no block named ${name}`);
  return block[2];
}

/** A folder outside the checkout that holds `files`, until the test ends. */
export function folderWith(test, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "umsrd-")));
  test.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs a program, which must succeed, and gives its standard output. */
export function run(cwd, [program, ...parameters], variables = {}) {
  const env = { ...process.env, ...variables };
  const result = spawnSync(program, parameters, { cwd, env, encoding: "utf8" });
  assert.ifError(result.error);
  assert.equal(result.status, 0, `${program} failed:\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

/** The URL of a new git repository that has the working tree, with any uncommitted changes. */
export function repository(test) {
  const folder = folderWith(test);
  run(folder, ["git", "init", "--initial-branch=main"]);
  const settings = ["user.name=umsrd", "user.email=umsrd@example.invalid", "commit.gpgsign=false"];
  const git = ["git", ...settings.flatMap((setting) => ["-c", setting])];
  const variables = { GIT_DIR: join(folder, ".git"), GIT_WORK_TREE: root };
  run(root, [...git, "add", "--all"], variables);
  run(root, [...git, "commit", "--quiet", "--no-verify", "--message=Copy"], variables);
  return pathToFileURL(folder).href;
}
