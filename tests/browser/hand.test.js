// Solids that the reader moves through a running flow.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeLink } from "../../web/lab/sharing/share-link.js";
import {
  assertSameRun,
  button,
  callLab,
  drag,
  ELEMENT_SCRIPT,
  enter,
  nativeRun,
  randomFrom,
  screenPoint,
  soFar,
  TIMEOUT,
  useBrowser,
} from "./support.js";

const { openHost, openSite, writeFile } = useBrowser();

const PLATE = [
  [0.3, 0.45],
  [0.7, 0.45],
  [0.7, 0.55],
  [0.3, 0.55],
];

const TANK = {
  grid: { upper: [2, 1], cells: [32, 16] },
  solids: [{ polygon: PLATE }],
  equation: { type: "euler" },
  initial: { rho: 1.4, p: 1 },
  boundary: { left: "far_field", right: "far_field", bottom: "wall", top: "wall" },
  scheme: { order: 2 },
  end_time: 1000,
};

const openTank = (t, changes = {}, attributes = 'compare="um-srd-split"', options = {}) =>
  openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab speed="200" close-up="off" ${attributes}>
      <script type="application/json">${JSON.stringify({ ...TANK, ...changes })}</script></umsrd-lab>`,
    options,
  );

/** Waits until a test holds of the first solid's pose and rates. */
async function untilBody(page, holds) {
  let body;
  for (const end = Date.now() + TIMEOUT; Date.now() < end; ) {
    [body] = (await callLab(page, "summary")).bodies;
    if (holds(body)) return body;
    await page.waitForTimeout(20);
  }
  assert.fail(`It stays at ${JSON.stringify(body)}`);
}

const isAt = (x, y) => (body) => Math.hypot(body.x - x, body.y - y) < 0.01;

const fileOf = async (page) =>
  JSON.parse(await page.getByLabel("The problem, as JSON").inputValue());

test("a drag moves the solid in every panel, and the slider and the command repeat the run", async (t) => {
  const page = await openTank(t, { end_time: 30 }, 'compare="srd cells=24" open="file"');
  await callLab(page, "step", 10);
  await drag(page, [0.5, 0.5], [0.9, 0.6], [1.2, 0.4]);
  await untilBody(page, isAt(0.7, -0.1));
  await page.getByText(/^Mach number \d/).waitFor();
  await page.mouse.click(...(await screenPoint(page, 0.3, 0.7)));
  await page.waitForFunction(
    (lab) => lab.shadowRoot.querySelector("textarea").value.includes('"add"'),
    await page.locator("umsrd-lab").elementHandle(),
  );
  await callLab(page, "step", 5);
  const file = await fileOf(page);
  assert.ok(file.inputs[0].time > 0, "the run went on from where it was");
  assert.ok(isAt(0.7, -0.1)((await callLab(page, "summary", "cells=24")).bodies[0]));

  const live = await soFar(page, "srd");
  const path = writeFile("dragged.json", JSON.stringify(file));
  assertSameRun(live, nativeRun(path, "scheme.stabilizer=srd", `steps=${live.steps}`));
  await page.getByRole("slider", { name: "Time" }).fill("0");
  await untilBody(page, isAt(0, 0));
  await callLab(page, "step", live.steps);
  assert.deepEqual((await callLab(page, "summary", "srd")).fields, live.fields);
});

test("a drag in the past replaces the later moves, and an edit clears them until Undo", async (t) => {
  const page = await openTank(t, {}, 'compare="um-srd-split" open="file"');
  await callLab(page, "step", 40);
  await drag(page, [0.5, 0.5], [1.5, 0.5]);
  await untilBody(page, isAt(1, 0));
  await callLab(page, "pause");
  await page.getByRole("slider", { name: "Time" }).fill("0");
  await untilBody(page, isAt(0, 0));
  await drag(page, [0.5, 0.5], [0.5, 0.7]);
  await untilBody(page, isAt(0, 0.2));
  await callLab(page, "step", 100);
  assert.ok(isAt(0, 0.2)((await callLab(page, "summary")).bodies[0]));

  await page.getByText("Edit the problem").click();
  await enter(page, "Heat ratio γ", 1.3);
  await page.getByText("This edit has cleared").waitFor();
  assert.equal((await fileOf(page)).inputs, undefined);
  await button(page, "Undo").click();
  await button(page, "Clear the moves").click();
  await button(page, "Clear the moves").waitFor({ state: "detached" });
});

test("the keyboard moves and turns a solid, and a link holds what it did", async (t) => {
  const page = await openSite(t, "airfoil");
  await page.locator("umsrd-lab").evaluate((lab) => {
    lab.settings = "grid.cells=[40,24]; end_time=1000";
    return lab.ready;
  });
  await page.locator("umsrd-plot").first().focus();
  await page.keyboard.press("Enter");
  await page.getByText("Escape lets go").waitFor();
  for (const key of ["ArrowUp", "Shift+ArrowLeft", "Shift+ArrowLeft", "Escape"])
    await page.keyboard.press(key);
  const { x, y } = await untilBody(page, ({ angle }) => angle === 10);
  assert.ok(x === 0 && y > 0);
  await callLab(page, "pause");
  await page.getByText("Share and export").click();
  const link = (await page.locator("#link").inputValue()).split("#")[1];
  assert.equal((await decodeLink(link)).problem.inputs.at(-1).angle, 10);

  const live = await callLab(page, "summary");
  const other = await openSite(t, link);
  await callLab(other, "step", live.steps);
  assert.deepEqual((await callLab(other, "summary")).fields, live.fields);
});

test("a finger holds a free body against the stream, which takes it when it is let go", async (t) => {
  const stream = {
    solids: [{ circle: { center: [0.5, 0.5], radius: 0.2 }, body: { density: 30 } }],
    initial: { rho: 1.4, u: 2, p: 1 },
  };
  const page = await openTank(t, stream, undefined, { hasTouch: true });
  await callLab(page, "step", 0);
  const session = await page.context().newCDPSession(page);
  const touch = async (type, ...point) => {
    const [x, y] = point.length > 0 ? await screenPoint(page, ...point) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y }] : [] });
  };
  await touch("touchStart", 0.5, 0.5);
  await touch("touchMove", 0.4, 0.6);
  await untilBody(page, (body) => isAt(-0.1, 0.1)(body) && body.u === 0);
  await page.getByText("Mach number 2.00").waitFor();
  await touch("touchEnd");
  await untilBody(page, ({ x }) => x > 2.5);

  // It has left the box, and its grip waits at the edge.
  await callLab(page, "pause");
  const { y } = (await callLab(page, "summary")).bodies[0];
  const [left, top] = await screenPoint(page, 2, 0.5 + y);
  await session.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [{ x: left - 11, y: top }],
  });
  await touch("touchMove", 1, 0.5);
  await untilBody(page, isAt(0.5, 0));
});

test("a hand cannot squeeze a piston's gas until time stands still", async (t) => {
  const page = await openSite(t, "lesson-9");
  const start = await callLab(page, "summary");
  await page.mouse.move(...(await screenPoint(page, 0.5, 0.1)));
  await page.mouse.down();
  await page.mouse.move(...(await screenPoint(page, 1, 0.1)), { steps: 3 });
  const { x } = await untilBody(page, (body) => body.x > 0.3 && body.u === 0);
  assert.ok(x < 0.4 && (await callLab(page, "summary")).time_step > start.time_step / 10);
});

test("no violence with the pointer breaks the run or loses the solid", async (t) => {
  const seeds = (process.env.UMSRD_SEEDS ?? "1 2").split(" ").map(Number);
  for (const seed of seeds) {
    const random = randomFrom(seed);
    const water = { equation: { type: "shallow_water", gravity: 1 }, initial: { h: 1, u: 0.5 } };
    const page = await openTank(t, seed % 2 ? {} : water);
    await callLab(page, "play");
    for (let gesture = 0; gesture < 6; gesture++) {
      await callLab(page, "pause");
      const [{ x, y }] = (await callLab(page, "summary")).bodies;
      const center = [0.5 + x, 0.5 + y];
      assert.ok(center[0] > -0.2 && center[0] < 2.2 && center[1] > 0 && center[1] < 1, `${center}`);
      await page.mouse.move(...(await screenPoint(page, ...center)));
      if (gesture % 3 === 2) await page.keyboard.down("Shift");
      await page.mouse.down();
      for (let move = 0; move < 5; move++) {
        await page.mouse.move(1280 * random(), 900 * random());
        await page.waitForTimeout(60 * random());
      }
      await page.mouse.up();
      await page.keyboard.up("Shift");
    }
    await callLab(page, "step", 50);
    const { status, mass, bodies } = await callLab(page, "summary");
    assert.equal(status, "running", `seed ${seed}`);
    assert.notEqual(bodies[0].x, 0);
    const lost = mass.final - mass.initial - mass.inflow - mass.sources;
    assert.ok(Math.abs(lost) < 1e-11, `seed ${seed} loses ${lost}`);
    assert.equal((await page.getByRole("alert").allInnerTexts()).join(""), "");
  }
});
