// The hosts that break WebAssembly demonstrations, in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { assertRunsExperiment5, frames, LAB, packageUrl, SCRIPT, serve } from "./hosts.js";
import { MEMORY_SPY, memoryOf } from "./memory.js";
import { assertClose, button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const PAGE = `<!doctype html><script src="umsrd.js"></script>${LAB}`;
const LOOPBACK = /^http:\/\/127\.0\.0\.1:/;

async function visit(t, url, expectedErrors = LOOPBACK) {
  const page = await openHost(t, "", { expectedErrors });
  await page.goto(url);
  return page;
}

const stepsOf = (lab) => lab.evaluate(async (one) => (await one.summary()).steps);

test("umsrd.js is at most 650 kB gzipped, is ASCII, and carries its notices", () => {
  const { length } = gzipSync(SCRIPT);
  assert.ok(length <= 650_000, `${length} bytes`);
  assert.ok(SCRIPT.every((byte) => byte < 128));
  const [notices] = `${SCRIPT}`.match(/\/\*!.*?\*\//s);
  const parts = [
    "Lit",
    "uPlot",
    "nlohmann/json",
    "Emscripten",
    "musl",
    "libc++",
    "xz-decompress",
    "Valibot",
    "d3-array",
    "d3-polygon",
  ];
  for (const text of [
    ...parts,
    "Permission is hereby granted",
    "Redistribution and use",
    "Permission to use, copy",
  ]) {
    assert.ok(notices.includes(text), text);
  }
});

test("from file://, with no network, and with the script included twice", async (t) => {
  const markup = ELEMENT_SCRIPT + LAB + ELEMENT_SCRIPT + LAB;
  const page = await openHost(t, markup, { offline: true });
  await assertRunsExperiment5(page);
  assert.equal(await stepsOf(page.locator("umsrd-lab").last()), 0);
  assert.equal(page.workers().length, 1);
});

test("under a sub-path, a wrong MIME type and a strict policy, it fetches nothing", async (t) => {
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
  const { origin, requests } = await serve(t, {
    "/a/b/": [PAGE, { "Content-Security-Policy": policy }],
    "/a/b/umsrd.js": [SCRIPT, { "Content-Type": "text/plain" }],
  });
  const page = await visit(t, `${origin}/a/b/`, new RegExp(`${LOOPBACK.source}|worker`));
  await assertRunsExperiment5(page);
  assert.deepEqual(requests, ["/a/b/", "/a/b/umsrd.js"]);
  assert.deepEqual([page.workers().length, await page.evaluate("crossOriginIsolated")], [0, false]);

  // A run with no end leaves the page free to draw and to pause it.
  await page.locator("umsrd-lab").evaluate((lab) => {
    lab.settings = "steps=1000000000";
    lab.step(Infinity);
  });
  await page.getByText(/^Step [1-9]\d{3,}, t/).waitFor();
  await button(page, "Pause").click();
  await button(page, "Play").waitFor();
});

test("a policy that forbids WebAssembly is named in the lab", async (t) => {
  const meta = '<meta http-equiv="Content-Security-Policy" content="script-src file:">';
  const page = await openHost(t, meta + ELEMENT_SCRIPT + LAB);
  const alert = page.getByRole("alert").first();
  await alert.getByText(/Content Security policy/i).waitFor();
});

test("in a sandboxed iframe with no storage, from another origin, and not in UTF-8", async (t) => {
  const other = await serve(t, { "/umsrd.js": SCRIPT });
  const inner = PAGE.replace("umsrd.js", `${other.origin}/umsrd.js`);
  const { origin } = await serve(t, {
    "/": '<iframe sandbox="allow-scripts" src="inner" width="1000" height="800"></iframe>',
    "/inner": [inner, { "Content-Type": "text/html; charset=shift_jis" }],
  });
  const frame = (await visit(t, origin)).frames()[1];
  await assert.rejects(frame.evaluate("localStorage.length"), /sandboxed/);
  assert.equal(await frame.evaluate("document.characterSet"), "Shift_JIS");
  await assertRunsExperiment5(frame);
  await frame.getByText("α").first().waitFor();
});

test("RequireJS and aggressive CSS change nothing", async (t) => {
  const looks = (page) =>
    page.locator("umsrd-lab :is(button, canvas, label, .clock)").evaluateAll((elements) =>
      elements.map((element) => {
        const { color, font, letterSpacing, textTransform, direction } = getComputedStyle(element);
        return [color, font, letterSpacing, textTransform, direction, element.offsetWidth];
      }),
    );
  const lab = '<umsrd-lab preset="paper-5" style="width: 900px"></umsrd-lab>';
  const plain = await openHost(t, ELEMENT_SCRIPT + lab);
  await assertRunsExperiment5(plain);

  const host = `<script src="${packageUrl("requirejs/require.js")}"></script><style>
    * { color: red !important; font: italic 40px/3 cursive !important; letter-spacing: 5px;
        text-transform: uppercase; direction: rtl; white-space: pre }
    button, canvas, div, label { display: none !important }
    :root { --ink: red }</style>`;
  const page = await openHost(t, host + ELEMENT_SCRIPT + lab);
  await assertRunsExperiment5(page);
  assert.deepEqual(await looks(page), await looks(plain));
  // An anonymous define() from the script would make this throw.
  await page.evaluate(() => new Promise((resolve) => window.require([], resolve)));
});

test("twelve labs share one module, idle off screen, and are freed on removal", async (t) => {
  const spies = `<script>${MEMORY_SPY}
    const { compile } = WebAssembly;
    window.compilations = 0;
    WebAssembly.compile = (bytes) => (compilations++, compile(bytes));</script>`;
  const lab = `<umsrd-lab preset="paper-5" settings="steps=1000000" compare="srd"
    controls="" sections="" speed="50" autoplay style="margin-bottom: 100vh"></umsrd-lab>`;
  const page = await openHost(t, spies + ELEMENT_SCRIPT + lab.repeat(12));
  const labs = page.locator("umsrd-lab");
  const stepOf = (one) =>
    one.evaluate((it) => new Promise((done) => it.addEventListener("step", () => done())));
  await stepOf(labs.first());
  const counts = await Promise.all((await labs.all()).map(stepsOf));
  assert.deepEqual(counts.slice(1), Array(11).fill(0));

  await labs.last().scrollIntoViewIfNeeded();
  await stepOf(labs.last());
  const resting = await stepsOf(labs.first());
  for (let i = 0; i < 3; i++) await stepOf(labs.last());
  assert.equal(await stepsOf(labs.first()), resting);
  assert.equal(await page.evaluate("compilations"), 1);

  // Each of these is large enough to grow the core's memory, unless it reuses another's.
  const addAndRemove = (count) =>
    page.evaluate(async (left) => {
      window.references = [];
      for (let i = 0; i < left; i++) {
        document.body.innerHTML = `<umsrd-lab preset="paper-5" settings="grid.cells=200000"
          compare="srd" controls="" sections="" hidden autoplay></umsrd-lab>`;
        await document.body.firstChild.ready;
        window.references.push(new WeakRef(document.body.firstChild));
      }
      document.body.replaceChildren();
    }, count);
  await addAndRemove(2);
  const before = await memoryOf(page);
  await addAndRemove(4);
  await frames(page, 3);
  assert.equal((await memoryOf(page)).wasm, before.wasm);
  assert.equal(await page.evaluate("references.filter((one) => one.deref()).length"), 0);
});

test("in a reveal.js deck: sharp, true to the pointer, idle when passed, no fight over keys", async (t) => {
  const page = await openHost(
    t,
    `<link rel="stylesheet" href="${packageUrl("reveal.js/dist/reveal.css")}">${ELEMENT_SCRIPT}
    <div class="reveal"><div class="slides"><section>One</section>
      <section><umsrd-lab preset="paper-5" settings="steps=1000000" compare="srd" sections="" open="view grid"
        close-up="off" speed="50" autoplay data-prevent-swipe></umsrd-lab></section>
      <section>Three</section></div></div>
    <script src="${packageUrl("reveal.js/dist/reveal.js")}"></script>
    <script>Reveal.initialize({ transition: "none" })</script>`,
    { viewport: { width: 1600, height: 1100 } },
  );
  const lab = page.locator("umsrd-lab");
  const slide = () => page.evaluate("Reveal.getIndices().h");
  await callLab(page, "summary");
  await frames(page, 8);
  assert.equal(await stepsOf(lab), 0);
  await page.keyboard.press("ArrowRight");
  await page.getByText(/^Step [1-9]\d*, t/).waitFor();
  assert.equal(await page.evaluate("document.activeElement.localName"), "body");

  await button(page, "Pause").click();
  await page.keyboard.press("Space");
  await button(page, "Pause").click();
  await page.getByRole("slider", { name: "Speed" }).press("ArrowLeft");
  await page.getByLabel("N cells").press("ArrowLeft");
  await page.getByLabel("N cells").press("Home");
  assert.equal(await slide(), 1);

  const plot = page.locator("umsrd-plot").first();
  for (const width of [1600, 800]) {
    await page.setViewportSize({ width, height: 1100 });
    await page.waitForFunction((large) => window.Reveal.getScale() > 1 === large, width > 1000);
    await frames(page, 3);
    const box = await plot.boundingBox();
    assert.equal(await plot.locator("canvas").evaluate((one) => one.width), Math.round(box.width));
    const scale = await page.evaluate("Reveal.getScale()");
    const [x, y] = await plot.evaluate((one) => {
      one.onpointermove = (event) => Object.assign(window, { found: one.locate(event) });
      return [one.viewport.x(0.3), one.viewport.y(0.5)];
    });
    await page.mouse.move(box.x + scale * x, box.y + scale * y);
    const found = await page.evaluate("found");
    assertClose(found.x, 0.3, 0.01);
    assertClose(found.y, 0.5, 0.02);
  }

  // A key that the focused control has no use for is the deck's.
  await button(page, "Play").click();
  await button(page, "Pause").press("ArrowRight");
  assert.equal(await slide(), 2);
  await frames(page, 8);
  const resting = await stepsOf(lab);
  await frames(page, 12);
  assert.equal(await stepsOf(lab), resting);
});

test("it lets Tab through, and leaves the wheel to the page", async (t) => {
  const lab = '<umsrd-lab preset="cylinder" settings="grid.cells=16" controls="play"></umsrd-lab>';
  const page = await openHost(t, `${ELEMENT_SCRIPT}${lab}<input><div style="height: 300vh"></div>`);
  await page.locator("umsrd-plot").first().hover();
  assert.equal(await page.evaluate("scrollY"), 0);
  await page.mouse.wheel(0, 100);
  await page.waitForFunction("scrollY > 0");
  const focused = () => page.evaluate("document.activeElement.localName");
  for (let i = 0; i < 30 && (await focused()) !== "input"; i++) await page.keyboard.press("Tab");
  assert.equal(await focused(), "input");
});

test("in a Sphinx build, by the recipe", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "umsrd-sphinx-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const manual = readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8");
  const recipe = (language) => manual.match(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s"))[1];
  mkdirSync(join(folder, "_static"));
  writeFileSync(join(folder, "_static/umsrd.js"), SCRIPT);
  writeFileSync(join(folder, "conf.py"), recipe("python"));
  writeFileSync(join(folder, "index.rst"), `Notes\n=====\n\n${recipe("rst")}`);
  execFileSync("sphinx-build", ["-q", "-W", folder, join(folder, "_build")]);
  await assertRunsExperiment5(
    await visit(t, pathToFileURL(join(folder, "_build/index.html")).href),
  );
});
