// What must be seen together is on one screen, and stays where it is.
import assert from "node:assert/strict";
import { test } from "node:test";
import { presets } from "#core";
import { assertAccessible } from "./accessibility.js";
import { packageUrl } from "./hosts.js";
import { button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost, openSite } = useBrowser();

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };
const PAGES = [...presets.map(({ name }) => name), "own", "own-pond", "own-line"];

/** The boxes of what a lab shows that matches a selector, once it has stopped moving. */
function boxesOf(page, selector) {
  return page
    .locator("umsrd-lab")
    .first()
    .evaluate(async (lab, selector) => {
      await lab.ready;
      let [last, boxes] = ["", []];
      for (let still = 0; still < 2; last = JSON.stringify(boxes)) {
        await new Promise(requestAnimationFrame);
        boxes = [...lab.shadowRoot.querySelectorAll(selector)]
          .filter((one) => one.checkVisibility())
          .map((one) => one.getBoundingClientRect().toJSON());
        still = JSON.stringify(boxes) === last ? still + 1 : 0;
      }
      return boxes;
    }, selector);
}

async function visit(page, id) {
  await page.evaluate((hash) => location.assign(hash), `#${id}`);
  await page.locator(`umsrd-lab[remember="${id}"]`).waitFor();
}

const heightOf = (boxes) =>
  Math.max(...boxes.map((box) => box.bottom)) - Math.min(...boxes.map((box) => box.top));

test("on a laptop, every lab's pictures, Play and parameters are on the first screen", async (t) => {
  const page = await openSite(t, "disagreements", { viewport: LAPTOP });
  for (const id of PAGES) {
    await visit(page, id);
    const boxes = await boxesOf(page, ".transport, .stage umsrd-plot, .keys, .side > .parameters");
    const bottom = Math.max(...boxes.map((box) => box.bottom));
    assert.ok(bottom <= LAPTOP.height, `${id} ends at ${bottom} px`);
    const [{ height }] = await boxesOf(page, ".stage umsrd-plot");
    assert.ok(height > 120, `the picture of ${id} is ${height} px high`);
  }
});

test("on a phone, the schemes and Play fit together, and nothing moves as a run goes", async (t) => {
  const page = await openSite(t, "disagreements", { viewport: PHONE });
  const parts = ".transport button, .stage umsrd-plot, .side";
  for (const id of [
    "paper-5",
    "paper-7",
    "paper-9",
    "sliver",
    "lake",
    "river",
    "sod",
    "own-line",
  ]) {
    await visit(page, id);
    const before = await boxesOf(page, parts);
    assert.ok(heightOf(before.slice(0, -1)) <= PHONE.height, id);
    await callLab(page, "step", 100);
    assert.deepEqual(await boxesOf(page, parts), before, id);
  }
});

test("the news that a run has diverged covers neither a picture nor a control", async (t) => {
  const page = await openSite(t, "sliver", { viewport: LAPTOP });
  await callLab(page, "step", 30);
  for (const width of [320, 390, 700, 1000, 1366]) {
    await page.setViewportSize({ width, height: 800 });
    const banners = await boxesOf(page, ".diverged");
    assert.equal(banners.length, 2);
    for (const a of await boxesOf(page, ".panel :is(umsrd-plot, select, button)")) {
      const covers = (b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      assert.ok(!banners.some(covers), `at ${width} px`);
    }
  }
});

test("each figure of a lesson fits a laptop's screen, beside its words", async (t) => {
  const page = await openSite(t, "disagreements", { viewport: LAPTOP });
  for (const lesson of [1, 2, 3, 4, 5, 6, 9]) {
    await page.evaluate((hash) => location.assign(hash), `#lesson-${lesson}`);
    await page.getByRole("heading", { name: `Lesson ${lesson}` }).waitFor();
    for (const scene of await page.locator(".scene").all()) {
      await scene.locator("canvas").first().waitFor();
      const [figure, words] = [
        await scene.locator("figure").boundingBox(),
        await scene.locator("> p").first().boundingBox(),
      ];
      assert.ok(
        figure.height <= LAPTOP.height && figure.x >= words.x + words.width,
        `Lesson ${lesson}`,
      );
    }
  }
});

test("the inspector and the plots open beside the pictures", async (t) => {
  const page = await openSite(t, "paper-5", { viewport: LAPTOP });
  for (const [title, selector] of [
    ["Inside a step", ".inside"],
    ["Live plots", ".trends"],
  ]) {
    await page.getByText(title, { exact: true }).click();
    await page.evaluate(() => scrollTo(0, 0));
    const [panels, section] = await boxesOf(page, `.panels, ${selector}`);
    assert.ok(section.left >= panels.right && section.top < LAPTOP.height - 250, title);
    await page.getByText(title, { exact: true }).click();
  }
});

test("a lab goes to full screen and back", async (t) => {
  const page = await openSite(t, "wedge", { viewport: LAPTOP });
  const [before] = await boxesOf(page, ".panel umsrd-plot");
  await button(page, "Full screen").click();
  await button(page, "Leave full screen").waitFor();
  assert.ok((await boxesOf(page, ".panel umsrd-plot"))[0].height > before.height);
  await button(page, "Leave full screen").click();
  await button(page, "Full screen").waitFor();
});

test("the figure alone fits a 16:9 slide, and its ticks grow with its type", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="lake" layout="figure"></umsrd-lab>`,
    { viewport: { width: 1280, height: 720 } },
  );
  const tickRoom = async () => {
    assert.ok(heightOf(await boxesOf(page, ".root")) <= 720 - 16);
    return page.locator(".color-bar").evaluate((bar) => bar.clientHeight);
  };
  const usual = await tickRoom();
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Play", ""]);
  await page
    .locator("umsrd-lab")
    .evaluate((lab) => lab.style.setProperty("--umsrd-font-size", "32px"));
  assert.equal(await tickRoom(), 2 * usual);
});

test("a figure grows to show its warnings, and keeps its pictures", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="airfoil" settings="grid.cells=[32,24]" layout="figure"
      compare="cfl=0.45 flux=roe:cfl=1.6"></umsrd-lab>`,
    { viewport: { width: 640, height: 720 } },
  );
  await callLab(page, "step", 60);
  await page.getByText("unstable even in uncut cells").waitFor();
  const [{ height }] = await boxesOf(page, ".panel umsrd-plot");
  assert.ok(height > 150, `${height} px`);
});

