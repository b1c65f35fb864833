// Panels that differ in any setting, their one plot, the x-t diagram, and Riemann problems.
import assert from "node:assert/strict";
import { test } from "node:test";
import { linkOf, unpack } from "../release/support/page.js";
import { assertAccessible } from "./accessibility.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  enter,
  native,
  nativeRun,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost, openSite, saved } = useBrowser();

async function openLab(t, attributes) {
  const head = `<html lang="en"><title>A lab</title>${ELEMENT_SCRIPT}`;
  const page = await openHost(
    t,
    `${head}<main><h1>A lab</h1><umsrd-lab ${attributes}></umsrd-lab></main>`,
  );
  await callLab(page, "step", 0);
  return page;
}

async function titlesIn(page) {
  await callLab(page, "step", 0);
  return page
    .locator("header[data-title]")
    .evaluateAll((all) => all.map((one) => one.dataset.title));
}

/** The number that a picture gives at a point. */
async function readAt(plot, x, y) {
  const text = await plot.evaluate(({ picture }, point) => picture.probe(point), { x, y });
  return Number(text.match(/= (\S+)/)?.[1].replace("−", "-"));
}

test("a reader makes panels differ, and a link, a draft and embedding code keep that", async (t) => {
  const page = await openSite(t, "sod");
  await unfold(page, "view", "grid", "schemes");
  await page.getByLabel("Compare by").selectOption("Flux");
  assert.deepEqual(await titlesIn(page), ["HLLC flux", "Rusanov flux"]);
  await page.getByLabel("Flux in panel 1").selectOption("Roe");
  await page.getByLabel("Also vary").selectOption("Cells");
  await enter(page, "Cells in panel 2", "many");
  await page.getByText(/cells must be a whole number/).waitFor();
  await enter(page, "Cells in panel 2", 50);
  await page.getByLabel("One plot").check();
  await page.getByLabel("x–t diagram").check();
  const titles = ["Roe flux, 200 cells", "Rusanov flux, 50 cells"];
  assert.deepEqual(await titlesIn(page), titles);
  assert.equal(await page.locator(".pictures umsrd-plot").count(), 1);
  await assertAccessible(page);
  const cutMenus = await page.locator(".varied select").evaluateAll(
    (menus) =>
      menus.filter((menu) => {
        const { offsetWidth } = menu;
        Object.assign(menu.style, { flex: "none", width: "max-content" });
        return menu.offsetWidth > offsetWidth;
      }).length,
  );
  assert.equal(cutMenus, 0);
  assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));

  await page.reload();
  assert.deepEqual(await titlesIn(page), titles);
  const link = await linkOf(page);
  const { schemes, view } = unpack(link);
  assert.deepEqual(schemes, ["um-srd-split:flux=roe", "um-srd-split:flux=rusanov:cells=50"]);
  assert.ok(view.overlay && view.spaceTime);
  await button(page, "Embed").click();
  assert.ok(
    (await page.getByLabel("As an element").inputValue()).includes(
      `compare="${schemes.join(" ")}"`,
    ),
  );

  await page.goto(link);
  await page.getByRole("heading", { name: "A shared problem" }).waitFor();
  assert.deepEqual(await titlesIn(page), titles);
  await callLab(page, "step", Infinity);
  assertSameRun(
    await callLab(page, "summary", schemes[1]),
    nativeRun("sod", "scheme.flux=rusanov", "grid.cells=50"),
  );
  const problemsCells = page.getByRole("textbox", { name: "N cells" });
  await problemsCells.waitFor();
  await enter(page, "Cells in panel 1", 100);
  await problemsCells.waitFor({ state: "detached" });
});

