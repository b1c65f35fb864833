// Going back, stepping by stage, the cell inspector, the magnifier, zoom and the overlays.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { formatNumber } from "../../web/views/common/format.js";
import { History } from "../../web/worker/history.js";
import { frameAt } from "../../web/worker/lab-inspection.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { advance, seek } from "../../web/worker/lab-stepping.js";
import { assertAccessible } from "./accessibility.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  nativeRun,
  soFar,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost } = useBrowser();

const HEAD = `<html lang="en"><title>Lab</title><meta name="viewport" content="width=device-width">`;

async function openLab(t, attributes, problem, options) {
  const child = problem
    ? `<script type="application/json">${JSON.stringify(problem)}</script>`
    : "";
  const lab = `<umsrd-lab ${attributes}>${child}</umsrd-lab>`;
  const page = await openHost(
    t,
    `${HEAD}${ELEMENT_SCRIPT}<main><h1>Lab</h1>${lab}</main>`,
    options,
  );
  await callLab(page, "step", 0);
  return page;
}

/** Δt = 0.05 and h = 0.1. Only cell 4, which flows into the small cell 5, starts at 1. */
const BY_HAND = {
  version: 1,
  grid: { cells: [10], small_cells: [{ position: 0.55, fraction: 0.25 }], layout: "shrink" },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "if(abs(x - 0.45) < 0.04, 1, 0)" },
  scheme: { cfl: 0.5, weights: "merge", neighborhood: "left", premerge: "none" },
  steps: 10,
};

const CYLINDER = 'preset="cylinder" settings="grid.cells=[24,24]"';

const picture = (page) => page.getByRole("application", { name: /^Picture/ }).first();
const shows = (page, text) => page.locator(".inside").getByText(text).first().waitFor();
const at = (page, name) =>
  page.locator('[aria-current="step"] button', { hasText: name }).waitFor();
const fact = (page, name, value) =>
  page.locator(".facts div", { hasText: new RegExp(`^\\s*${name}\\s*${value}`) }).waitFor();
const region = (page) => picture(page).evaluate((plot) => plot.viewport.region);
const width = async (page) => (await region(page)).x.reduce((low, high) => high - low);
const pixels = (page) =>
  picture(page)
    .locator("canvas")
    .evaluate((canvas) => canvas.toDataURL());

/** Where a point of the problem is on the screen. */
async function screenPoint(page, x, y) {
  await picture(page).scrollIntoViewIfNeeded();
  return picture(page).evaluate(
    (plot, point) => {
      const { left, top } = plot.getBoundingClientRect();
      return [left + plot.viewport.x(point[0]), top + plot.viewport.y(point[1])];
    },
    [x, y],
  );
}

test("going back returns to the same state, past checkpoints and a divergence", async (t) => {
  const page = await openLab(t, 'preset="paper-5" open="inside"');
  const { step } = nativeRun("paper-5", "scheme.stabilizer=none").divergence;
  await callLab(page, "step", 18);
  for (let steps = 17; steps >= step - 2; steps--) {
    await button(page, "Back").click();
    await page.getByText(`Step ${steps}, t`).waitFor();
  }
  assert.equal(await page.getByText("Diverged at step").count(), 0);
  const earlier = nativeRun("paper-5", "scheme.stabilizer=none", `steps=${step - 2}`);
  assertSameRun(await soFar(page, "none"), earlier);
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5"));
  await shows(page, "This run has ended");
  const last = await page.locator(".magnifier .level").count();
  assert.equal(last, 5, "the magnifier keeps the last values");
  await button(page, "Previous stage").click();
  await page.getByText("Within step 200").waitFor();
});

test("the history keeps within its bytes, and keeps the start and the recent past", () => {
  for (const [cells, most] of [
    [10, 32],
    [100_000, 10],
    [2_000_000, 0],
  ]) {
    const kept = new Set();
    let now = 0;
    const simulation = {
      summary: () => ({ mesh: { cut_cells: 0 } }),
      componentNames: () => ["u"],
      snapshot() {
        const snapshot = { steps: now, dispose: () => kept.delete(snapshot) };
        kept.add(snapshot);
        return snapshot;
      },
      steps: () => now,
      time: () => now,
      progress: () => 0,
    };
    // A sixth of the bytes is a little over 8 MB.
    const history = new History(simulation, { grid: { cells: [cells] } }, 6);
    for (; now < 20_000; now++) history.note(simulation);
    assert.equal(kept.size, most);
    assert.equal(history.latestBy("steps", 19_999)?.steps > 19_980, most > 0);
    assert.equal(history.latestBy("steps", 0)?.steps === 0, most > 0);
    history.dispose();
    assert.equal(kept.size, 0);
  }
});

