// <umsrd-lab> in someone else's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertClose,
  assertSameRun,
  callLab,
  ELEMENT_SCRIPT,
  nativeRun,
  useBrowser,
} from "./support.js";

const { openHost } = useBrowser();

const LAB = '<umsrd-lab preset="paper-5"></umsrd-lab>';
const withProblem = (text) =>
  `<umsrd-lab><script type="application/json">${text}</script></umsrd-lab>`;

const PROBLEM = {
  version: 1,
  grid: { cells: [20], small_cells: [{ index: 5, fraction: 0.1 }] },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "sin(2*pi*x)" },
  scheme: { stabilizer: "srd" },
  steps: 7,
};

test("two lines give a lab whose methods drive a worker", async (t) => {
  const page = await openHost(t, ELEMENT_SCRIPT + LAB);
  await callLab(page, "step", 3);
  assert.equal((await callLab(page, "summary")).steps, 3);
  assert.equal(page.workers().length, 1);
  await callLab(page, "reset");
  assert.equal((await callLab(page, "summary")).steps, 0);
  await callLab(page, "play");
  await page.getByText(/^Step [1-9]\d*, t/).waitFor();
  await callLab(page, "pause");
  await callLab(page, "step", 1000);
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5"));
  await assert.rejects(callLab(page, "step", -1), /whole number/);
});

test("attributes choose the problem, the schemes and the theme", async (t) => {
  const attributes =
    'settings="grid.cells=50; steps=9" compare="srd um-srd" theme="dark" speed="100" autoplay';
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5" ${attributes}></umsrd-lab>`,
  );
  await page.getByText("Step 9,").waitFor();
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5", "grid.cells=50", "steps=9"));
  assert.equal(await page.locator(".panel").count(), 2);
  const background = await page
    .locator(".root")
    .evaluate((root) => getComputedStyle(root).backgroundColor);
  assert.equal(background, "rgb(22, 24, 28)");

  await page.locator("umsrd-lab").evaluate((lab) => lab.setAttribute("preset", "paper-6"));
  await callLab(page, "step", 1);
  assert.equal((await callLab(page, "summary")).fields.u.max, 2.5);
});

test("a child script gives the problem, and labs are independent", async (t) => {
  const page = await openHost(t, ELEMENT_SCRIPT + withProblem(JSON.stringify(PROBLEM)) + LAB);
  await callLab(page, "step", Infinity);
  const { steps, mesh } = await callLab(page, "summary");
  assert.deepEqual([steps, mesh.control_volumes], [7, 20]);
  await page.locator("umsrd-lab").nth(1).getByText("Step 0,").waitFor();
  assert.equal(page.workers().length, 1);
});

test("a bad problem is named in the lab, and rejects `ready`", async (t) => {
  const cases = [
    ['<umsrd-lab preset="paper-10"></umsrd-lab>', /paper-10/],
    [withProblem(JSON.stringify({ ...PROBLEM, initial: { u: "sin(" } })), /initial\.u/],
    [withProblem(JSON.stringify({ ...PROBLEM, "<i>colour": 1 })), /<i>colour/],
    [withProblem("{"), /line 1/],
    ["<umsrd-lab></umsrd-lab>", /Give a preset/],
    ['<umsrd-lab preset="sod" view="{"></umsrd-lab>', /view attribute is not JSON/],
    [`<umsrd-lab preset="sod" view='{"sections": 1}'></umsrd-lab>`, /no valid “sections”/],
  ];
  const page = await openHost(t, ELEMENT_SCRIPT + cases.map(([markup]) => markup).join(""));
  for (const [i, [, message]] of cases.entries()) {
    const lab = page.locator("umsrd-lab").nth(i);
    await assert.rejects(
      lab.evaluate((element) => element.ready),
      message,
    );
    await lab.getByRole("alert").getByText(message).waitFor();
  }
});

test("a lab that is moved in the page loads again", async (t) => {
  const page = await openHost(t, `${ELEMENT_SCRIPT}${LAB}<div></div>`);
  await callLab(page, "step", 3);
  await page.evaluate(() =>
    document.querySelector("div").append(document.querySelector("umsrd-lab")),
  );
  await callLab(page, "step", 2);
  assert.equal((await callLab(page, "summary")).steps, 2);
});

test("events tell of steps, the end and errors, and do not reach the window", async (t) => {
  const page = await openHost(t, ELEMENT_SCRIPT + withProblem(JSON.stringify(PROBLEM)));
  const events = await page.locator("umsrd-lab").evaluate(async (lab) => {
    const seen = [];
    for (const type of ["step", "end", "error"]) {
      lab.addEventListener(type, ({ detail }) => seen.push([type, detail]));
      addEventListener(type, () => seen.push(["window"]));
    }
    lab.compare = "srd";
    await lab.step(1);
    await lab.step(Infinity);
    await lab.step(1);
    await lab.reset();
    lab.settings = "scheme.cfl=-1";
    await lab.ready.catch(() => {});
    return seen;
  });
  const names = events.map(([type, { steps, key }]) => `${type} ${steps ?? key}`);
  assert.deepEqual(
    names.filter((name) => !/^step [2-6]$/.test(name)),
    ["step 1", "step 7", "end 7", "step 0", "error scheme.cfl"],
  );
  assert.deepEqual(events.find(([type]) => type === "end")[1].status, { srd: "finished" });
  assert.match(events.at(-1)[1].message, /^scheme\.cfl: ./);
});

test("under a policy that forbids workers and inline styles, it runs on the main thread", async (t) => {
  const policy = "default-src 'none'; script-src file: 'wasm-unsafe-eval'; worker-src 'none'";
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  const page = await openHost(t, meta + ELEMENT_SCRIPT + LAB, { expectedErrors: /worker/i });
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5"));
  assert.equal(page.workers().length, 0);
  assert.equal(await page.locator("umsrd-lab [style], umsrd-lab style").count(), 0);
});

test("under CSS scaling, drawing is sharp and pointer positions are right", async (t) => {
  const scaled = `<div style="width: 800px; transform: scale(1.5); transform-origin: 0 0">${LAB}</div>`;
  const page = await openHost(t, ELEMENT_SCRIPT + scaled, { deviceScaleFactor: 2 });
  const canvas = page.getByRole("img").first();
  const { x, y, width } = await canvas.boundingBox();
  assert.equal(await canvas.evaluate((element) => element.width), Math.round(2 * width));
  const found = await page
    .locator("umsrd-plot")
    .first()
    .evaluate(
      (plot, corner) => {
        const { viewport } = plot;
        return plot.locate({
          clientX: corner.x + 1.5 * viewport.x(0.3),
          clientY: corner.y + 1.5 * viewport.y(0.5),
        });
      },
      { x, y },
    );
  assertClose(found.x, 0.3, 0.005);
  assertClose(found.y, 0.5, 0.005);
});
