// Nothing that a reader made is lost.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button,
  callLab,
  drag,
  dropText,
  ELEMENT_SCRIPT,
  enter,
  screenPoint,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost, openSite, writeFile } = useBrowser();

const POND = {
  grid: { upper: [2, 1], cells: [20, 10] },
  equation: { type: "shallow_water" },
  initial: { h: 1 },
  boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
  end_time: 1,
};

const labOf = (problem, attributes = 'remember="pond" open="grid edit file"') =>
  `<umsrd-lab compare="srd" close-up="off" ${attributes}><script type="application/json">${JSON.stringify(problem)}</script></umsrd-lab>`;

async function openPond(t) {
  const page = await openHost(t, ELEMENT_SCRIPT + labOf(POND));
  await callLab(page, "step", 0);
  return page;
}

const solidsOf = async (page) => (await callLab(page, "summary")).forces.length;
const fileText = (page) => page.getByLabel("The problem, as JSON");

async function clickCorners(page, corners) {
  await button(page, "Polygon").click();
  for (const corner of corners) await page.mouse.click(...(await screenPoint(page, ...corner)));
}

const fluidOf = async (page) => (await callLab(page, "summary")).mesh.fluid_volume;

async function dragIslandOffTheEdge(page) {
  await callLab(page, "step", 0);
  await drag(page, [1.25, 0.45], [1.25, 0.95]);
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
    `${ELEMENT_SCRIPT}<umsrd-lab preset="sod" open="grid"></umsrd-lab><div></div>`,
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

test("refused text outlasts other edits and a reload, and the cursor goes to the fault", async (t) => {
  const page = await openPond(t);
  const faulty = (await fileText(page).inputValue()).replace(/,(\s*"end_time")/, "$1");
  await fileText(page).fill(faulty);
  await button(page, "Apply").click();
  await page.getByText(/line \d+, column/).waitFor();
  const cursor = () => fileText(page).evaluate((area) => area.value.slice(area.selectionStart));
  assert.match(await cursor(), /^"end_time"/);
  await enter(page, "Initial h", "1 + nothing");
  await enter(page, "CFL", 0.3);
  await callLab(page, "step", 0);
  for (const _ of ["before the reload", "after it"]) {
    assert.equal(await fileText(page).inputValue(), faulty);
    assert.equal(await page.getByLabel("Initial h").inputValue(), "1 + nothing");
    await page.getByText(/The initial h: .*nothing/).waitFor();
    await page.reload();
    await callLab(page, "step", 0);
  }
  const solids = [{ level_set: "y - 0.1" }, { circle: { center: [1, 1], radius: -1 } }];
  await fileText(page).fill(JSON.stringify({ ...POND, solids }, null, 1));
  await button(page, "Apply").click();
  await page.getByText("solids[1].circle.radius").waitFor();
  assert.match(await cursor(), /^"radius": -1/);
});

test("Undo goes back a step at a time after a reload, even past a dropped problem", async (t) => {
  const page = await openPond(t);
  await button(page, "Add circle").click();
  await button(page, "Add polygon").click();
  assert.equal(await solidsOf(page), 2);
  await dropText(page, "other.json", JSON.stringify({ ...POND, grid: { cells: [7, 7] } }));
  await page.waitForFunction(() => Object.values(localStorage)[0].includes("[7,7]"));
  for (const [name, solids] of [
    ["Undo", 2],
    ["Undo", 1],
    ["Undo", 0],
    ["Redo", 1],
    ["Redo", 2],
  ]) {
    await page.reload();
    await callLab(page, "step", 0);
    await button(page, name).first().click();
    assert.equal(await solidsOf(page), solids);
  }
});

test("two tabs share one draft, and a change of view in one loses nothing", async (t) => {
  const first = await openPond(t);
  await button(first, "Add circle").click();
  const second = await first.context().newPage();
  await second.goto(first.url());
  await button(second, "Add polygon").click();
  await button(first, "Polygon 2").waitFor();
  await first.getByLabel("Field").selectOption("Surface");
  await enter(first, "CFL", 0.3);
  assert.equal(await solidsOf(first), 2);
  await second.reload();
  assert.equal(await solidsOf(second), 2);
  assert.equal(await second.getByRole("textbox", { name: "CFL" }).inputValue(), "0.3");
});

test("a stroke past its start makes a solid, and a crossed polygon keeps its corners", async (t) => {
  const page = await openPond(t);
  await button(page, "Freehand").click();
  // It spirals a little, so its end crosses its beginning.
  const loop = Array.from({ length: 28 }, (_, i) => {
    const [angle, radius] = [(i * Math.PI) / 12, i < 24 ? 0.3 : 0.3 + 0.03 * (25 - i)];
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
  await drag(page, ...loop);
  await button(page, "Polygon 1").waitFor();
  assert.ok(Math.abs(2 - (await fluidOf(page)) - Math.PI * 0.09) < 0.01);

  await clickCorners(page, [
    [1.2, 0.2],
    [1.8, 0.2],
    [1.2, 0.8],
    [1.8, 0.8],
  ]);
  await button(page, "Finish").click();
  await page.getByText("The outline crosses itself").waitFor();
  const before = await fluidOf(page);
  await page.keyboard.press("Control+z");
  assert.equal(await solidsOf(page), 1, "Undo takes a corner, and not the earlier solid");
  await button(page, "Move").click();
  await button(page, "Finish").click();
  assert.ok(Math.abs(before - (await fluidOf(page)) - 0.18) < 0.005);
});

test("a draft belongs to its problem, and to one lab of a page", async (t) => {
  const cellsOf = (page) =>
    page
      .locator("umsrd-lab")
      .evaluateAll((labs) =>
        Promise.all(labs.map(async (lab) => (await lab.summary()).mesh.control_volumes)),
      );
  const labs = (...problems) =>
    ELEMENT_SCRIPT + problems.map((one) => labOf(one, "remember")).join("");
  const small = { ...POND, grid: { cells: [3, 3] } };
  const page = await openHost(t, labs(POND, POND, small));
  await unfold(page.locator("umsrd-lab").nth(1), "grid");
  await enter(page.locator("umsrd-lab").nth(1), "N cells", 10);
  assert.deepEqual(await cellsOf(page), [200, 50, 9]);
  await page.reload();
  assert.deepEqual(await cellsOf(page), [200, 50, 9]);
  assert.equal(await button(page, "Open them").count(), 0);

  writeFile("host.html", `<!doctype html>${labs(small)}`);
  await page.reload();
  assert.deepEqual(await cellsOf(page), [9]);
  await button(page, "Open them").click();
  await button(page, "Start over").waitFor();
  assert.deepEqual(await cellsOf(page), [50]);
});

test("typed text follows its solid, and a refused stroke waits for its author", async (t) => {
  const page = await openPond(t);
  await button(page, "Add circle").click();
  await button(page, "Add polygon").click();
  await enter(page, "Corners", "[[1 2]]");
  await page.getByText("A comma or a bracket may be missing").waitFor();
  await button(page, "Delete Circle 1").click();
  await button(page, "Polygon 1").waitFor();
  assert.equal(await page.getByLabel("Corners").inputValue(), "[[1 2]]");

  await button(page, "Freehand").click();
  await drag(page, [0.2, 0.2], [0.6, 0.2], [0.2, 0.6], [0.6, 0.6]);
  await page.getByText("The outline crosses itself").waitFor();
  await drag(page, [1, 0.6], [1.9, 0.6], [1.9, 0.95], [1, 0.95]);
  await page.getByText("An outline is not finished").waitFor();
  await dropText(page, "other.json", JSON.stringify(POND));
  await page.getByText("opened as a new problem").waitFor();
  await button(page, "Undo").first().click();
  assert.equal(await solidsOf(page), 1, "the drop is undone before the stroke");
  await button(page, "Undo").first().click();
  await button(page, "Finish").waitFor({ state: "detached" });
  assert.equal(await solidsOf(page), 1);
});
