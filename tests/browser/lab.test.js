// The lab's controls, used as a reader uses them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { watchableSpeed } from "../../web/lab/model/player.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { advance } from "../../web/worker/lab-stepping.js";
import {
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  enter,
  nativeRun,
  soFar,
  useBrowser,
} from "./support.js";

const { openHost, saved } = useBrowser();

const openLab = (t, preset, { settings = "", open = "", ...options } = {}) =>
  openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="${preset}" settings="${settings}" open="${open}"></umsrd-lab>`,
    options,
  );

/** A parameter's field is named by its symbol, and then in words. */
const nameOf = (symbol) => new RegExp(`^${symbol} `);
const parameter = (page, symbol) => page.getByRole("textbox", { name: nameOf(symbol) });

const regions = (page) =>
  page.locator("umsrd-lab umsrd-plot").evaluateAll((plots) => plots.map((p) => p.viewport.region));

test("eight steps blow up the base scheme without squashing the other panels", async (t) => {
  const page = await openLab(t, "paper-5");
  for (let step = 0; step < 8; step++) await button(page, "Step").click();
  await page.getByText("Step 8, t = 0.04").waitFor();
  await page
    .getByRole("group", { name: "Base scheme" })
    .getByText(/^1\.28\d×10⁶$/)
    .waitFor();
  for (const stabilizer of ["none", "srd", "um-srd"]) {
    const expected = nativeRun("paper-5", "steps=8", `scheme.stabilizer=${stabilizer}`);
    assertSameRun(await soFar(page, stabilizer), expected);
  }
  const shown = await regions(page);
  assert.equal(shown.length, 6);
  for (const { y } of shown) assert.ok(y[0] > -1.5 && y[1] < 1.5, `the scale is ${y}`);
});

test("play, pause, speed, replay and reset", async (t) => {
  const page = await openLab(t, "paper-5", { open: "view" });
  await button(page, "Play").click();
  await page.getByText(/^Step [1-9]\d*, t/).waitFor();
  await button(page, "Pause").click();
  const { steps } = await callLab(page, "summary");
  await page.waitForTimeout(300);
  assert.equal((await callLab(page, "summary")).steps, steps);

  await page.getByRole("slider", { name: "Speed" }).press("End");
  await page.getByText("fastest").waitFor();
  await button(page, "Play").click();
  await button(page, "Replay").waitFor();
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5"));
  const { divergence } = nativeRun("paper-5", "scheme.stabilizer=none");
  await page.getByText(`Diverged at step ${divergence.step}`).waitFor();

  await page.getByRole("slider", { name: "Speed" }).press("Home");
  await button(page, "Replay").click();
  await page.getByText(/^Step \d, t/).waitFor();
  await button(page, "Reset").click();
  await page.getByText("Step 0, t = 0").waitFor();
  assert.equal(await page.getByText("Diverged at step").count(), 0);
});

test("each control reaches the core", async (t) => {
  const page = await openLab(t, "paper-5", { open: "grid scheme" });
  const typed = { N: "60", α: "0,3", CFL: ".8", p: "3", τ: "0.4", ε: "1e-3" };
  for (const [symbol, text] of Object.entries(typed)) await enter(page, nameOf(symbol), text);
  await callLab(page, "step", Infinity);
  const mesh = ["grid.cells=60", "grid.small_cells[0].fraction=0.3"];
  const scheme = ["cfl=0.8", "p=3", "tau=0.4", "epsilon=1e-3"].map((text) => `scheme.${text}`);
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-5", ...mesh, ...scheme));
});

test("a panel can show another stabilizer", async (t) => {
  const page = await openLab(t, "paper-5");
  await page.getByLabel("Scheme in panel 1").selectOption("Flux redistribution");
  await page.getByLabel("Scheme in panel 2").selectOption("UM-SRD, split");
  await callLab(page, "step", Infinity);
  for (const stabilizer of ["flux", "um-srd-split"]) {
    const expected = nativeRun("paper-5", `scheme.stabilizer=${stabilizer}`);
    assertSameRun(await callLab(page, "summary", stabilizer), expected);
  }
  await assert.rejects(callLab(page, "summary", "none"), /does not run/);
});

test("bad input is explained beside its control, and the run stays", async (t) => {
  const page = await openLab(t, "paper-5", { open: "grid scheme" });
  await callLab(page, "step", 5);
  const before = await callLab(page, "summary");
  const cases = [
    ["α", "0", "The small cell’s size α"],
    ["α", "-1", "The small cell’s size α must"],
    ["N", "0", "The number of cells must"],
    ["N", "2.5", "The number of cells must"],
    ["CFL", "", "Type a number."],
    ["p", "<b>x</b>", "The sharpness p"],
    ["τ", "0", "The threshold τ"],
    ["ε", "-1", "The floor ε"],
  ];
  for (const [symbol, text, words] of cases) {
    await enter(page, nameOf(symbol), text);
    const input = parameter(page, symbol).and(page.locator('[aria-invalid="true"]'));
    await input.locator("xpath=following-sibling::p").getByText(words).waitFor();
    assert.equal(await input.inputValue(), text);
    assert.deepEqual(await callLab(page, "summary"), before);
  }
  assert.equal(await parameter(page, "α").inputValue(), "-1", "a refused text stays");
  await callLab(page, "step", 1);
  assert.equal((await callLab(page, "summary")).steps, 6);

  await enter(page, nameOf("ε"), "1e-12");
  await page.getByText("Step 0, t = 0").waitFor();
  assert.equal(await page.locator('[aria-invalid="true"]').count(), 5);
  await button(page, "Discard what I typed").first().click();
  assert.equal(await parameter(page, "α").inputValue(), "0.05");
});

test("a 2D lab shows the solid, a color bar and the exact solution", async (t) => {
  const page = await openLab(t, "paper-9", {
    settings: "end_time=1",
    colorScheme: "light",
    deviceScaleFactor: 2,
  });
  await page.getByRole("img", { name: "Color bar for u" }).waitFor();
  await page.getByRole("img", { name: "Exact solution: u over x and y" }).waitFor();
  const canvas = page.getByRole("img", { name: "UM-SRD: u over x and y" });
  const colorAt = (x, y) =>
    canvas.evaluate(
      (element, point) => {
        const { viewport } = element.getRootNode().host;
        const [left, top] = [2 * viewport.x(point.x), 2 * viewport.y(point.y)];
        return [...element.getContext("2d").getImageData(left, top, 1, 1).data];
      },
      { x, y },
    );
  const [solid, crest, trough] = [
    await colorAt(0.5, 0.2),
    await colorAt(0.25, 0.97),
    await colorAt(0.75, 0.97),
  ];
  assert.deepEqual(solid, [0xc9, 0xc7, 0xc0, 255]);
  assert.ok(crest[1] > 200 && trough[1] < 40, `u = 1 is ${crest}, and u = -1 is ${trough}`);

  await enter(page, nameOf("N"), "20");
  await callLab(page, "step", Infinity);
  assertSameRun(
    await callLab(page, "summary"),
    nativeRun("paper-9", "end_time=1", "grid.cells=[20,20]"),
  );
});

test("the scrubber goes forward and back to the command's numbers", async (t) => {
  const page = await openLab(t, "paper-5");
  const scrubber = page.getByRole("slider", { name: "Time" });
  for (const steps of [150, 37, 120, 200, 5]) {
    await scrubber.fill(String(5 * steps));
    await page.getByText(`Step ${steps},`).waitFor();
    const summary = await soFar(page);
    assertSameRun(summary, nativeRun("paper-5", `steps=${steps}`));
  }
  assert.equal(await page.getByText("Diverged").count(), 0);
  await scrubber.press("ArrowLeft");
  await page.getByText("Step 4,").waitFor();
});

test("playback slows while a run blows up, and only then", async () => {
  const session = new LabSession(await load());
  const speedsOf = (source) => {
    session.load({ source, settings: [] }, "none");
    let run = session.show({ field: "u", quantity: "value" });
    return Array.from({ length: 30 }, (_, steps) => {
      const before = run;
      run = advance(session, steps + 1).frame;
      return watchableSpeed({ runs: [before] }, { runs: [run] });
    });
  };
  const speeds = speedsOf("paper-5");
  assert.ok(
    speeds.slice(1, 7).every((speed) => speed < 3),
    `${speeds}`,
  );
  assert.ok(speeds.slice(13).every((speed) => speed === Infinity));
  assert.ok(speedsOf("paper-1").every((speed) => speed === Infinity));
});

test("the CFL field says when it is the smallest cell's", async (t) => {
  const page = await openLab(t, "paper-1", { open: "grid" });
  await page.getByLabel("CFL in the smallest cell").waitFor();
  await page.getByText("Scheme options").click();
  await page.getByLabel("Time step set by").selectOption("Uncut");
  await page.getByLabel("CFL number").waitFor();
  await callLab(page, "step", Infinity);
  assert.equal((await callLab(page, "summary", "none")).status, "diverged");
});

// No download of it is seen when Firefox is driven headless.
test("a run is saved as a video that plays, even if its panels' steps differ", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="burgers" settings="steps=6" compare="srd um-srd-split:cells=20:cfl=0.8"></umsrd-lab>`,
  );
  await page.getByText("Share and export").click();
  const file = await saved(page, "Save video");
  assert.equal((await callLab(page, "summary", "srd")).steps, 6);
  const colored = await page.evaluate(async (bytes) => {
    const video = document.createElement("video");
    video.src = URL.createObjectURL(
      new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]),
    );
    video.muted = true;
    await video.play();
    await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    const context = new OffscreenCanvas(video.videoWidth, video.videoHeight).getContext("2d");
    context.drawImage(video, 0, 0);
    const { data } = context.getImageData(0, 0, video.videoWidth, video.videoHeight);
    return data.filter((red, i) => i % 4 === 0 && data[i + 2] > red + 60).length;
  }, file.toString("base64"));
  assert.ok(colored > 200, `SRD's blue line has ${colored} pixels`);
});

test("on a large grid each scheme has a worker, and they keep in step", async (t) => {
  const page = await openLab(t, "lake");
  await callLab(page, "step", 40);
  await button(page, "Back").click();
  assert.equal(
    page.workers().length,
    Math.min(2, await page.evaluate("navigator.hardwareConcurrency")),
  );
  for (const stabilizer of ["srd", "um-srd-split"]) {
    const expected = nativeRun("lake", "steps=39", `scheme.stabilizer=${stabilizer}`);
    assertSameRun(await soFar(page, stabilizer), expected);
  }
});
