// The ways of drawing a flow, against fields whose pictures are known.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { PRESET_VIEWS } from "../../web/lab/model/preset-views.js";
import { atOnce } from "../../web/views/common/slices.js";
import { contours } from "../../web/views/layers/contours.js";
import { traceStreamlines } from "../../web/views/layers/streamlines.js";
import { tickLabels } from "../../web/views/plot/tick-labels.js";
import { Viewport } from "../../web/views/plot/viewport.js";
import { raysOf } from "../../web/worker/picture-data.js";
import {
  assertClose,
  button,
  callLab,
  ELEMENT_SCRIPT,
  screenPoint,
  unfold,
  useBrowser,
} from "./support.js";

const { openHost } = useBrowser();
const solver = await load();

const WALLS = { left: "wall", right: "wall", bottom: "wall", top: "wall" };
const POND = {
  grid: { cells: [40, 40] },
  solids: [{ circle: { center: [0.5, 0.8], radius: 0.1 } }],
  equation: { type: "shallow_water", bed: "1.25*x" },
  initial: { surface: 1 },
  boundary: WALLS,
  steps: 50,
};

async function openLab(t, problem, attributes = "") {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab compare="um-srd-split" close-up="off" ${attributes}>
    <script type="application/json">${JSON.stringify(problem)}</script></umsrd-lab>`,
    { colorScheme: "light" },
  );
  await callLab(page, "step", 0);
  return page;
}

const { geometry, viewport, radiusOf } = (() => {
  const solids = [{ circle: { center: [0.01, 0.02], radius: 0.2 } }];
  const grid = { lower: [-1, -1], upper: [1, 1], cells: [50, 50] };
  const geometry = solver
    .simulation({ grid, solids, equation: {}, initial: { u: 0 }, steps: 1 })
    .geometry();
  const viewport = new Viewport(
    { x: [-1, 1], y: [-1, 1] },
    { left: 0, top: 0, width: 400, height: 400 },
  );
  return { geometry, viewport, radiusOf: ([left, top]) => Math.hypot(left - 200, top - 200) / 200 };
})();

test("the contours of the distance from a point are evenly spaced circles", () => {
  const points = [];
  const keep = (...point) => points.push(point);
  const distances = geometry.x.map((x, i) => Math.hypot(x, geometry.y[i]));
  const canvas = { context: { moveTo: keep, lineTo: keep, stroke() {} }, viewport };
  atOnce(contours(geometry, distances, [0, 2.4], () => "black").prepare(canvas))(canvas);
  const levels = points.map((point) => 10 * radiusOf(point) + 0.5);
  for (const level of levels) assertClose(level - Math.round(level), 0, 0.02);
  assert.equal(new Set(levels.map(Math.round)).size, 12);
});

test("the streamlines of a rigid rotation are circles, and turn its way", () => {
  const rotation = [geometry.y.map((y) => -y), geometry.x];
  const lines = atOnce(traceStreamlines(geometry, rotation, viewport));
  assert.ok(lines.length > 8);
  for (const line of lines) {
    for (const point of line) assertClose(radiusOf(point), radiusOf(line[0]), 0.005);
    const [[x, y], [nextX, nextY]] = line;
    assert.ok((x - 200) * (nextY - y) - (y - 200) * (nextX - x) < 0);
  }
});

test("streamlines that are aimed at a solid stop at its wall", () => {
  const stream = [geometry.x.map(() => 1), geometry.x.map(() => 0)];
  const lines = atOnce(traceStreamlines(geometry, stream, viewport));
  const gaps = lines.flat().map(([left, top]) => Math.hypot(left - 202, top - 196) - 40);
  // The wall is made of chords, which lie a little inside the circle.
  assert.ok(Math.min(...gaps) > -0.5, `a line goes ${-Math.min(...gaps)} pixels into the solid`);
  assert.ok(gaps.filter((gap) => gap < 1).length >= 4, "lines reach the wall");
});

test("the wedge's line obeys the oblique-shock relation, and says when the shock detaches", () => {
  const { theory } = PRESET_VIEWS.get("wedge").view;
  for (const [mach, angle] of [
    [2.5, 15],
    [1.5, 5],
    [5, 30],
  ]) {
    const [{ angle: beta }] = raysOf(solver, theory, { parameters: { mach, angle } }, 0);
    const turn =
      (2 * ((mach * Math.sin(beta)) ** 2 - 1)) /
      (Math.tan(beta) * (mach ** 2 * (1.4 + Math.cos(2 * beta)) + 2));
    assertClose(turn, Math.tan((angle * Math.PI) / 180), 1e-10);
    assert.ok(beta < 1.1, "it is the weak shock");
  }
  const [detached] = raysOf(solver, theory, { parameters: { mach: 1.5, angle: 20 } }, 0);
  assert.match(detached.excuse, /detached/);
  assert.deepEqual(raysOf(solver, theory, {}, 0), []);
});

test("tick labels differ, however close the ticks are", () => {
  assert.deepEqual(tickLabels([2 - 5e-9, 2, 2 + 5e-9]), ["2−5×10⁻⁹", "2", "2+5×10⁻⁹"]);
  for (const middle of [0, 2, -0.123456789, 3e7]) {
    for (let decade = 0; decade <= 13; decade++) {
      const marks = [-2, -1, 0, 1, 2].map((k) => middle + k * (middle || 1) * 10 ** -decade);
      assert.equal(new Set(tickLabels(marks)).size, 5, `${tickLabels(marks)}`);
    }
  }
});

test("water is blue and land is not, and the pointer reads each", async (t) => {
  const page = await openLab(t, POND);
  const colorAt = (x, y) =>
    page.locator(".panel canvas").evaluate(
      (canvas, [x, y]) => {
        const { viewport } = canvas.getRootNode().host;
        return [...canvas.getContext("2d").getImageData(viewport.x(x), viewport.y(y), 1, 1).data];
      },
      [x, y],
    );
  const [water, land] = [await colorAt(0.41, 0.31), await colorAt(0.91, 0.31)];
  assert.ok(water[2] > water[0] + 60 && land[2] < land[1], `water is ${water}, and land ${land}`);
  await page.mouse.move(...(await screenPoint(page, 0.41, 0.31)));
  await page.getByText(`h = ${Number((1 - 1.25 * 0.4125).toPrecision(4))} at`).waitFor();
  await page.mouse.move(...(await screenPoint(page, 0.91, 0.31)));
  await page.getByText("Dry land").waitFor();
});

test("a line's plot follows its ends", async (t) => {
  const page = await openLab(t, { ...POND, equation: {}, initial: { u: "y" } }, 'open="view"');
  const profile = () =>
    page.locator(".profile umsrd-chart").evaluate(({ panel }) => panel.series[0].y);
  await page.getByLabel("Plot along a line").check();
  assert.equal(new Set(await profile()).size, 1);
  await page.mouse.move(...(await screenPoint(page, 0.95, 0.5)));
  await page.mouse.down();
  await page.mouse.move(...(await screenPoint(page, 0.95, 0.11)), { steps: 3 });
  await page.mouse.up();
  assertClose((await profile()).at(-1), 0.1125);
  await page.getByLabel("A at").fill("0.3, 1");
  await page.getByLabel("A at").press("Enter");
  assert.ok((await profile()).includes(null), "it crosses the solid");
});

test("a scale grows, follows the flow, or stays fixed", async (t) => {
  const page = await openLab(t, {
    grid: { cells: [12, 12] },
    equation: {},
    initial: { u: "x < 0.1" },
    steps: 20,
  });
  await unfold(page, "view");
  const top = () =>
    callLab(page, "step", 0).then(() =>
      page.locator(".color-bar").evaluate((bar) => bar.picture.region.x[1]),
    );
  await callLab(page, "step", 10);
  assertClose(await top(), 1, 0.01);
  await page.getByLabel("Scale").selectOption("Follows the flow");
  assertClose(await top(), (await callLab(page, "summary")).fields.u.max, 0.01);
  await page.getByLabel("Scale").selectOption("Fixed");
  await page.getByLabel("Top of the scale").fill("0.05");
  await page.getByLabel("Top of the scale").press("Enter");
  await callLab(page, "step", 5);
  assertClose(await top(), 0.05, 0.001);
});

for (const [name, problem, total] of [
  ["ripple", POND, "h"],
  ["blast", { ...POND, equation: { type: "euler" }, initial: { rho: 1, p: "x < 2" } }, "energy"],
]) {
  test(`a click drops a ${name} into the running flow, and can be undone`, async (t) => {
    const page = await openLab(t, problem, 'open="file"');
    const added = async () => (await callLab(page, "summary")).conserved[total].sources;
    await callLab(page, "step", 2);
    await page.mouse.click(...(await screenPoint(page, 0.5, 0.8)));
    assert.equal(await added(), 0, "a solid takes none");
    await page.mouse.click(...(await screenPoint(page, 0.3, 0.3)));
    await page.getByText(/^Step ([3-9]|\d\d)/).waitFor();
    assert.ok((await added()) > 0);
    const { inputs } = JSON.parse(await page.getByLabel("The problem, as JSON").inputValue());
    assert.ok(inputs[0].time > 0);
    assert.match(Object.values(inputs[0].add)[0], /\(x - 0\.(3|29)/);
    await button(page, "Clear the moves").click();
    await callLab(page, "step", 5);
    assert.equal(await added(), 0);
  });
}

test("the close-up goes to the cell that fails", async (t) => {
  const small_cells = [
    { index: 10, fraction: 0.01 },
    { index: 30, fraction: 0.02 },
  ];
  const problem = {
    grid: { cells: [40], small_cells },
    equation: { velocity: ["x > 0.5"] },
    initial: { u: "x" },
    boundary: { left: "wall", right: "outflow" },
    steps: 30,
  };
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab compare="none srd"><script type="application/json">${JSON.stringify(problem)}</script>`,
  );
  await page.getByText("α = 0.01").first().waitFor();
  await callLab(page, "step", Infinity);
  assert.equal((await callLab(page, "summary", "none")).divergence.cell, 30);
  await page.getByText("α = 0.02").first().waitFor();
});

test("a picture that takes many slices is whole once its step has settled", async (t) => {
  const page = await openLab(t, { ...POND, initial: { surface: "1 + 0.1*y" } });
  const [before, settled, later] = await page.locator("umsrd-lab").evaluate(async (lab) => {
    const picture = () =>
      lab.shadowRoot.querySelector("umsrd-plot").shadowRoot.querySelector("canvas").toDataURL();
    const pictures = [picture()];
    // On this clock every piece of drawing uses up most of a slice.
    let now = performance.now();
    performance.now = () => {
      now += 5;
      return now;
    };
    await lab.step(5);
    pictures.push(picture());
    await new Promise((resolve) => setTimeout(resolve, 200));
    return [...pictures, picture()];
  });
  assert.notEqual(settled, before);
  assert.equal(settled, later);
});