test("stages and replays give the panels their values, with or without checkpoints", async () => {
  const solver = await load();
  const expected = {
    none: { fluxes: 0, star: 2, average: 2, blend: 2 },
    srd: { fluxes: 0, star: 2, average: 0.8, blend: 0.8 },
  };
  for (const [stabilizer, shares] of [
    ["none", 1],
    ["srd", 1],
    ["srd", Infinity],
  ]) {
    const session = new LabSession(solver);
    session.load({ source: BY_HAND, settings: [] }, stabilizer, shares);
    session.show({ field: "u", quantity: "value" });
    for (const [phase, value] of Object.entries(expected[stabilizer])) {
      assertClose(frameAt(session, { stage: 0, phase }, [5]).values[5], value);
    }
    const past = Array.from({ length: 10 }, (_, i) => advance(session, i + 1).frame.values);
    for (const steps of [9, 4, 7, 1]) {
      let frame;
      while (!frame) frame = seek(session, steps);
      assert.deepEqual(frame.values, past[steps - 1]);
    }
    session.dispose();
  }
});

test("each stage shows the numbers of a step worked by hand", async (t) => {
  const page = await openLab(t, 'compare="srd um-srd" open="inside"', BY_HAND);
  await fact(page, "Local CFL", "2, above");
  await fact(page, "Neighborhood M5", "cell 5, weight 1\\s*cell 4, weight 1");
  // U* is 2 here and ½ upwind, so Q = (¼·2 + ½)/1¼. With η = 1, s = 1/1.01.
  const s = 1 / 1.01;
  const stages = [
    ["Fluxes", /F→4\s=\s−1/, "0"],
    ["Base update", "U* = 0 + 2 = 2", "2"],
    ["Indicator", `= ${formatNumber(s, 5)}`, "2"],
    ["Neighborhood average", "0.25 · 2 + 1 · 0.5 over 0.25 + 1 = 0.8", "0.8"],
    ["Blend", `= ${formatNumber((1 - s) * 2 + s * 0.8, 5)}`, formatNumber((1 - s) * 2 + s * 0.8)],
  ];
  const drawings = [await pixels(page)];
  for (const [name, numbers, value] of stages) {
    await button(page, "Next stage").click();
    await at(page, name);
    await page.locator('[aria-current="step"]').getByText(numbers).first().waitFor();
    await page.locator(".magnifier").getByText(value, { exact: true }).first().waitFor();
    drawings.push(await pixels(page));
  }
  assert.equal(new Set(drawings).size, drawings.length);
  assert.equal((await callLab(page, "summary")).steps, 0);
  await button(page, "Next stage").click();
  await page.getByText("Before step 2").waitFor();
  for (const [name] of [...stages].reverse()) {
    await button(page, "Previous stage").click();
    await at(page, name);
  }
  assert.equal(await pixels(page), drawings[1]);

  await page.getByLabel("Inspected scheme").selectOption({ label: "SRD" });
  await button(page, "Blend").waitFor({ state: "detached" });
  await shows(page, "Unew = 1 · 0.8 = 0.8");
});

test("a cell is chosen by hover, click and arrow keys, even a sliver of 1e-12", async (t) => {
  const settings = "grid.small_cells[0].fraction=1e-12";
  const page = await openLab(t, `compare="srd" open="inside" settings="${settings}"`, BY_HAND);
  await fact(page, "Fraction α", "10⁻¹²");
  await shows(page, "widened 8×10¹¹ times");
  await page.mouse.move(...(await screenPoint(page, 0.25, 0.5)));
  await fact(page, "Cell", "2");
  await fact(page, "Local CFL", "0.5");
  await page.mouse.move(0, 0);
  await fact(page, "Cell", "5");
  await page.mouse.click(...(await screenPoint(page, 0.35, 0.5)));
  await page.mouse.move(0, 0);
  await page.keyboard.press("ArrowRight");
  await fact(page, "Cell", "4");
  const [x, y] = await screenPoint(page, 0.5, 0.5);
  await page.mouse.click(x + 2, y);
  await fact(page, "Cell", "5");
});

