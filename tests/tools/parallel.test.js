import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folderWith } from "../packaging/support.js";
import { blocksOf, manual, shell } from "./support.js";

test("the recipe for GNU parallel gives the rows of a single sweep", (t) => {
  const folder = folderWith(t);
  const { body } = blocksOf(manual("command.md")).find(({ name }) => name === "parallel");
  const [single] = body.match(/umsrd sweep.*(?=--shard)/s);
  shell(folder, `export PARALLEL_HOME=$PWD\n${body}\n${single} --out single.csv`);
  const rowsOf = (name) => {
    const [header, ...rows] = readFileSync(join(folder, name), "utf8").trim().split("\n");
    const clock = header.split(",").indexOf("stepping_seconds");
    return rows
      .map((row) =>
        row
          .split(",")
          .filter((_, column) => column !== clock)
          .join(),
      )
      .sort();
  };
  assert.equal(rowsOf("map.csv").length, 20);
  assert.deepEqual(rowsOf("map.csv"), rowsOf("single.csv"));
});
