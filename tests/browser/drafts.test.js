// Nothing that a reader made is lost.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, callLab, ELEMENT_SCRIPT, screenPoint, useBrowser } from "./support.js";

const { openHost, openSite } = useBrowser();

const fluidOf = async (page) => (await callLab(page, "summary")).mesh.fluid_volume;

async function dragIslandOffTheEdge(page) {
  await callLab(page, "step", 0);
  await page.mouse.move(...(await screenPoint(page, 1.25, 0.45)));
  await page.mouse.down();
  await page.mouse.move(...(await screenPoint(page, 1.25, 0.95)), { steps: 2 });
  await page.mouse.up();
}

test("a drawing, an open outline and typed text survive a reload and a visit elsewhere", async (t) => {
  const page = await openSite(t, "own-pond");
  const original = await fluidOf(page);
  await dragIslandOffTheEdge(page);
  const edited = await fluidOf(page);
  assert.ok(edited > original + 0.01);
  await button(page, "Polygon").click();
  for (const [x, y] of [
    [0.2, 0.2],
    [0.6, 0.2],
    [0.2, 0.6],
  ])
    await page.mouse.click(...(await screenPoint(page, x, y)));
  await page.getByText("Problem file", { exact: true }).click();
  await page.getByLabel("The problem, as JSON").fill("{ half a thought");

  await page.reload();
  assert.equal(await fluidOf(page), edited);
  await page.evaluate(() => location.assign("#disagreements"));
  await button(page, "Run the jump").waitFor();
  await page.goBack();
  assert.equal(await page.getByLabel("The problem, as JSON").inputValue(), "{ half a thought");
  await button(page, "Finish").click();
  const finished = await fluidOf(page);
  assert.ok(Math.abs(edited - finished - 0.08) < 0.005);

  await button(page, "Start over").click();
  await button(page, "Start over").waitFor({ state: "detached" });
  assert.equal(await fluidOf(page), original);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
  await button(page, "Undo").click();
  assert.equal(await fluidOf(page), finished);
});

test("where nothing can be stored, the reader is told, and the work lasts while the page does", async (t) => {
  const page = await openSite(t, "own-pond");
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await dragIslandOffTheEdge(page);
  const edited = await fluidOf(page);
  await page.getByText("will not store your changes").waitFor();
  await page.evaluate(() => location.assign("#disagreements"));
  await button(page, "Run the jump").waitFor();
  await page.goBack();
  assert.equal(await fluidOf(page), edited);
});

test("a draft of version 1 opens, and a damaged one is left alone", async (t) => {
  const problem = { grid: { cells: [7] }, equation: {}, initial: { u: 3 }, steps: 1 };
  const drafts = {
    good: JSON.stringify({ problem, schemes: ["flux"], view: {}, points: [] }),
    bad: '{"problem": {',
  };
  const labs = Object.keys(drafts).map(
    (name) => `<umsrd-lab preset="sod" remember="${name}"></umsrd-lab>`,
  );
  const page = await openHost(t, ELEMENT_SCRIPT + labs.join(""));
  await page.evaluate((drafts) => {
    for (const [name, text] of Object.entries(drafts)) localStorage[`umsrd-draft-1:${name}`] = text;
  }, drafts);
  await page.reload();
  assert.equal((await callLab(page, "summary", "flux")).fields.u.max, 3);
  assert.ok(
    (
      await page
        .locator("umsrd-lab")
        .last()
        .evaluate((lab) => lab.summary())
    ).fields.rho,
  );
  assert.equal(await page.evaluate(() => localStorage["umsrd-draft-1:bad"]), drafts.bad);
});

test("an embedded lab stores nothing unasked, and keeps its edits when it is moved", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="sod"></umsrd-lab><div></div>`,
  );
  await page.getByLabel("N cells").fill("33");
  await page.getByLabel("N cells").press("Enter");
  await callLab(page, "step", 1);
  await page.evaluate(() =>
    document.querySelector("div").append(document.querySelector("umsrd-lab")),
  );
  assert.equal((await callLab(page, "summary")).mesh.control_volumes, 33);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});
