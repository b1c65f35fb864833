// The opening page's picture and gallery, and the loupe. Small screens keep the grid small.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { GALLERY } from "../../web/site/gallery.js";
import { cellsAcross } from "../../web/site/tunnel.js";
import { assertClose, button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost, openSite } = useBrowser();

const PHONE = { width: 360, height: 740 };
const TINY = { width: 280, height: 200 };

test("the opening picture plays by itself, fills a phone's width, and has a gallery", async (t) => {
  const page = await openSite(t, "", { viewport: PHONE });
  await button(page, "Pause").waitFor();
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Contents", "Pause"]);
  assert.equal(await page.getByRole("slider").count(), 0);
  await page.waitForFunction(
    () => document.querySelector("umsrd-lab").shadowRoot.querySelector("umsrd-plot").viewport,
  );
  await button(page, "Pause").click();
  assert.ok((await callLab(page, "summary")).steps > 0);
  const { x, y, width, height } = await page.locator(".pictures canvas").boundingBox();
  assert.deepEqual([x, width], [0, await page.evaluate(() => document.body.clientWidth)]);
  assert.ok(height > width && y + height <= PHONE.height, `it ends at ${y + height} px`);
  for (const id of ["2605.04863", "2308.16332"]) {
    await page.locator(`main a[href="https://arxiv.org/abs/${id}"]`).waitFor();
  }

  const sharpness = await page.locator(".gallery a").evaluateAll((links) =>
    Promise.all(
      links.map(async (link) => {
        const image = new Image();
        image.src = getComputedStyle(link, "::before").backgroundImage.slice(5, -2);
        await image.decode();
        return link.textContent ? image.width / link.clientWidth : 0;
      }),
    ),
  );
  assert.equal(sharpness.length, GALLERY.flatMap(({ entries }) => entries).length);
  assert.ok(Math.min(...sharpness) >= 2, `${sharpness}`);
  await page.getByRole("link", { name: "See why" }).click();
  await page.getByRole("heading", { level: 1, name: "The small-cell problem" }).waitFor();
});

test("a faster device gets a finer grid, but none finer than its screen", () => {
  const cells = (speed, pixels = 2000) => cellsAcross({ length: 2.4 }, speed, pixels);
  assertClose(cells(32e6) / cells(4e6), 2, 0.01);
  assert.equal(cells(32e6, 300), 100);
  assert.ok(cells(0) >= 50 && cells(Infinity) <= 300);
});

test("with reduced motion, the opening picture is developed and still, and autoplay waits", async (t) => {
  const options = { reducedMotion: "reduce", viewport: TINY };
  const page = await openSite(t, "", options);
  await button(page, "Play").waitFor();
  const { status, time, warnings } = await callLab(page, "summary");
  assert.deepEqual([status, warnings], ["running", []]);
  assert.ok(time > 0.9, `t = ${time}`);

  const markup = `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5" speed="1" autoplay></umsrd-lab>`;
  const host = await openHost(t, markup, options);
  assert.equal((await callLab(host, "summary")).steps, 0);
  assert.equal(await button(host, "Pause").count(), 0);
});

test("an old draft of the opening page opens once, and after that on request", async (t) => {
  const drafts = new URL("../release/0.1.0-294ccf6/stored/drafts.json", import.meta.url);
  const { key, value } = JSON.parse(readFileSync(drafts))["the opening page"];
  const page = await openSite(t, "", { viewport: TINY });
  await button(page, "Pause").waitFor();
  assert.equal(await page.evaluate(() => localStorage.length), 0);
  await page.evaluate((entry) => localStorage.setItem(...entry), [key, value]);
  const restored = page.getByText("These are your changes from last time.");
  await page.reload();
  await restored.waitFor();
  await page.reload();
  await page.getByText("Drag the cylinder through the gas").waitFor();
  await button(page, "Open your earlier changes").click();
  await restored.waitFor();
});

/** The circles that the loupe draws, in the problem's plane: the inset, and its place on the wall. */
const loupeCircles = (page) =>
  page.locator(".pictures umsrd-plot").evaluate(async (plot) => {
    const context = plot.shadowRoot.querySelector("canvas").getContext("2d");
    const arcs = [];
    context.arc = (...arc) => arcs.push(arc);
    plot.requestUpdate();
    await plot.updateComplete;
    return arcs.slice(-2).map(([left, top, size]) => {
      const { x, y } = plot.viewport.locate(left, top);
      return { x, y, radius: plot.viewport.locate(left + size, top).x - x };
    });
  });

test("the loupe keeps its place on a solid that moves and turns, and gets out of its way", async (t) => {
  const motion = { x: "-t", y: "0.2*t", angle: "90*t", pivot: [1.25, 0.5] };
  const problem = {
    grid: { upper: [2, 1], cells: [80, 40] },
    solids: [{ circle: { center: [1.3, 0.5], radius: 0.15 }, motion }],
    equation: { type: "advection", velocity: [0, 0] },
    initial: { u: 1 },
    boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
    end_time: 1,
  };
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab layout="picture" compare="um-srd-split"
      view='{"loupe": [1.1, 0.7], "closeUp": false}'>
      <script type="application/json">${JSON.stringify(problem)}</script></umsrd-lab>`,
  );
  const assertAt = (spot, x, y) =>
    assert.ok(Math.hypot(spot.x - x, spot.y - y) < 0.015, `${spot.x}, ${spot.y}`);
  const side = 0.15 * Math.SQRT1_2;
  await callLab(page, "step", 0);
  const [first, firstSpot] = await loupeCircles(page);
  assertAt(firstSpot, 1.3 - side, 0.5 + side);

  await callLab(page, "step", Infinity);
  const [last, lastSpot] = await loupeCircles(page);
  const [x, y] = [0.25, 0.75];
  assertAt(lastSpot, x - side, y - side);
  assert.ok(Math.hypot(first.x - x, first.y - y) < first.radius, "the solid takes its corner");
  assert.ok(Math.hypot(last.x - x, last.y - y) > last.radius + 0.15);
});
