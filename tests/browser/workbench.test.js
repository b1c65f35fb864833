// Gauges, histories, coefficients, tables, a reader's own blend and the eigenvalues of a step.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { formatNumber } from "../../web/views/common/format.js";
import { assertAccessible } from "./accessibility.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  dropText,
  ELEMENT_SCRIPT,
  enter,
  native,
  nativeRun,
  screenPoint,
  useBrowser,
} from "./support.js";

const { openHost, openSite, saved, writeFile } = useBrowser();
const solver = await load();

async function openLab(t, attributes, options) {
  const head = '<html lang="en"><meta charset="utf-8"><title>Lab</title><main><h1>Lab</h1>';
  const page = await openHost(
    t,
    `${head}${ELEMENT_SCRIPT}<umsrd-lab ${attributes}></umsrd-lab>`,
    options,
  );
  await callLab(page, "summary");
  return page;
}

const lines = (bytes) => `${bytes}`.trimEnd().split("\n");
const facts = (page, name) =>
  page.locator(".readout div", { hasText: name }).locator("dd").allInnerTexts();

/** Waits until the run has these gauges, and is back at a step. */
async function replayed(page, names, steps) {
  for (let tries = 0; ; tries++) {
    const summary = await callLab(page, "summary");
    if (`${Object.keys(summary.gauges ?? {})}` === `${names}` && summary.steps === steps)
      return summary;
    assert.ok(tries < 200, `${JSON.stringify(summary.gauges)} at step ${summary.steps}`);
    await page.waitForTimeout(25);
  }
}

test("a gauge is placed by keyboard, and its plot and the history are the command's", async (t) => {
  const page = await openLab(
    t,
    'preset="sod" settings="grid.cells=20" compare="srd" open="plots share"',
  );
  await callLab(page, "step", 6);
  await button(page, "Place a gauge").press("Enter");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await replayed(page, ["Gauge 1"], 6);
  const name = '=<b>"A", 1</b>';
  await enter(page, "Name", name);
  const { gauges, fields } = await replayed(page, [name], 6);
  assert.ok(fields.rho.l1_error > 0, "the exact solution stays");
  await enter(page, "Name", " ");
  await page.getByText("The name of gauge 1 must be one line of text.").waitFor();
  await button(page, "Discard what I typed").click();
  const plot = lines(await saved(page, `Save ρ at ${name} as CSV`));
  assert.deepEqual([plot[0], plot.length], ['scheme,t,"ρ at =<b>""A"", 1</b>"', 8]);
  assert.equal(Number(plot[7].split(",")[2]), gauges[name].rho);
  await assertAccessible(page);

  await callLab(page, "step", Infinity);
  const position = Number(await page.getByRole("textbox", { name: "x", exact: true }).inputValue());
  assert.ok(position > 0.5 && position < 0.6);
  const path = writeFile("history.csv", "");
  const settings = [
    "grid.cells=20",
    "scheme.stabilizer=srd",
    `gauges=${JSON.stringify([{ name, position }])}`,
  ];
  native("run", "sod", ...settings.flatMap((one) => ["--set", one]), "--history", path);
  const [own, expected] = [await saved(page, "Save history: SRD"), readFileSync(path)].map(lines);
  assert.deepEqual([own[0], own.length], [expected[0], expected.length]);
  const cells = (rows) => rows.slice(1).join().split(",").map(Number);
  const wanted = cells(expected);
  for (const [i, cell] of cells(own).entries()) assertClose(cell, wanted[i], 1e-9);
  await button(page, `Remove ${name}`).click();
  await replayed(page, [], own.length - 2);
});

test("a tap places a gauge and no blast, and the coefficients are the command's", async (t) => {
  const page = await openLab(
    t,
    'preset="cylinder" settings="grid.cells=24" compare="srd" close-up="off" open="plots edit file"',
    { hasTouch: true },
  );
  assert.deepEqual(await facts(page, "Lift"), ["0"]);
  await page.mouse.click(...(await screenPoint(page, 0.8, 0.8)));
  await button(page, "Clear the moves").waitFor();
  await callLab(page, "pause");
  await callLab(page, "step", 3);
  const before = await callLab(page, "summary");
  await button(page, "Place a gauge").tap();
  await page.touchscreen.tap(...(await screenPoint(page, 0.25, 0.75)));
  assertSameRun(await replayed(page, ["Gauge 1"], before.steps), before);

  await page.getByLabel("As coefficients").click();
  await enter(page, "Reference length", 0.3);
  await enter(page, "Stop once settled to", 1e-9);
  await callLab(page, "step", Infinity);
  const text = await page.getByLabel("The problem, as JSON").inputValue();
  const { inputs, gauges, reference, steady } = JSON.parse(text);
  assert.deepEqual([inputs.length, reference.length, steady], [1, 0.3, { forces: 1e-9 }]);
  assertClose(gauges[0].position[1], 0.75, 0.01);
  const [force] = native("run", writeFile("gauged.json", text)).forces;
  for (const load of ["lift", "drag", "moment"]) {
    const expected = force[`${load}_coefficient`];
    assert.deepEqual(await facts(page, `${load} coefficient`), [formatNumber(expected)]);
    const title = `${load[0].toUpperCase()}${load.slice(1)} coefficient`;
    const last = lines(await saved(page, `Save ${title} as CSV`)).at(-1);
    assertClose(Number(last.split(",")[2]), expected, 1e-9);
  }
  await enter(page, "Stop once settled to", "");
  assert.equal((await callLab(page, "summary")).steps, 0);
});

