// The built page's longest task while a 512² run plays, its speed with one scheme and with two,
// how soon a solid follows the pointer, and its memory over 200 changes of preset.
// Usage: node web/benchmarks/page.mjs [tasks | speed | latency | memory]
import { loadavg } from "node:os";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { load } from "../../build/web/umsrd.mjs";
import { MEMORY_SPY, memoryOf } from "../../tests/browser/memory.js";
import { chromiumPath, screenPoint } from "../../tests/browser/support.js";

const PLAY_MILLISECONDS = 5000;
const CHANGES = 200;
const MOVES = 20;

const LINES = {
  showContours: true,
  showStreamlines: true,
  line: [
    [0, 0.2],
    [1, 0.8],
  ],
};

const RUNS = [
  { name: "cylinder, one scheme", preset: "cylinder" },
  { name: "the same, with contours, streamlines and a line", preset: "cylinder", view: LINES },
  { name: "the same, at a pixel ratio of 2", preset: "cylinder", view: LINES, pixelRatio: 2 },
  { name: "harbor, with water and land", preset: "harbor" },
  { name: "paper-9, three schemes and exact", preset: "paper-9" },
  { name: "the same, with differences and live plots", preset: "paper-9", everything: true },
];

const DESKTOP = { viewport: { width: 1280, height: 900 }, pixelRatio: 1 };

const DRAGS = [
  { name: "the opening picture", id: "", ...DESKTOP },
  { name: "the same, on a phone", id: "", viewport: { width: 390, height: 844 }, pixelRatio: 3 },
  { name: "the cylinder's page", id: "cylinder", ...DESKTOP },
];

async function openLab(browser, attributes, { preamble = "", pixelRatio = 1 } = {}) {
  const viewport = { width: 1280, height: 900 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: pixelRatio });
  await page.evaluate(preamble);
  await page.addScriptTag({
    path: fileURLToPath(new URL("../../build/web/umsrd.js", import.meta.url)),
  });
  await page.evaluate((properties) => {
    window.lab = Object.assign(document.createElement("umsrd-lab"), properties);
    document.body.append(window.lab);
    return window.lab.ready;
  }, attributes);
  return page;
}

/** Those of the thread that ran the page's animation frames. */
function mainThreadTasks(trace) {
  const events = JSON.parse(trace).traceEvents;
  const { pid, tid } = events.find(({ name }) => name === "FireAnimationFrame");
  return events.filter((one) => one.name === "RunTask" && one.pid === pid && one.tid === tid);
}

async function timeTasks(browser, { name, preset, view, everything, pixelRatio }) {
  const settings = "grid.cells=[512,512]";
  const page = await openLab(browser, { preset, view, settings }, { pixelRatio });
  if (everything) {
    await page.getByText("Compare schemes").click();
    await page.getByRole("checkbox", { name: "Difference" }).check();
    await page.getByText("Live plots", { exact: true }).click();
    await page.locator("umsrd-chart canvas").first().waitFor();
  }
  const categories = ["devtools.timeline", "disabled-by-default-devtools.timeline"];
  await browser.startTracing(page, { categories });
  await page.evaluate(() => window.lab.play());
  await page.waitForTimeout(PLAY_MILLISECONDS);
  const tasks = mainThreadTasks(await browser.stopTracing());
  const { steps } = await page.evaluate(() => window.lab.summary());
  await page.close();
  // On a busy machine the clock also counts the time in which the thread waited for a processor.
  const longest = (key) => (Math.max(...tasks.map((task) => task[key] ?? 0)) / 1000).toFixed(1);
  console.log(
    `${name}: longest task ${longest("dur")} ms by the clock, ${longest("tdur")} ms of processor`,
    `(${steps} steps, load ${loadavg()[0].toFixed(1)})`,
  );
}

async function measureSpeed(browser, cells, compare) {
  const settings = `grid.cells=${cells}; steps=1e9`;
  const page = await openLab(browser, { preset: "cylinder", compare, settings, speed: 1e6 });
  await page.evaluate(() => window.lab.play());
  await page.waitForTimeout(PLAY_MILLISECONDS);
  const { steps } = await page.evaluate(() => window.lab.summary("srd"));
  await page.close();
  console.log(
    `cylinder, ${cells}², ${compare}: ${(1000 * steps) / PLAY_MILLISECONDS} steps a second`,
  );
}