test("the magnifier opens out a 2D sliver of 1e-12", async (t) => {
  const floor = 0.25 * (1 - 1e-12);
  const problem = {
    version: 1,
    grid: { cells: [4, 4] },
    solids: [
      {
        polygon: [
          [-1, -1],
          [2, -1],
          [2, floor],
          [-1, floor],
        ],
      },
    ],
    equation: { type: "advection", velocity: [1, 0] },
    initial: { u: "x" },
    boundary: { left: "initial", right: "outflow", bottom: "wall", top: "wall" },
    steps: 2,
  };
  const page = await openLab(t, 'compare="srd" open="inside"', problem);
  await shows(page, /×10¹¹ times as thick/);
  const box = await page.locator(".magnifier .chosen").last().boundingBox();
  assert.ok(box.width > 30 && box.height > 30);
});

test("a system goes through both Runge-Kutta stages, by any conserved variable", async (t) => {
  const options = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
  const settings = ["grid.cells=[24,24]", "scheme.integrator=rk2"];
  const attributes = `preset="cylinder" settings="${settings.join(";")}" field="p" open="inside"`;
  const page = await openLab(t, attributes, undefined, options);
  await page.getByLabel("Inspected variable").selectOption("energy");
  // Gas at rest with p = 1 has an energy of 1/(γ − 1).
  await shows(page, /^U\d+ = 2.5$/);
  for (let i = 0; i < 6; i++) await button(page, "Next stage").click();
  await page.getByText("Runge–Kutta stage 2 of 2").waitFor();
  await at(page, "Fluxes");
  assert.equal(await page.getByLabel("Field").inputValue(), "rho");
  await assertAccessible(page);
  await button(page, "Mean of the stages").click();
  await button(page, "Next stage").click();
  await page.getByText("Before step 2").waitFor();
  const { fields } = nativeRun("cylinder", ...settings, "end_time=null", "steps=1");
  const summary = await callLab(page, "summary");
  assertClose(summary.fields.p.drift, fields.p.drift);
});

test("2D zooms and pans by button, key, drag and pinch, and has overlays", async (t) => {
  const page = await openLab(t, CYLINDER, undefined, { hasTouch: true });
  await page.addStyleTag({ content: "body { padding-bottom: 100vh }" });
  await unfold(page, "view");
  await button(page, "Zoom in").click();
  await picture(page).press("+");
  assertClose(await width(page), 0.25);
  const before = await region(page);
  await picture(page).press("ArrowLeft");
  const { x, y } = await region(page);
  assert.ok(x[0] < before.x[0]);

  await page.mouse.move(...(await screenPoint(page, x[0] + 0.15, y[0] + 0.1)));
  await page.mouse.down();
  await page.mouse.move(...(await screenPoint(page, x[0] + 0.05, y[0] + 0.1)), { steps: 3 });
  await page.mouse.up();
  assert.ok(Math.abs((await region(page)).x[0] - x[0] - 0.1) < 0.002);

  await callLab(page, "step");
  const drawings = [await pixels(page)];
  for (const name of ["Grid", "Cut cells", "Neighborhoods", "Blend s"]) {
    await page.getByRole("checkbox", { name }).click();
    await callLab(page, "step", 0);
    drawings.push(await pixels(page));
  }
  assert.equal(new Set(drawings).size, 5);

  await button(page, "Fit").click();
  const [left, top] = await screenPoint(page, 0.5, 0.5);
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, points) =>
    touch.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  const apart = (gap) => [
    [left - gap, top],
    [left + gap, top],
  ];
  await fingers("touchStart", apart(40));
  for (const gap of [70, 100, 120]) await fingers("touchMove", apart(gap));
  await fingers("touchEnd", []);
  await page.getByText("×3", { exact: true }).waitFor();

  const pinched = await region(page);
  const scrolled = (await page.evaluate(() => scrollY)) + 40;
  await page.mouse.move(left, top);
  await page.mouse.wheel(0, 40);
  await page.waitForFunction((y) => scrollY >= y, scrolled);
  await fingers("touchStart", [[left, top]]);
  for (const rise of [30, 60, 90]) await fingers("touchMove", [[left, top - rise]]);
  await fingers("touchEnd", []);
  await page.waitForFunction((y) => scrollY > y, scrolled);
  assert.deepEqual(await region(page), pinched);
});
