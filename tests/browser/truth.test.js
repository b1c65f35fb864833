// What the page says stays true of what it shows, and can be read.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import {
  button,
  callLab,
  drag,
  dropText,
  ELEMENT_SCRIPT,
  enter,
  isFirefox,
  nativeRun,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost, openSite, saved, writeFile } = useBrowser();

const FAST = "grid.cells=[25,20]";

async function openLab(t, attributes, options) {
  const page = await openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab ${attributes}></umsrd-lab>`, options);
  await callLab(page, "step", 0);
  return page;
}

const fact = (page, name) =>
  page.locator(".readout div", { hasText: name }).locator("dd").first().innerText();
const numberIn = (text) => Number(text.replace("−", "-"));

test("a dragged wedge still follows its angle, and theory says why it has no line", async (t) => {
  const page = await openLab(t, `preset="wedge" settings="${FAST}" open="edit"`);
  await enter(page, "angle", 35);
  await page.getByText("the shock has detached").waitFor();
  await enter(page, "angle", 15);
  await callLab(page, "step", 0);
  await drag(page, [1, 0.1], [0.9, 0.3]);
  await page.getByText("it does not apply to your problem").waitFor();
  await enter(page, "angle", 25);
  const { fluid_volume } = (await callLab(page, "summary")).mesh;
  assert.ok(
    Math.abs(1.25 - fluid_volume - 0.5 * 1.05 ** 2 * Math.tan((25 * Math.PI) / 180)) < 1e-6,
  );
});

test("lift and drag are numbers, and every chart gives its values to the pointer and the keys", async (t) => {
  const page = await openLab(t, `preset="wedge" settings="${FAST}" open="plots" plots="drag"`);
  await callLab(page, "step", 10);
  const [force] = nativeRun("wedge", FAST, "end_time=null", "steps=10").forces;
  assert.equal(numberIn(await fact(page, "Drag")), Number(force.x.toPrecision(4)));
  assert.equal(numberIn(await fact(page, "Lift")), Number(force.y.toPrecision(4)));
  for (const width of [390, 700, 1000, 1280]) {
    await page.setViewportSize({ width, height: 900 });
    const tops = await page
      .locator(".readout dt", { hasText: /Lift|Drag/ })
      .evaluateAll((names) => names.map((name) => name.getBoundingClientRect().top));
    assert.deepEqual(tops, [tops[0], tops[0]], `they share a row at ${width} px`);
  }
  const chart = page.locator("umsrd-chart");
  await chart.press("ArrowLeft");
  await chart.getByText(`split: ${force.x.toPrecision(4)}`).waitFor();
  await chart.hover({ position: { x: 5, y: 50 } });
  await chart.getByText(/^t = 0\s/).waitFor();
  const picture = page.getByRole("application", { name: /^Picture/ });
  await picture.press("ArrowUp");
  await picture.getByText(/^p = 1 at \(/).waitFor();
});

test("the plots fill in after a jump in time", async (t) => {
  const page = await openLab(
    t,
    `preset="lake" settings="grid.cells=50" compare="srd" open="plots" plots="mass"`,
  );
  await page.getByRole("slider", { name: "Time" }).press("End");
  await button(page, "Replay").waitFor();
  const samples = await page
    .locator("umsrd-chart")
    .evaluate(({ panel }) => panel.series[0].x.length);
  assert.ok(samples > 40, `${samples} samples`);
});

test("the time slider spans a run that becomes steady early", async (t) => {
  const page = await openLab(
    t,
    'preset="steady-flow" compare="none" settings="initial.u=1; exact=null; boundary.left=initial; boundary.right=outflow; end_time=100; steady.tolerance=1e-6"',
  );
  await callLab(page, "step", Infinity);
  const { time } = await callLab(page, "summary");
  const slider = page.getByRole("slider", { name: "Time" });
  await slider.fill("500");
  await button(page, "Play").waitFor();
  assert.ok(time < 10 && Math.abs((await callLab(page, "summary")).time / time - 0.5) < 0.02);
  assert.ok(Math.abs((await slider.inputValue()) - 500) < 20);
});

test("after a blow-up, the clock, the badge and the axis agree", async (t) => {
  const page = await openLab(t, 'preset="paper-5" compare="none"');
  await callLab(page, "step", Infinity);
  const { step, fields } = (await callLab(page, "summary")).divergence;
  await page.getByText(`Step ${step} failed`).waitFor();
  await page.getByText(`Diverged at step ${step}`).waitFor();
  const [low, high] = await page
    .locator("umsrd-plot")
    .first()
    .evaluate(({ picture }) => picture.region.y);
  assert.ok(low < fields[0] && fields[0] < high);
});

test("the inspector's marks are on its cell, and a table holds the stage that is shown", async (t) => {
  const page = await openLab(t, 'preset="paper-6" compare="srd" open="inside share"');
  const closeUp = page.locator(".near umsrd-plot");
  const marked = await closeUp.evaluate(async (plot) => {
    const { context } = Object.assign(plot, {
      context: plot.renderRoot.querySelector("canvas").getContext("2d"),
    });
    const row = context.getImageData(
      0,
      plot.viewport.box.top + plot.viewport.box.height - 3,
      context.canvas.width,
      1,
    ).data;
    const blue = [...Array(context.canvas.width).keys()].filter(
      (x) => row[4 * x + 3] > 240 && row[4 * x + 2] - row[4 * x] > 80,
    );
    return plot.viewport.locate(blue[blue.length >> 1], 0).x;
  });
  assert.ok(marked > 0.5 && marked < 0.504, `the mark is at ${marked}`);
  await button(page, "Neighborhood average").click();
  await page.locator('[aria-current="step"]', { hasText: "Neighborhood average" }).waitFor();
  const rows = String(await saved(page, "Save CSV: SRD")).split("\n");
  assert.equal(Number(rows[26].split(",")[2]).toFixed(4), "1.6667");
});

test("a picture is saved with its charts, by means that Safari 16.4 has", async (t) => {
  const page = await openLab(t, 'preset="paper-5" open="share" plots="mass max"');
  await page.evaluate(() => delete CanvasRenderingContext2D.prototype.reset);
  const alone = decode(await saved(page, "Save PNG"));
  await page.getByText("Live plots", { exact: true }).click();
  await callLab(page, "step", 20);
  const { width, height, data } = decode(await saved(page, "Save PNG"));
  assert.ok(height > alone.height + 400);
  const foot = data.subarray(4 * width * (height - 400));
  assert.ok(new Set(foot).size > 100, "the charts are drawn");
  const nested = await page.locator("umsrd-lab").evaluate(({ shadowRoot }) => {
    const within = ({ cssRules = [] }) =>
      [...cssRules].flatMap((rule) =>
        rule.selectorText && rule.cssRules.length > 0 ? rule.selectorText : within(rule),
      );
    return shadowRoot.adoptedStyleSheets.flatMap(within);
  });
  assert.deepEqual(nested, []);
});

test("the stability map marks the CFL number of a full cell", async (t) => {
  const page = await openLab(
    t,
    `preset="sliver" compare="um-srd" settings="scheme.cfl_cell=smallest; grid.cells=10; grid.small_cells[0].fraction=0.4" open="studies" view='{"study": "stability"}'`,
  );
  await page.getByText("in a full cell its CFL number is 0.2.").waitFor();
  assert.equal(await page.locator("umsrd-study").evaluate(({ request }) => request.mark.cfl), 0.2);
});

test("a dropped bed keeps the water's surface, and N comes back to its grid", async (t) => {
  const page = await openSite(t, "own-pond");
  await unfold(page, "grid");
  await enter(page, "N cells", 25);
  await enter(page, "N cells", 40);
  await enter(page, "drop", 0);
  await callLab(page, "step", 0);
  await dropText(
    page,
    "bed.asc",
    "ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 0.5\n0 0.5 0 0.2\n0.3 0 0.6 0\n",
  );
  await page.getByText("The bed comes from a grid").waitFor();
  await callLab(page, "step", 10);
  assert.ok((await callLab(page, "summary")).fields.surface.drift < 1e-12);
  assert.deepEqual(
    await page
      .locator("umsrd-plot")
      .first()
      .evaluate(() => JSON.parse(Object.values(localStorage)[0]).problem.grid.cells),
    [40, 20],
  );
});

test("a heading and its text follow the problem, in a link too, which keeps the speed", async (t) => {
  const page = await openSite(t, "paper-5");
  const caveat = page.getByText("written before the problem was changed");
  await unfold(page, "view", "grid");
  await enter(page, "CFL", 0.05);
  await caveat.waitFor();
  await page.getByRole("slider", { name: "Speed" }).press("End");
  await page.getByText("Share and export").click();
  const link = await page.getByLabel("Link to this problem and view").inputValue();
  await dropText(
    page,
    "mine.json",
    JSON.stringify({
      title: "My own",
      grid: { cells: [9] },
      equation: {},
      initial: { u: 1 },
      steps: 1,
    }),
  );
  await page.getByRole("heading", { name: "My own" }).waitFor();
  assert.equal(await page.locator(".intro").innerText(), "");
  await button(page, "Start over").click();
  await page.getByRole("heading", { name: "Experiment 5" }).waitFor();
  assert.equal(await caveat.count(), 0);

  await page.evaluate((address) => location.assign(address), `${link}).`);
  await page.getByRole("heading", { name: "A shared problem" }).waitFor();
  await caveat.waitFor();
  await page.getByText("fastest").waitFor();
});

test("a real drop is answered where the reader is looking", { skip: isFirefox() }, async (t) => {
  const page = await openLab(t, `preset="wedge" settings="${FAST}" open="edit file"`, {
    viewport: { width: 700, height: 500 },
  });
  const session = await page.context().newCDPSession(page);
  const dropFile = async (name, text) => {
    const data = { items: [], files: [writeFile(name, text)], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 250, data });
  };
  const assertInSight = async (text) => {
    const { y, height } = await page.getByText(text).boundingBox();
    assert.ok(y >= 0 && y + height <= 500, `the message is at ${y}`);
  };
  await page.getByText("Named parameters").scrollIntoViewIfNeeded();
  await dropFile("short.csv", "0,0\n1,1\n");
  await assertInSight(/^short\.csv/);
  await dropFile("wing.csv", "0,0\n1,0.1\n1,-0.1\n");
  await assertInSight("Where it overlaps another solid");
  await button(page, "Remove the other").click();
  assert.equal((await callLab(page, "summary")).forces.length, 1);
});

test("a message does not cover Start over", async (t) => {
  const page = await openLab(t, 'preset="sod" open="grid"', {
    viewport: { width: 390, height: 400 },
  });
  await enter(page, "N cells", 33);
  await button(page, "Start over").evaluate((one) => one.scrollIntoView({ block: "end" }));
  await dropText(page, "notes.csv", "nothing here");
  await page.getByText(/^notes\.csv/).waitFor();
  const { x, y, width, height } = await button(page, "Start over").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await button(page, "Start over").waitFor({ state: "detached" });
  assert.notEqual((await callLab(page, "summary")).mesh.control_volumes, 33);
});

test("a dragged cylinder stays in the picture, and Start over brings it back", async (t) => {
  const page = await openLab(
    t,
    `preset="circle" settings="grid.cells=[88,55]; parameters.cx=0.45; parameters.cy=0.503; parameters.radius=0.115"`,
    { viewport: { width: 1400, height: 900 } },
  );
  const fluid = async () => (await callLab(page, "summary")).mesh.fluid_volume;
  const before = await fluid();
  // Firefox moves no pointer beyond the window.
  await page.addStyleTag({ content: "body { padding-top: 150px }" });
  await drag(page, [0.45, 0.5], [0.45, 1.15]);
  assert.ok(Math.abs(1.6 - (await fluid()) - (1.6 - before) / 2) < 1e-3, "half of it is in view");
  await button(page, "Start over").click();
  assert.equal(await fluid(), before);
});
