// What the tests with other tools share.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { root, run } from "../packaging/support.js";

export const manual = (page) => readFileSync(join(root, "docs", page), "utf8");

/** The fenced blocks of a text, in order. */
export const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+)(?: name=(\S+))?\n(.*?)^```$/gms)].map(
    ([, language, name, body]) => ({ language, name, body }),
  );

/** Runs a script with the command on PATH. */
export const shell = (folder, script) =>
  run(folder, ["bash", "-ec", script], {
    PATH: dirname(process.env.UMSRD) + delimiter + process.env.PATH,
  });

/** The system's packages may be out of sight of the first Python on PATH. */
export const pythonWith = (module) =>
  ["python3", "/usr/bin/python3"].find(
    (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );
