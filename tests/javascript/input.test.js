import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { smallCell } from "./support.js";

const umsrd = await load();
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test("a problem and an outline may be given as bytes", () => {
  const file = utf16(`// π\r\n${JSON.stringify(smallCell)}`);
  assert.deepEqual(umsrd.resolve(file), umsrd.resolve(smallCell));
  assert.deepEqual(umsrd.tidy(file), smallCell);
  assert.deepEqual(umsrd.outline(utf16("x;y\n0;0\n1;0\n0;0,5")).flat(), [0, 0, 1, 0, 0, 0.5]);
});

test("the limits of WebAssembly are refused by name", () => {
  assert.deepEqual(umsrd.resolve("annulus", ["grid.cells=2048"]).grid.cells, [2048, 2048]);
  assert.throws(() => umsrd.simulation("annulus", ["grid.cells=2049"]), /the limit is 4194304/);
  const padded = (size) => JSON.stringify(smallCell).padEnd(size);
  assert.deepEqual(umsrd.tidy(padded(8388608)), smallCell);
  assert.throws(() => umsrd.tidy(padded(8388609)), /the limit is 8388608/);
  assert.throws(() => umsrd.outline(new Uint8Array(1 << 28)), /the limit is 8388608/);
});
