// Solids that move, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, callLab, ELEMENT_SCRIPT, enter, screenPoint, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const openLab = (t, attributes) =>
  openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab ${attributes}></umsrd-lab>`);

const show = (page, changes) =>
  page.locator("umsrd-lab").evaluate((lab, view) => Object.assign(lab, { view }) && 0, changes);

/** For each panel, whether its picture has fluid at a point. */
const hasFluidAt = (page, x, y) =>
  page
    .locator(".panels:not(.differences) .pictures > umsrd-plot")
    .evaluateAll((plots, at) => plots.map(({ picture }) => Boolean(picture.probe(at))), { x, y });

test("each panel follows its own body, in the inspector and on the way back", async (t) => {
  const page = await openLab(
    t,
    'preset="lifted-cylinder" settings="grid.cells=[60,12]" compare="srd cfl=0.3 cells=80"',
  );
  const lines = { showBlend: true, showNeighborhoods: true, showContours: true };
  await show(page, { ...lines, showStreamlines: true, difference: true, sections: ["inside"] });
  await callLab(page, "step", 0);
  assert.deepEqual(await hasFluidAt(page, 0.15, 0.05), [false, false, false]);
  await callLab(page, "step", 150);
  assert.deepEqual(await hasFluidAt(page, 0.15, 0.05), [true, true, true]);

  await page.mouse.click(...(await screenPoint(page, 0.15, 0.05)));
  await page.getByText("itself alone").waitFor();
  await button(page, "Next stage").click();
  await page.getByText(/Within step/).waitFor();
  await page.getByRole("slider", { name: "Time" }).fill("0");
  await page.getByText("Before step 1", { exact: true }).waitFor();
  assert.deepEqual(await hasFluidAt(page, 0.15, 0.05), [false, false, false]);
});

test("the editor gives a solid a motion, or sets it free", async (t) => {
  const page = await openLab(t, 'preset="cylinder" settings="grid.cells=[30,20]"');
  const body = async () => {
    await callLab(page, "step", 30);
    return (await callLab(page, "summary")).bodies[0];
  };
  await page.getByText("Edit the problem").click();
  await page.getByText("Motion of solid 1").click();
  await enter(page, "Shift in y", "0.1*");
  await page.getByText(/^The shift in y of solid 1/).waitFor();
  await enter(page, "Shift in y", "0.1*t");
  assert.ok(Math.abs((await body()).v - 0.1) < 1e-6);
  await page.getByText("Dashes show where").waitFor();
  await page.getByLabel("Free body").click();
  await enter(page, "Its density", "2");
  assert.ok((await body()).u > 0);
});

test("a solid that stops a run is named, also while its last step is inspected", async (t) => {
  const view = JSON.stringify({ sections: ["inside"] });
  const settings = "grid.cells=[24,6]; solids[0].motion.x=if(t < 0.05, t, 0.3)";
  const page = await openLab(t, `preset="piston" settings="${settings}" view='${view}'`);
  await callLab(page, "step", 1000);
  await page.getByText(/^Solid 1 .* at t = 0\.0/).waitFor();
  await button(page, "Back").click();
  await button(page, "Next stage").click();
  await page.getByText(/Within step/).waitFor();
});
