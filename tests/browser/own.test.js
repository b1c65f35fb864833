// A reader's own problem: dragged, drawn, typed, opened and saved.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import {
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  native,
  unfold,
  useBrowser,
} from "./support.js";

const { openSite, openHost } = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "umsrd-own-"));
after(() => rmSync(folder, { recursive: true }));

const PLANE = {
  parameters: { cx: 0.3, r: 0.1, twice: "2*r" },
  grid: { cells: [20, 20] },
  solids: [{ circle: { center: ["cx", 0.7], radius: "r" } }],
  equation: {},
  initial: { u: "x" },
  steps: 5,
};

async function openLab(t, problem, options) {
  const markup = `${ELEMENT_SCRIPT}<umsrd-lab compare="um-srd-split" close-up="off" open="edit file">
    <script type="application/json">${JSON.stringify(problem)}</script></umsrd-lab>`;
  const page = await openHost(t, markup, { viewport: { width: 700, height: 900 }, ...options });
  await callLab(page, "step", 0);
  return page;
}

const summary = (page) => callLab(page, "step", 0).then(() => callLab(page, "summary"));
const solidArea = async (page) => 1 - (await summary(page)).mesh.fluid_volume;
const near = (actual, expected, tolerance = 0.004) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

async function file(page) {
  await callLab(page, "step", 0);
  return JSON.parse(await page.getByLabel("The problem, as JSON").inputValue());
}

async function enter(page, label, text) {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.press("Enter");
  await callLab(page, "step", 0);
}

/** Where points of the problem's plane are on the screen. In 1D, y is pixels below the top. */
async function onScreen(page, points, line = false) {
  await callLab(page, "step", 0);
  const plot = page.locator(".panel umsrd-plot").first();
  await plot.scrollIntoViewIfNeeded();
  return plot.evaluate(
    (element, [points, line]) => {
      const { left, top } = element.getBoundingClientRect();
      const { viewport } = element;
      const below = (y) => (line ? viewport.box.top + y : viewport.y(y));
      return points.map(([x, y]) => [left + viewport.x(x), top + below(y)]);
    },
    [points, line],
  );
}

/** Drags through x0, y0, x1, y1, … */
async function drag(page, path, { line, release = true } = {}) {
  const points = path.flatMap((x, i) => (i % 2 ? [] : [[x, path[i + 1]]]));
  const [first, ...rest] = await onScreen(page, points, line);
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point, { steps: 2 });
  if (release) await page.mouse.up();
}

test("the small cell is moved and sized by pointer and by keyboard", async (t) => {
  const page = await openLab(t, {
    parameters: { alpha: 1 },
    grid: { cells: [20], small_cells: [{ index: 10, fraction: "alpha" }] },
    equation: {},
    initial: { u: "x" },
    steps: 5,
  });
  await drag(page, [0.525, 11, 0.225, 11], { line: true });
  assert.equal((await file(page)).grid.small_cells[0].index, 4);
  await drag(page, [0.225, 34, 0.225, 500], { line: true });
  near((await summary(page)).mesh.min_fraction, 1e-6, 1e-12);

  await page.getByRole("slider", { name: "Place of small cell 1" }).press("End");
  for (let i = 0; i < 10; i++) {
    await page.getByRole("slider", { name: "Size of small cell 1" }).press("ArrowRight");
  }
  const { grid, parameters } = await file(page);
  assert.deepEqual(grid.small_cells, [{ index: 19, fraction: "alpha" }]);
  assert.equal(parameters.alpha, 1e-5);
});

test("solids are moved, drawn, reshaped and deleted, with undo and redo", async (t) => {
  const page = await openLab(t, PLANE);
  await drag(page, [0.4, 0.7, 0.5, 0.7], { release: false });
  near(await solidArea(page), Math.PI * 0.04);
  await page.mouse.up();
  await drag(page, [0.3, 0.75, 0.4, 0.75, 0.5, 0.75]);
  const moved = await file(page);
  assert.deepEqual(moved.solids[0].circle, { center: ["cx", 0.7], radius: "r" });
  near(moved.parameters.cx, 0.5);
  await button(page, "Undo").click();
  assert.equal((await file(page)).parameters.cx, 0.3, "a whole drag is undone at once");
  await button(page, "Redo").click();
  assert.deepEqual(await file(page), moved);
  await button(page, "Delete").click();
  near(await solidArea(page), 0, 1e-12);

  await button(page, "Polygon").click();
  for (const corner of [
    [0.1, 0.1],
    [0.5, 0.1],
    [0.1, 0.5],
    [0.1, 0.1],
  ])
    await drag(page, corner);
  near(await solidArea(page), 0.08);
  await drag(page, [0.3, 0.3, 0.5, 0.5]);
  near(await solidArea(page), 0.16);
  await drag(page, [0.5, 0.5, 0.5, 0.3]);
  near(await solidArea(page), 0.12);
  await page.mouse.dblclick(...(await onScreen(page, [[0.5, 0.3]]))[0]);
  near(await solidArea(page), 0.08);

  await button(page, "Circle").click();
  await drag(page, [0.75, 0.25, 0.85, 0.25]);
  near(await solidArea(page), 0.08 + Math.PI * 0.01);
  await button(page, "Freehand").click();
  await drag(page, [0.6, 0.6, 0.9, 0.6, 0.9, 0.9, 0.6, 0.9]);
  near(await solidArea(page), 0.17 + Math.PI * 0.01);
});

