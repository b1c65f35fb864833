// The curve between water and land, against shores that are known.
import assert from "node:assert/strict";
import { test } from "node:test";
import { polygonContains } from "d3-polygon";
import { load } from "../../build/web/umsrd.mjs";
import { atOnce } from "../../web/views/common/slices.js";
import { shoreline } from "../../web/views/layers/shoreline.js";
import { traceStreamlines } from "../../web/views/layers/streamlines.js";
import { Viewport } from "../../web/views/plot/viewport.js";
import { landOf } from "../../web/worker/picture-data.js";

const solver = await load();
const CELLS = 20;
const WHOLE = { first: 0, count: CELLS };

function shoreOf({ bed = 0, initial = { surface: 0 }, solids = [], block = [WHOLE, WHOLE] }) {
  const simulation = solver.simulation({
    grid: { cells: [CELLS, CELLS] },
    solids,
    equation: { type: "shallow_water", bed },
    initial,
    boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
    steps: 1,
  });
  const [geometry, land] = [simulation.geometry(), landOf((name) => simulation.field(name))];
  simulation.dispose();
  const shore = atOnce(shoreline(geometry, land, block));
  const isLand = (...point) =>
    shore.loops.filter((loop) => polygonContains(loop, point)).length % 2 === 1;
  return { ...shore, isLand, geometry, land };
}

test("a round island's shore is its circle, to a tenth of a cell", () => {
  const { loops } = shoreOf({ bed: "0.3 - hypot(x - 0.51, y - 0.47)" });
  assert.equal(loops.length, 1);
  assert.ok(loops[0].length > 40);
  for (const [x, y] of loops[0])
    assert.ok(Math.abs(Math.hypot(x - 0.51, y - 0.47) - 0.3) < 0.1 / CELLS);
});

test("a slanted shore runs straight up to a solid and to the box's sides, also when zoomed in", () => {
  const solids = [{ circle: { center: [0.52, 0.49], radius: 0.17 } }];
  for (const part of [WHOLE, { first: 9, count: 6 }]) {
    const { isLand } = shoreOf({ bed: "x - 0.31 - 0.4*y", solids, block: [part, part] });
    for (let y = part.first / CELLS; y <= (part.first + part.count) / CELLS; y += 0.002) {
      const x = 0.31 + 0.4 * y;
      if (Math.hypot(x - 0.52, y - 0.49) < 0.17) continue;
      assert.ok(isLand(x + 0.1 / CELLS, y) && !isLand(x - 0.1 / CELLS, y), `at y = ${y}`);
    }
  }
});

test("no shore lies along a thin wall that holds water back", () => {
  const { opposite, land } = shoreOf({
    solids: [
      {
        polygon: [
          [0.3, -0.1],
          [0.31, -0.1],
          [0.71, 1.1],
          [0.7, 1.1],
        ],
      },
    ],
    initial: { h: "max(0, min(1, 1e6*(0.305 + (y + 0.1)/3 - x)))" },
  });
  assert.ok(land);
  assert.equal(opposite.size, 0);
});

test("streamlines end at the shore", () => {
  const { geometry, land } = shoreOf({ bed: "x - 0.5" });
  const box = { left: 0, top: 0, width: 200, height: 200 };
  const viewport = new Viewport({ x: [0, 1], y: [0, 1] }, box);
  const stream = [geometry.x.map(() => 1), geometry.x.map(() => 0)];
  const lines = atOnce(traceStreamlines(geometry, stream, viewport, land));
  assert.ok(Math.abs(Math.max(...lines.flat().map(([left]) => left)) - 100) < 4);
});