test("Embed previews the figure alone, and asks for it in each snippet", async (t) => {
  const page = await openSite(t, "paper-5", { viewport: LAPTOP });
  await page.getByText("Share and export").click();
  await button(page, "Embed").click();
  await page.getByLabel("Only the figure").check();
  const slide = page.getByRole("group", { name: "Preview" });
  await slide.locator("canvas").first().waitFor();
  assert.match(await page.getByLabel("As an element").inputValue(), /layout="figure"/);
  assert.match(await page.getByLabel("As an iframe").inputValue(), /16\/9.*&layout=figure/);
  const [outer, inner] = [await slide.boundingBox(), await slide.locator(".stage").boundingBox()];
  assert.ok(inner.y + inner.height <= outer.y + outer.height);
  await assertAccessible(page);
});

test("no picture is too small to read, and a figure has its height before it loads", async (t) => {
  const page = await openHost(t, `${ELEMENT_SCRIPT}<body style="margin: 0">`);
  const measure = async ([preset, layout]) => {
    document.body.innerHTML = `<umsrd-lab preset="${preset}" ${layout}></umsrd-lab>`;
    const lab = document.body.firstChild;
    await lab.updateComplete;
    const reserved = lab.offsetHeight;
    await lab.step(0);
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    const sides = [...lab.shadowRoot.querySelectorAll(".pictures > umsrd-plot")]
      .filter(({ offsetWidth }) => offsetWidth > 0)
      .map(({ viewport: { box } }) => Math.min(box.width, box.height));
    return { reserved, height: lab.offsetHeight, least: Math.min(...sides) };
  };
  for (const width of [360, 624, 736, 1000]) {
    await page.setViewportSize({ width, height: 740 });
    for (const preset of ["paper-5", "paper-9", "sod"]) {
      for (const layout of ["", 'layout="figure"']) {
        const { reserved, height, least } = await page.evaluate(measure, [preset, layout]);
        const where = `${preset} ${layout} at ${width} px`;
        assert.ok(least >= 80, `${where} has a picture of ${least} px`);
        assert.ok(
          layout && width > 600 ? reserved === height : reserved >= 320,
          `${where}: ${reserved} px, then ${height}`,
        );
      }
    }
  }
});

for (const query of ["", "?print-pdf"]) {
  test(`a deck that opens on the lab's slide shows all of it ${query}`, async (t) => {
    const page = await openHost(
      t,
      `<link rel="stylesheet" href="${packageUrl("reveal.js/dist/reveal.css")}">${ELEMENT_SCRIPT}
      <div class="reveal"><div class="slides"><section><h2>A title</h2>
        <umsrd-lab preset="paper-5" layout="figure"></umsrd-lab></section></div></div>
      <script src="${packageUrl("reveal.js/dist/reveal.js")}"></script><script>Reveal.initialize()</script>`,
      { viewport: LAPTOP },
    );
    await page.goto(page.url() + query);
    const frame = page.locator(query ? ".pdf-page" : ".reveal");
    const { y, height } = await frame.boundingBox();
    const boxes = await boxesOf(page, ".transport, .panel, .keys");
    assert.ok(boxes.every(({ top, bottom }) => top >= y && bottom <= y + height));
  });
}

test("a lesson's slider is wide enough to reach each of its stops", async (t) => {
  const page = await openSite(t, "lesson-1", { viewport: { width: 1280, height: 800 } });
  const slider = page.getByRole("slider", { name: "Slide α" });
  const stops = await slider.evaluate(({ min, max, step }) => (max - min) / step);
  assert.ok((await slider.boundingBox()).width >= stops + 16);
});