test("a finger drags a solid, and the page stays put", async (t) => {
  const page = await openLab(t, PLANE, { hasTouch: true });
  const screen = await page.context().newCDPSession(page);
  const path = await onScreen(
    page,
    [0.7, 0.75, 0.8, 0.85].map((y) => [0.3, y]),
  );
  for (const [i, [x, y]] of path.entries()) {
    const type = i ? "touchMove" : "touchStart";
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y }] });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  near((await file(page)).solids[0].circle.center[1], 0.85);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("the keyboard adds, moves, reshapes and deletes solids", async (t) => {
  const page = await openLab(t, PLANE);
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown", "Shift+ArrowUp"]) {
    await button(page, "Circle 1").press(key);
  }
  const { parameters, solids } = await file(page);
  assert.deepEqual(
    [parameters.cx, solids[0].circle.center[1], parameters.r],
    [0.325, 0.6875, 0.105],
  );
  await button(page, "Circle 1").press("Delete");
  await button(page, "Add polygon").press("Enter");
  await enter(page, "Corners", "[[0, 0], [1, 0], [0, 0.5]]");
  near(await solidArea(page), 0.25, 1e-12);
  await button(page, "Add level set").press("Enter");
  await enter(page, "Solid where negative", "0.875 - y");
  near(await solidArea(page), 0.375, 1e-9);
  await button(page, "Polygon 1").press("Control+z");
  assert.match((await file(page)).solids[1].level_set, /sin/);
});

test("typed formulas reach the core, and a refusal keeps the run", async (t) => {
  const page = await openLab(t, PLANE);
  await callLab(page, "step", 2);
  await enter(page, "Initial u", "k*y");
  const field = page.getByRole("textbox", { name: "Initial u" });
  assert.equal(await field.getAttribute("aria-invalid"), "true");
  assert.match(await page.locator('[id="initial.u-failure"]').innerText(), /^The initial u.*k/);
  assert.equal((await summary(page)).steps, 2);

  await enter(page, "New parameter", "k = 2");
  await enter(page, "Initial u", "k");
  await page.getByRole("slider", { name: "Slide k" }).press("End");
  assert.equal((await summary(page)).fields.u.max, 4);
  assert.equal(await page.getByRole("slider", { name: "Slide twice" }).count(), 0);

  await enter(page, "Velocity along y", "k");
  near((await summary(page)).time_step, 0.5 / ((1 + 4) * 20), 1e-12);
  await page.getByLabel("Flow given by").selectOption("Stream function");
  await enter(page, "Stream function ψ", "2*y");
  near((await summary(page)).time_step, 0.5 / (2 * 20), 1e-12);
});

test("an edit takes out an exact solution that it outdates", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="ramp" open="view edit file">`,
  );
  const error = async () => (await summary(page)).fields.u.l1_error;
  await page.getByRole("slider", { name: "Slide slope" }).press("ArrowLeft");
  assert.equal(await error(), 0, "the exact solution follows this parameter");
  await page.getByLabel("Show", { exact: true }).selectOption("Error");
  await enter(page, "Initial u", "1");
  assert.equal(await error(), undefined);
  assert.equal(await page.getByText("L¹ error", { exact: true }).count(), 0);
  assert.equal((await file(page)).boundary.left, "initial");
  await button(page, "It still holds").click();
  assert.ok((await error()) > 0.1);
  assert.equal((await file(page)).boundary.left, "exact");
});

test("a saved file gives the same numbers in the command, and opens again", async (t) => {
  const page = await openSite(t, "own-pond");
  await unfold(page, "grid");
  await enter(page, "N cells", "32");
  await enter(page, "Bed", "slope*x*y");
  await button(page, "Add polygon").click();
  await page.getByText("Problem file", { exact: true }).click();
  const text = JSON.stringify({ ...(await file(page)), end_time: 0.2 });
  await page.getByLabel("The problem, as JSON").fill(text.slice(0, -1));
  await button(page, "Apply").click();
  await page
    .locator("#problem-text-failure")
    .getByText(/line 1/)
    .waitFor();
  await page.getByLabel("The problem, as JSON").fill(text);
  const path = join(folder, "saved.json");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save").click(),
  ]);
  await download.saveAs(path);
  const expected = native("run", path);
  assert.equal(expected.time, 0.2);
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), expected);

  await page.getByText("Share and export").click();
  await assertAccessible(page);

  const drop = async (contents) => {
    const dataTransfer = await page.evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([contents], "dropped.json"));
      return transfer;
    }, contents);
    await page.locator(".panels").dispatchEvent("drop", { dataTransfer });
  };
  await drop("sod");
  await page.getByText("expected one JSON object").waitFor();
  await drop(JSON.stringify(PLANE));
  await button(page, "Circle 1").waitFor();

  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open…").click(),
  ]);
  await chooser.setFiles(path);
  await button(page, "Polygon 2").waitFor();
  assert.deepEqual(await file(page), JSON.parse(readFileSync(path, "utf8")));
});