/**
 * Runs in the page. Gives the milliseconds from the next move of the pointer to the end of the first
 * frame that has the hand's dot in a new place, and the same for the solid's grip. They are the
 * circles of radius 3 and 9 that are drawn.
 */
async function timeNextMove(plot) {
  const context = plot.shadowRoot.querySelector("canvas").getContext("2d");
  let start;
  const begin = ({ timeStamp }) => {
    start = timeStamp;
  };
  addEventListener("pointermove", begin, { once: true, capture: true });
  const watches = {};
  context.arc = (x, y, radius, ...angles) => {
    CanvasRenderingContext2D.prototype.arc.call(context, x, y, radius, ...angles);
    watches[radius]?.(y);
  };
  const timeOf = (radius) =>
    new Promise((resolve) => {
      let resting;
      watches[radius] = (y) => {
        resting ??= y;
        if (!start || y === resting) return;
        // A task that an animation frame posts runs once that frame is painted.
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      };
    });
  return Promise.all([3, 9].map(timeOf));
}

async function measureLatency(browser, { name, id, viewport, pixelRatio }) {
  const page = await browser.newPage({ viewport, deviceScaleFactor: pixelRatio });
  await page.goto(`${new URL("../../build/web/index.html", import.meta.url)}#${id}`);
  const lab = page.locator("umsrd-lab").first();
  await lab.evaluate((one) => one.ready);
  if (id) await lab.evaluate((one) => Object.assign(one, { settings: "end_time=1000" }).ready);
  await lab.evaluate((one) => one.play());
  await page.waitForTimeout(2000);
  const { solids, grid } = (await load()).resolve(id || (await lab.evaluate((one) => one.problem)));
  const [left, top] = await screenPoint(page, ...solids[0].circle.center);
  await page.mouse.move(left, top);
  await page.mouse.down();
  await page.mouse.move(left, top + 5);
  const times = [];
  for (let move = 0; move < MOVES; move++) {
    const isMoving = (one) => one.summary().then(({ bodies }) => bodies[0].v !== 0);
    do await page.waitForTimeout(300);
    while (await lab.evaluate(isMoving));
    const time = page.locator("umsrd-plot").first().evaluate(timeNextMove);
    await page.waitForTimeout(200);
    await page.mouse.move(left, top + (move % 2 ? 5 : -5));
    times.push(await time);
  }
  await page.close();
  const [dot, solid] = [0, 1].map((part) => {
    const sorted = times.map((both) => Math.round(both[part])).sort((a, b) => a - b);
    return `${sorted[MOVES / 2]} ms (at worst ${sorted.at(-1)})`;
  });
  console.log(`${name}, ${grid.cells.join(" × ")} cells: the dot in ${dot}, the solid in ${solid}`);
}

async function measureMemory(browser) {
  const presets = (await load()).presets().map(({ name }) => name);
  const page = await openLab(browser, { preset: presets[0] }, { preamble: MEMORY_SPY });
  console.log("Changes   Heap (MB)   WebAssembly");
  for (let change = 1; change <= CHANGES; change++) {
    await page.evaluate(
      (preset) => Object.assign(window.lab, { preset }).step(),
      presets[change % presets.length],
    );
    // After each round, the same preset is loaded.
    if (change % presets.length !== 0 && change < CHANGES) continue;
    const sizes = Object.values(await memoryOf(page)).map((bytes) =>
      (bytes / 1e6).toFixed(2).padStart(12),
    );
    console.log(String(change).padStart(7) + sizes.join("  "));
  }
  await page.close();
}

const [only] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const wants = (part) => only === undefined || only === part;
  if (wants("tasks")) for (const run of RUNS) await timeTasks(browser, run);
  for (const cells of wants("speed") ? [128, 512] : []) {
    for (const compare of ["srd", "srd um-srd-split"]) await measureSpeed(browser, cells, compare);
  }
  if (wants("latency")) for (const drag of DRAGS) await measureLatency(browser, drag);
  if (wants("memory")) await measureMemory(browser);
} finally {
  await browser.close();
}
