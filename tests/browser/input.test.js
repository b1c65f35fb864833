// Files and numbers as readers really save and type them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose, button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const DIAMOND = "Diamond\r\n3. 3.\r\n0 0\r\n.5 .5\r\n1 0\r\n0 0\r\n.5 -.5\r\n1 0\r\n";
const plane = (solid) => `{ // By hand
  "Title": "<b>π</b>", "parameters": {"R": 0.1,}, "Grid": {"cells": ["16", 16]},
  "solids": [${solid}], "equation": {}, "initial": {"u": "x"}, "steps": 5,
}`;

async function openLab(t) {
  const markup = `${ELEMENT_SCRIPT}<umsrd-lab preset="sliver" compare="um-srd" open="grid edit scheme file"></umsrd-lab>`;
  const page = await openHost(t, markup);
  await callLab(page, "step", 0);
  return page;
}

/** Drops texts by name, each saved in UTF-16. */
async function drop(page, texts) {
  const files = Object.entries(texts).map(([name, text]) => [
    name,
    [...Buffer.from(`\ufeff${text}`, "utf16le")],
  ]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files);
  await page.locator(".panels").dispatchEvent("drop", { dataTransfer });
}

async function file(page) {
  await callLab(page, "step", 0);
  return JSON.parse(await page.getByLabel("The problem, as JSON").inputValue());
}

test("a hand-written file keeps its parameters, and outlines become solids", async (t) => {
  const page = await openLab(t);
  await drop(page, { "wing.dat": DIAMOND });
  await page.getByText("wing.dat: an outline needs a 2D grid").waitFor();

  await drop(page, { "a.json": plane('{"Circle": {"center": [0.15, 0.15], "Radius": "R"}}') });
  await button(page, "Circle 1").waitFor();
  const opened = await file(page);
  assert.equal(opened.title, "<b>π</b>");
  assert.equal(opened.solids[0].circle.radius, "R");
  assert.deepEqual(opened.grid.cells, [16, 16]);

  await drop(page, { "bad.csv": "x,y\n0,0\n1,zero" });
  await page.getByText("bad.csv: line 3").waitFor();
  await drop(page, { "wing.dat": DIAMOND });
  await button(page, "Polygon 2").waitFor();
  const { polygon } = (await file(page)).solids[1];
  assert.deepEqual(polygon.flat(), [0.75, 0.5, 0.5, 0.75, 0.25, 0.5, 0.5, 0.25]);

  const naming = plane('{"outline": "shapes/wing.dat", "scale": 0.4, "offset": [0.3, 0.5]}');
  await drop(page, { "b.json": naming });
  await page.getByText("names the outline wing.dat").waitFor();
  await drop(page, { "wing.dat": DIAMOND, "b.json": naming });
  await button(page, "Polygon 1").waitFor();
  await callLab(page, "step", 0);
  assertClose((await callLab(page, "summary")).mesh.fluid_volume, 1 - 0.4 ** 2 / 2);
});

test("a drawing keeps its hole as it is moved, and a bed opens as a lake with its coast", async (t) => {
  const page = await openLab(t);
  const fluid = async () => (await callLab(page, "summary")).mesh.fluid_volume;
  await drop(page, { "a.json": plane("") });
  await button(page, "Add circle").waitFor();
  const frame = `<svg onload="throw 1"><style>path{fill-rule:evenodd}</style>
    <image href="http://127.0.0.1:1/a.png"/><path d="M0 0H4V4H0zM1 1H3V3H1z"/></svg>`;
  await drop(page, { "frame.svg": frame });
  await button(page, "Polygon 1").press("ArrowRight");
  assertClose(await fluid(), 1 - 0.75 / 4);
  assert.equal(
    Math.min(...(await file(page)).solids[0].polygon.flat().map(([x]) => x)),
    0.25 + 1 / 64,
  );

  await drop(page, { "part.stl": "solid a\nfacet normal 0 0 1" });
  await page.getByText("part.stl: this is an STL model").waitFor();

  const coast = {
    type: "Polygon",
    coordinates: [
      [
        [5000, 700],
        [5100, 700],
        [5000, 800],
      ],
    ],
  };
  const bay =
    "ncols 3\nnrows 2\nxllcorner 5000\nyllcorner 700\ncellsize 100\n-4 -2 -9999\n-5 -3 1\n";
  await drop(page, { "coast.json": JSON.stringify(coast), "bay.asc": bay });
  await page.getByLabel("level", { exact: true }).first().waitFor();
  await callLab(page, "step", 5);
  const { mesh, fields } = await callLab(page, "summary");
  assertClose(mesh.fluid_volume, 300 * 200 - 5000);
  // The coast runs through the deepest point, so the deepest cell is just beside it.
  assert.ok(fields.h.min === 0 && fields.h.max > 4.9 && fields.h.max < 5);
  assert.ok(fields.u.max_abs < 1e-13);
});

test("an edit keeps a one-loop list, a bed's grid and a side's parameter right", async (t) => {
  const page = await openLab(t);
  const problem = {
    parameters: { a: 0.5, depth: 1 },
    grid: { cells: [8, 8] },
    solids: [
      {
        polygon: [
          [
            [0.1, 0.1],
            ["a", 0.1],
            [0.1, 0.6],
          ],
        ],
      },
    ],
    equation: {
      type: "shallow_water",
      bed: { grid: "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0" },
    },
    initial: { h: 1 },
    exact: { h: 1 },
    boundary: {
      left: "wall",
      right: { type: "depth", value: "depth" },
      bottom: "wall",
      top: "wall",
    },
    steps: 5,
  };
  await drop(page, { "a.json": JSON.stringify(problem) });
  await button(page, "Polygon 1").waitFor();
  const enter = async (field, text) => {
    await field.fill(text);
    await field.press("Enter");
    return file(page);
  };
  const edited = await enter(page.locator('[id="scheme.cfl"]'), "0.3");
  assert.deepEqual([edited.scheme.cfl, edited.exact], [0.3, { h: 1 }]);
  assert.deepEqual(edited.solids[0].polygon, problem.solids[0].polygon[0]);
  assert.equal(
    (await enter(page.getByRole("textbox", { name: "depth", exact: true }), "2")).exact,
    undefined,
  );
});

test("number fields take 1e-6 and 0,5, but do not guess at 1,000", async (t) => {
  const page = await openLab(t);
  const enter = async (selector, text) => {
    await page.locator(selector).fill(text);
    await page.locator(selector).press("Enter");
    return file(page);
  };
  assert.equal((await enter('[id="scheme.tau"]', "1e-6")).scheme.tau, 1e-6);
  assert.equal((await enter('[id="scheme.cfl"]', "0,25")).scheme.cfl, 0.25);
  const { end_time, grid } = await enter("#end_time", "0,5");
  assert.equal(end_time, 0.5);
  assert.deepEqual((await enter('[id="grid.cells"]', "1,000")).grid, grid);
  await page.getByText("decimals take a point").waitFor();
});
