// Every preset on the page, and the ways of looking at one.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import {
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  nativeRun,
  soFar,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost, openSite } = useBrowser();

const openLab = (t, attributes) =>
  openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab ${attributes}></umsrd-lab>`, { colorScheme: "light" });

/** The lab's summary, as if its run had been meant to end here. */
const colorRange = (page) => page.locator(".color-bar").evaluate((bar) => bar.viewport.region.x);

/** The share of a panel's pixels that are clearly blue or red. */
function coloredShare(page, name) {
  const canvas = page.getByRole("group", { name, exact: true }).getByRole("img").first();
  return canvas.evaluate((element) => {
    const { left, top, width, height } = element.getRootNode().host.viewport.box;
    const { data } = element.getContext("2d").getImageData(left, top, width, height);
    let colored = 0;
    for (let i = 0; i < data.length; i += 4) colored += Math.abs(data[i] - data[i + 2]) > 25;
    return colored / (data.length / 4);
  });
}

test("every preset is in the contents, and steps with the command's numbers", async (t) => {
  const page = await openSite(t, "disagreements");
  const files = readdirSync(new URL("../../core/presets", import.meta.url));
  assert.ok(files.length >= 26);
  for (const name of files.map((file) => file.replace(/\.json$/, ""))) {
    const link = page.locator(`nav a[href="#${name}"]`);
    await link.waitFor({ state: "attached" });
    // site.test.js runs the paper's to their ends.
    if (name.startsWith("paper-")) continue;
    await button(page, "Contents").click();
    await link.click();
    const lab = page.locator(`umsrd-lab[preset="${name}"]`);
    await lab.locator("canvas").first().waitFor();
    await callLab(page, "step", 3);
    assertSameRun(await soFar(page), nativeRun(name, "steps=3"));
  }
  await page.evaluate(() => location.assign("#paper-10"));
  await page.getByText("There is no “paper-10”").waitFor();
});

test("the lake shows SRD's waves beside still water", async (t) => {
  const page = await openLab(t, 'preset="lake"');
  await callLab(page, "step", 70);
  await page.getByRole("img", { name: "SRD: change in surface over x and y" }).waitFor();
  const { drift } = (await callLab(page, "summary", "um-srd-split")).fields.surface;
  assert.ok(drift < 1e-14, `the surface, at 1.3, moves by ${drift}: more than rounding`);
  assert.ok((await coloredShare(page, "SRD")) > 0.1);
  assert.equal(await coloredShare(page, "UM-SRD, split"), 0);
});

test("the ripple's scale is its own, and not that of SRD's waves", async (t) => {
  const page = await openLab(t, 'preset="lake-ripple" settings="grid.cells=48"');
  await callLab(page, "step", 60);
  const [low, high] = await colorRange(page);
  assert.ok(low === -high && high > 1e-5 && high < 1e-3, `the scale ends at ${high}`);
  assert.ok((await coloredShare(page, "UM-SRD, split")) > 0.05);

  await page.getByLabel("Slide height").fill("-8");
  await page.waitForFunction(
    () =>
      document.querySelector("umsrd-lab").shadowRoot.getElementById("parameters.height").value ===
      "1e-8",
  );
});

test("controls and attributes choose the field and quantity, and the run goes on", async (t) => {
  const page = await openLab(
    t,
    'preset="sod-tilted" field="u" settings="grid.cells=40" open="view"',
  );
  await callLab(page, "step", 10);
  const { max } = (await callLab(page, "summary")).fields.u;
  const [, high] = await colorRange(page);
  assert.ok(max > 0.5 && high >= max && high < 1.1 * max, "a constant field's scale grows");

  await page.getByLabel("Field").selectOption("Pressure p");
  await page.getByLabel("Show").selectOption("Error");
  await page.getByRole("img", { name: "error in p over x and y" }).waitFor();

  const lab = page.locator("umsrd-lab");
  await lab.evaluate((element) => element.setAttribute("field", "depth"));
  await page.getByText("field: must be one of rho, u, v, p").waitFor();
  await lab.evaluate((element) => Object.assign(element, { field: "rho", quantity: "change" }));
  await page.getByRole("img", { name: "change in ρ over x and y" }).waitFor();
  assert.equal((await callLab(page, "summary")).steps, 10);
});

test("each folded option reaches the core", async (t) => {
  const page = await openLab(t, 'preset="burgers"');
  await page.getByText("Scheme options").click();
  const choices = [
    ["Order", "order", "2"],
    ["Limiter", "limiter", "minmod"],
    ["Weights", "weights", "original"],
    ["Neighborhood", "neighborhood", "central"],
    ["Pre-merging", "premerge", "every-step"],
    ["Indicator", "indicator", "unnormalized"],
  ];
  for (const [label, , value] of choices) {
    await page.getByLabel(label, { exact: true }).selectOption(value);
  }
  await page.getByLabel("Target fraction").fill("0.4");
  await page.getByLabel("Target fraction").press("Enter");
  await callLab(page, "step", Infinity);
  const settings = choices.map(([, key, value]) => `scheme.${key}=${value}`);
  for (const stabilizer of ["srd", "um-srd-split"]) {
    const own = ["scheme.target_fraction=0.4", `scheme.stabilizer=${stabilizer}`];
    const expected = nativeRun("burgers", ...settings, ...own);
    assertSameRun(await callLab(page, "summary", stabilizer), expected);
  }
});

test("a click moves the close-up", async (t) => {
  const page = await openLab(t, 'preset="thin-plate"');
  await callLab(page, "step", 0);
  const [whole, closeUp] = [0, 1].map((i) => page.locator("umsrd-plot").nth(i));
  const position = await whole.evaluate(({ viewport }) => ({
    x: viewport.x(0.5),
    y: viewport.y(0.2),
  }));
  await whole.click({ position });
  const [low, high] = await closeUp.evaluate((plot) => plot.viewport.region.y);
  assert.ok(low < 0.2 && high > 0.2 && high < 0.3, `it shows ${low} to ${high}`);
});

test("a large grid's summary catches up, and a huge grid is refused", async (t) => {
  const page = await openLab(t, 'preset="annulus" settings="grid.cells=256"');
  await callLab(page, "step", 4);
  const expected = nativeRun("annulus", "grid.cells=256", "steps=4");
  assertSameRun(await soFar(page), expected);
  await page.getByLabel("N cells").fill("2049");
  await page.getByLabel("N cells").press("Enter");
  await page.getByText("the limit is 4194304").waitFor();
  assertSameRun(await soFar(page), expected);
});

test("a trap is named under the pictures", async (t) => {
  const page = await openLab(t, 'preset="sod" settings="initial.u=0.1; boundary.right=outflow"');
  await page.getByText(/The right side: the flow through this outflow boundary/).waitFor();
});

test("an airfoil shows its Mach number, its wall pressure, and its lift and drag", async (t) => {
  const page = await openLab(t, 'preset="transonic-airfoil" settings="grid.cells=[50,40]"');
  await page.getByRole("img", { name: "Mach over x and y" }).waitFor();
  await callLab(page, "step", 20);
  await page.getByText("Live plots", { exact: true }).click();
  for (const title of [
    "Pressure p along the walls (dashed: facing down)",
    "Lift, across the stream",
    "Drag, along the stream",
  ]) {
    await page.getByText(title).waitFor();
  }
  await unfold(page, "view");
  await page.getByLabel("Field").selectOption("Schlieren");
  await page.getByRole("img", { name: "schlieren over x and y" }).waitFor();
});
