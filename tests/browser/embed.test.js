// The Embed button's three outputs, and the messages of an iframe.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import { assertRunsExperiment5, serve } from "./hosts.js";
import {
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  nativeRun,
  useBrowser,
} from "./support.js";

const { openHost, openSite } = useBrowser();

const SITE = new URL("../../build/web/index.html", import.meta.url);
const TITLE = `</script></title><!--<script> "α" & 'b' <img src=x onerror="throw 1"> $& 🌊`;
const PROBLEM = {
  title: TITLE,
  grid: { cells: [20], small_cells: [{ index: 5, fraction: 0.1 }] },
  equation: { type: "advection", velocity: [1] },
  initial: { u: "if(x < 0.5, 1, 0)" },
  steps: 7,
};

/** Keeps what the first frame posts, and gives ask(), which sends it a request. */
const DRIVER = `<script>
  const heard = [];
  addEventListener("message", ({ data }) => heard.push(data));
  const ask = (request) => new Promise((resolve) => {
    const id = Math.random();
    addEventListener("message", ({ data }) => data.id === id && resolve(data));
    frames[0].postMessage({ umsrd: 1, id, ...request }, "*");
  });
</script>`;
const ask = (page, request) => page.evaluate(`ask(${JSON.stringify(request)})`);
const hear = (page, event) => page.waitForFunction(`heard.some((one) => one.event === "${event}")`);

async function outputsOf(page) {
  await page.getByText("Share and export").click();
  await button(page, "Embed").click();
  const saving = page.waitForEvent("download");
  await button(page, "Save offline HTML").click();
  const download = await saving;
  return {
    element: await page.getByLabel("As an element").inputValue(),
    iframe: await page.getByLabel("As an iframe").inputValue(),
    offline: readFileSync(await download.path(), "utf8"),
    name: download.suggestedFilename(),
  };
}

const fits = (page) =>
  page.waitForFunction(
    `document.querySelector("iframe").clientHeight ===
      heard.findLast((one) => one.event === "resize")?.detail.height`,
  );

test("the site's three outputs each run the experiment as it is shown", async (t) => {
  const site = await openSite(t, "paper-5");
  await site.locator("umsrd-lab").evaluate((lab) => {
    Object.assign(lab, { compare: "um-srd", quantity: "error" });
    return lab.ready;
  });
  const { element, iframe, offline } = await outputsOf(site);
  await site.getByText("only on this computer").waitFor();
  await assertAccessible(site);
  assert.equal(element.split("\n").length, 2);
  for (const markup of [element, iframe, offline]) {
    const page = await openHost(t, markup, { offline: true });
    const scope = page.frames().at(-1);
    await scope.getByRole("img", { name: "UM-SRD: error in u against x", exact: true }).waitFor();
    assert.equal(await scope.locator(".panel").count(), 1);
    await assertRunsExperiment5(scope);
  }
});

test("with scripts off, the offline file shows a still picture and says why", async (t) => {
  const { offline } = await outputsOf(await openSite(t, "paper-5"));
  const still = await openHost(t, offline, { javaScriptEnabled: false });
  await still.getByText("scripts are turned off").waitFor();
  assert.ok((await still.getByRole("img").boundingBox()).width > 500);
  const live = await openHost(t, offline);
  await button(live, "Play").waitFor();
  assert.equal(await live.getByText("scripts are turned off").isVisible(), false);
});

test("a host's lab offers files in place of a link, and a title stays text", async (t) => {
  const host = await openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab open="file" compare="srd">`);
  await host.locator("umsrd-lab").evaluate((lab, problem) => {
    lab.problem = problem;
  }, PROBLEM);
  const { element, iframe, offline, name } = await outputsOf(host);
  assert.equal(await button(host, "Copy link").count(), 0);
  await callLab(host, "step", Infinity);
  const expected = await callLab(host, "summary");
  const titleIn = async (scope) =>
    JSON.parse(await scope.getByLabel("The problem, as JSON").inputValue()).title;

  const pasted = await openHost(t, `<meta charset="windows-1252">${element}`);
  assert.equal(await titleIn(pasted), TITLE);

  const { origin } = await serve(t, {
    "/": DRIVER + iframe,
    [`/${encodeURIComponent(name)}`]: offline,
  });
  const page = await openHost(t, "", { expectedErrors: /^http:\/\/127\.0\.0\.1:\d+\/(?!x$)/ });
  await page.goto(origin);
  await hear(page, "ready");
  const frame = page.frames()[1];
  const heading = await frame.locator("h1").textContent();
  const label = await page.locator("iframe").getAttribute("title");
  assert.deepEqual(
    [label, heading, await frame.title(), await titleIn(frame)],
    Array(4).fill(TITLE),
  );
  await ask(page, { method: "step", args: [100] });
  assertSameRun((await ask(page, { method: "summary" })).result, expected);

  await fits(page);
  const tall = await page.locator("iframe").evaluate((one) => one.clientHeight);
  await frame.getByText("Problem file", { exact: true }).click();
  await page.waitForFunction(`document.querySelector("iframe").clientHeight < ${tall}`);
  await frame.waitForFunction("Math.abs(document.documentElement.offsetHeight - innerHeight) <= 1");
});

test("only its parent drives an iframe, and a bad message is answered with the cause", async (t) => {
  const markup = `${DRIVER}<iframe sandbox="allow-scripts" width="900" height="700"
    src="site#embed&preset=paper-5"></iframe><iframe srcdoc="A sibling"></iframe>`;
  const page = await openHost(t, "", { expectedErrors: /^http:\/\/127\.0\.0\.1:/ });
  await page.goto((await serve(t, { "/": markup, "/site": readFileSync(SITE) })).origin);
  await hear(page, "ready");
  await page.frames()[2].evaluate(() => {
    parent.frames[0].postMessage({ umsrd: 1, id: "sibling", method: "step" }, "*");
  });
  await ask(page, { method: "step", args: [2] });
  assert.equal((await ask(page, { method: "summary" })).result.steps, 2);
  assert.equal(await page.evaluate("heard.some((one) => one.id === 'sibling')"), false);

  await ask(page, { method: "set", args: [{ settings: "grid.cells=50; steps=9" }] });
  await ask(page, { method: "play" });
  await hear(page, "end");
  const { result } = await ask(page, { method: "summary" });
  assertSameRun(result, nativeRun("paper-5", "grid.cells=50", "steps=9"));

  for (const [request, cause] of [
    [{ umsrd: 2, method: "play" }, /version 1/],
    [{ method: "remove" }, /no method “remove”/],
    [{ method: "step", args: 3 }, /must be a list/],
    [{ method: "step", args: [-1] }, /whole number/],
    [{ method: "set", args: [{ onclick: "1" }] }, /no attribute “onclick”/],
    [{ method: "set", args: [{ settings: "scheme.cfl=-1" }] }, /^scheme\.cfl/],
  ]) {
    assert.match((await ask(page, request)).error.message, cause);
  }
  await hear(page, "error");
});

test("an iframe's bad address is explained", async (t) => {
  const page = await openSite(t, "embed&preset=sod&onclick=1");
  await page.getByRole("alert").getByText("no attribute “onclick”").waitFor();
  await page.goto(`${SITE}#embed&share=1.abc`);
  await page.getByRole("alert").getByText("This link is damaged").waitFor();
});