test("a state starts the problem, alone or with a file that names it", async (t) => {
  const page = await openLab(
    t,
    'preset="sod" settings="grid.cells=20" compare="um-srd-split" open="edit file"',
  );
  const fine = solver.simulation("sod", ["grid.cells=30"]);
  fine.step(4);
  const table = fine.csv();
  await dropText(page, "bad.csv", table.replace(/[^,]*\n$/, "none\n"));
  await page.getByText(/table.*line 31/).waitFor();
  await dropText(page, "state.csv", table);
  await button(page, "Remove the table").waitFor();
  await callLab(page, "step", Infinity);
  const path = writeFile("state.csv", table);
  const expected = nativeRun("sod", "grid.cells=20", "exact=null", `initial.table=${path}`);
  assertSameRun(await callLab(page, "summary"), expected);
  await button(page, "Remove the table").click();
  await button(page, "Remove the table").waitFor({ state: "detached" });

  const problem = {
    grid: { cells: [30], upper: [0.95] },
    equation: { type: "euler" },
    initial: { table: "state.csv" },
    steps: 5,
  };
  const file = writeFile("restart.json", JSON.stringify(problem));
  await page.locator("[type=file]").setInputFiles(file);
  await page.getByText("names the table state.csv").waitFor();
  await page.locator("[type=file]").setInputFiles([file, path]);
  await button(page, "Remove the table").waitFor();
  assert.equal(await page.getByRole("textbox", { name: /^Initial/ }).count(), 0);
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), native("run", file));
  await button(page, "Remove the table").click();
  await page.getByRole("textbox", { name: "Initial ρ" }).waitFor();
});

test("panels compare typed blends, which a link keeps", async (t) => {
  const page = await openSite(t, "sliver");
  const blend = "min(1, K*eta)";
  await page.locator("umsrd-lab").evaluate((lab, blend) => {
    const compare = `um-srd, um-srd:blend=${blend}`;
    Object.assign(lab, {
      settings: "parameters.K=10",
      compare,
      open: "schemes scheme inside share",
    });
  }, blend);
  await callLab(page, "step", Infinity);
  const settings = ["parameters.K=10", "scheme.stabilizer=um-srd", `scheme.blend=${blend}`];
  assertSameRun(
    await callLab(page, "summary", `um-srd:blend=${blend}`),
    nativeRun("sliver", ...settings),
  );
  const [s] = solver.blend("sliver", [10 ** -17.5], 0.001, settings);
  const probe = ({ picture }) => picture.probe({ x: -17.5, y: 0 });
  assert.match(
    await page.locator(".blend umsrd-plot").evaluate(probe),
    RegExp(`, ${formatNumber(s, 3)} at`),
  );

  await enter(page, "Formula for s", "2*eta");
  await page
    .locator(".blend")
    .getByText(/must be from 0 to 1/)
    .waitFor();
  await enter(page, "Blend s in panel 2", "K * eta / 10");
  const title = "UM-SRD, s = (K * eta / 10)";
  await page.getByRole("group", { name: title }).waitFor();
  await page.locator(".inside").getByText("(K * eta / 10) = 1").first().waitFor();
  await page.goto(await page.getByLabel("Link to this problem and view").inputValue());
  await page.reload();
  for (const name of [title, "UM-SRD, paper’s blend"])
    await page.getByRole("group", { name }).waitFor();
});

test("a lab's eigenvalues are the API's, and a problem with no matrix says why", async (t) => {
  const settings = ["grid.cells=24", "scheme.cfl=0.9", "grid.small_cells[0].fraction=0.01"];
  const page = await openLab(
    t,
    `preset="sliver" settings="${settings.join(";")}" compare="none srd um-srd" open="studies"`,
  );
  await button(page, "Eigenvalues of a step").click();
  await page.locator(".spectra").waitFor();
  assert.deepEqual(await facts(page, "Spectral radius"), ["89", "1", "1"]);
  await page.getByRole("slider", { name: "Slide s" }).evaluate((slider) => {
    for (let value = 100; value >= 50; value--) {
      slider.value = value / 100;
      slider.dispatchEvent(new Event("input"));
    }
  });
  const matrix = solver.matrix("sliver", [...settings, "scheme.stabilizer=um-srd"], 0.5);
  await page.getByText(formatNumber(matrix.spectral_radius), { exact: true }).waitFor();
  assert.equal((await facts(page, "Least entry"))[2], formatNumber(matrix.least_entry));
  await assertAccessible(page);
  await enter(page, "cells", 401);
  await page.getByText("must be at most 400 for a matrix").first().waitFor();
  await button(page, "Eigenvalues of a step").click();
  await button(page, "Play").waitFor();
});