test("differences, plots, files and studies follow panels on different grids", async (t) => {
  const page = await openLab(
    t,
    `preset="sod" settings="grid.cells=40" compare="cells=15:limiter=minmod srd" open="plots share studies" view='{"difference": true}'`,
  );
  await callLab(page, "step", 12);
  await button(page, "Back").click();
  await page.getByText("Step 11,").waitFor();
  const { time } = await callLab(page, "summary", "srd");
  const coarse = await callLab(page, "summary", "cells=15:limiter=minmod");
  assertClose(coarse.time, time);
  const expected = nativeRun("sod", "grid.cells=15", "scheme.limiter=minmod", `end_time=${time}`);
  assertSameRun({ ...coarse, status: "finished" }, expected);

  const plots = page.locator(".pictures > umsrd-plot, .differences umsrd-plot");
  const [own, other, difference] = await Promise.all(
    [0, 1, 2].map((i) => readAt(plots.nth(i), 0.5125, 0)),
  );
  assert.ok(Math.abs(difference) > 0.01);
  assertClose(difference, own - other, 2e-4);
  const { series } = await page
    .locator(".trends umsrd-chart")
    .first()
    .evaluate(({ panel }) => panel);
  for (const { x } of series) assertClose(x.at(-1), time);

  const csv = String(await saved(page, "Save CSV: UM-SRD, split, minmod limiter, 15 cells"));
  const [columns, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const total = (row) => row[columns.indexOf("volume")] * row[columns.indexOf("rho")];
  assert.equal(rows.length, 15);
  assertClose(
    rows.reduce((sum, row) => sum + total(row), 0),
    expected.mass.final,
  );
  assertClose(Math.min(...rows.map((row) => row[columns.indexOf("p")])), expected.fields.p.min);

  await button(page, "Convergence study").click();
  const table = page.getByRole("group", { name: "UM-SRD, split, minmod limiter: errors in ρ" });
  await table.waitFor();
  const { tables } = native(
    "converge",
    "sod",
    "--cells",
    "40,80,160,320",
    "--set",
    "scheme.limiter=minmod",
  );
  assert.deepEqual(
    await table.getByRole("cell").allTextContents(),
    tables[0].rows.flat().map(({ text }) => text),
  );
});

test("a refusal names its panel, and the end names each scheme", async (t) => {
  const page = await openLab(t, 'preset="burgers" compare="none:flux=roe cells=40" open="scheme"');
  const fluxes = await page.getByLabel("Flux", { exact: true }).locator("option").allInnerTexts();
  assert.deepEqual(fluxes, ["Godunov", "Roe", "HLL", "Rusanov"]);
  const { status, refusal } = await page.locator("umsrd-lab").evaluate(async (lab) => {
    const end = new Promise((resolve) => lab.addEventListener("end", resolve));
    await lab.step(Infinity);
    lab.compare = "srd flux=hllc";
    return { ...(await end).detail, refusal: await lab.ready.catch(({ message }) => message) };
  });
  assert.deepEqual(status, { "none:flux=roe": "diverged", "cells=40": "finished" });
  assert.match(refusal, /^scheme\.flux: .* \(in panel 2, “flux=hllc”\)$/);
});

test("the x-t diagram holds the past, even if it is asked for late, under the exact waves", async (t) => {
  const page = await openLab(t, 'preset="sod" compare="srd" open="view"');
  await callLab(page, "step", Infinity);
  await page.getByLabel("x–t diagram").check();
  const diagram = page.locator(".space-time umsrd-plot");
  for (const name of ["shock", "contact", "rarefaction"])
    await page.getByText(`Exact ${name}`).waitFor();
  // At t = 0.1 the shock is at 0.675, and the density behind it is 0.2656.
  assertClose(await readAt(diagram, 0.65, 0.1), 0.2656, 0.003);
  assert.equal(await readAt(diagram, 0.72, 0.1), 0.125);
  await page.getByLabel("Field").selectOption("p");
  await page.getByRole("slider", { name: "Time" }).fill("600");
  await page.getByText(/t = 0\.12/).waitFor();
  await callLab(page, "step", 0);
  assertClose(await readAt(diagram, 0.65, 0.1), 0.3031, 0.003);
  assert.equal(
    await diagram.evaluate(({ picture }) => picture.probe({ x: 0.5, y: 0.15 })),
    "Not computed yet",
  );
});

test("the inspector follows each panel's own flux, stages and steps", async (t) => {
  const page = await openLab(
    t,
    `preset="sod" compare="srd:cells=20:flux=roe srd:integrator=rk2" open="inside" view='{"panel": 0}'`,
  );
  const algorithm = page.locator(".algorithm");
  await algorithm.getByText(/Roe flux .* predict at the half step/).waitFor();
  assert.equal(await button(page, "Mean of the stages").count(), 0);
  for (let i = 0; i < 4; i++) await button(page, "Next stage").click();
  await page.getByText("Before step 2").waitFor();
  assert.ok((await callLab(page, "summary", "srd:integrator=rk2")).steps > 9);
  await button(page, "Previous stage").click();
  await page.getByText("Within step 1", { exact: true }).waitFor();

  await page.getByLabel("Inspected scheme").selectOption({ index: 1 });
  await algorithm.getByText(/HLLC flux .* its slopes$/).waitFor();
  await button(page, "Mean of the stages").click();
  await page.getByLabel("Inspected scheme").selectOption({ index: 0 });
  await page.locator('[aria-current="step"] .numbers').first().waitFor();
});

test("a Riemann problem's exact solution follows edits, and is disowned once a blast is dropped", async (t) => {
  const settings = [
    "grid.cells=[25,20]",
    "riemann.left.p=2",
    "riemann.position=[0.1,0]",
    "equation.gamma=1.6",
  ];
  const page = await openLab(
    t,
    `preset="sod-tilted" settings="${settings[0]}" compare="um-srd-split cells=15" open="view edit" view='{"difference": true, "line": [[-0.3, -0.2], [0.3, 0.2]]}'`,
  );
  await enter(page, "Left p", -1);
  await page.getByText(/^The left p cannot be negative/).waitFor();
  await enter(page, "Left p", 2);
  await enter(page, "Jump at x", 0.1);
  await enter(page, "Heat ratio γ", 1.6);
  await page.getByLabel("Show", { exact: true }).selectOption("Error");
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), nativeRun("sod-tilted", ...settings));

  await button(page, "Drop a blast").click();
  await page.getByText("the errors may no longer hold").waitFor();
  await button(page, "Write as formulas").click();
  await page.getByLabel("Initial p").waitFor();
  assert.equal((await callLab(page, "summary")).fields.p.l1_error, undefined);
  await button(page, "Undo").click();
  assert.equal(await page.getByLabel("Left p").inputValue(), "2");
});
