// The pictures of `umsrd run --out FILE.png`, decoded by another library than wrote them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { rgb } from "d3-color";
import { interpolateViridis } from "d3-scale-chromatic";
import { decode } from "fast-png";
import { folderWith } from "../packaging/support.js";
import { shell } from "./support.js";

/** The color at a place in the box, given as shares of its sides. */
function colorsOf(folder, script, height) {
  shell(folder, script);
  const { width, data } = decode(readFileSync(join(folder, "u.png")));
  return (x, y) => {
    const start = 3 * (Math.floor(50 + height * (1 - y)) * width + Math.floor(130 + 960 * x));
    return [...data.subarray(start, start + 3)];
  };
}

const PLANE = JSON.stringify({
  grid: { cells: [4, 4] },
  solids: [{ circle: { center: [0.4, 0.6], radius: 0.05 } }],
  equation: {},
  initial: { u: "size*(x + 3*y)" },
  steps: 0,
});

test("a 2D field has its colors in the right places, at any amplitude, and solids are gray", (t) => {
  for (const size of [1e-100, 1, 1e9]) {
    const run = `umsrd run - --set parameters.size=${size} --out u.png <<< '${PLANE}'`;
    const colorAt = colorsOf(folderWith(t), run, 960);
    for (const [x, y] of [
      [0.125, 0.125],
      [0.875, 0.125],
      [0.125, 0.875],
      [0.625, 0.375],
    ]) {
      const { r, g, b } = rgb(interpolateViridis((x + 3 * y - 0.5) / 3));
      for (const [k, level] of [r, g, b].entries())
        assert.ok(Math.abs(colorAt(x, y)[k] - level) <= 6);
    }
    assert.deepEqual(colorAt(0.4, 0.6), [0xd4, 0xd4, 0xd0]);
    assert.notDeepEqual(colorAt(0.3, 0.7), colorAt(0.4, 0.6));
  }
});

test("a 1D field is a curve, and a wrong field is refused before the run", (t) => {
  const folder = folderWith(t);
  const run = "umsrd run sliver --set initial.u=1 --set exact=null --set steps=0 --out u.png";
  const colorAt = colorsOf(folder, run, 480);
  assert.deepEqual(
    [colorAt(0.3, 0.5), colorAt(0.3, 0.4)],
    [
      [0x1f, 0x6f, 0xb2],
      [255, 255, 255],
    ],
  );
  const refusal = (flags) => shell(folder, `! umsrd run sod --set steps=1e15 ${flags} 2>&1`);
  assert.match(refusal("--out u.png --field mac"), /--field: .*mach/);
  assert.match(refusal("--out u.csv --field mach"), /--field: needs --out FILE.png/);
});
