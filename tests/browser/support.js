// What the browser tests share: Chromium, the built page, and the native command to check against.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const built = (path) => new URL(`../../build/${path}`, import.meta.url);

export const ELEMENT_SCRIPT = `<script src="${built("web/umsrd.js")}"></script>`;

export function chromiumPath() {
  // The headless shell starts far faster than the whole browser.
  const found = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  const path = process.env.CHROMIUM ?? found;
  assert.ok(path, "Chromium is not on PATH. Install it, or set CHROMIUM.");
  return path;
}

/** What `umsrd ...args --json` prints. */
export function native(...args) {
  const command = fileURLToPath(built("native/umsrd"));
  const { stdout, stderr, error } = spawnSync(command, [...args, "--json"], { encoding: "utf8" });
  assert.ok(stdout, error?.message ?? stderr);
  return JSON.parse(stdout);
}

export function nativeRun(preset, ...settings) {
  return native("run", preset, ...settings.flatMap((setting) => ["--set", setting]));
}

export function assertClose(actual, expected, tolerance = 1e-12) {
  const allowed = tolerance * Math.max(1, Math.abs(expected));
  assert.ok(Math.abs(actual - expected) <= allowed, `${actual} is not ${expected}`);
}

export function assertSameRun(actual, expected) {
  assert.equal(actual.status, expected.status);
  assert.equal(actual.steps, expected.steps);
  assert.equal(actual.mesh.cut_cells, expected.mesh.cut_cells);
  for (const [name, field] of Object.entries(expected.fields)) {
    for (const [key, value] of Object.entries(field)) assertClose(actual.fields[name][key], value);
  }
}

/** Calls a method of the page's first lab. */
export function callLab(page, method, ...args) {
  const lab = page.locator("umsrd-lab").first();
  return lab.evaluate((element, [name, values]) => element[name](...values), [method, args]);
}

/** A summary that compares with that of a finished run of as many steps. */
export const soFar = async (page, ...args) => ({
  ...(await callLab(page, "summary", ...args)),
  status: "finished",
});

/** Where a point of the problem's plane is on the screen, in the first picture. */
export function screenPoint(page, x, y) {
  return page
    .locator("umsrd-plot")
    .first()
    .evaluate(
      (plot, [x, y]) => {
        const { left, top } = plot.getBoundingClientRect();
        return [left + plot.viewport.x(x), top + plot.viewport.y(y)];
      },
      [x, y],
    );
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/**
 * Starts one browser for the calling file. Its pages close with their test, which fails if they
 * throw, log an error or ask the network for anything.
 */
export function useBrowser() {
  let browser;
  let folder;
  before(async () => {
    // With no locale, as in a bare container, Chromium cannot name a download in Greek letters.
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    browser = await chromium.launch({ executablePath: chromiumPath(), env });
    folder = mkdtempSync(join(tmpdir(), "umsrd-"));
  });
  after(async () => {
    await browser?.close();
    if (folder) rmSync(folder, { recursive: true });
  });

  async function open(t, url, { expectedErrors, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => /^http/.test(request.url()) && faults.push(request.url()));
    t.after(async () => {
      await page.close();
      assert.deepEqual(
        faults.filter((fault) => !expectedErrors?.test(fault)),
        [],
      );
    });
    await page.goto(url);
    return page;
  }

  return {
    /** The site, at the page with this id. */
    openSite: (t, id, options) => open(t, `${built("web/index.html")}#${id}`, options),
    /** A host's page with this markup. */
    openHost(t, markup, options) {
      const file = join(folder, "host.html");
      writeFileSync(file, `<!doctype html>${markup}`);
      return open(t, pathToFileURL(file).href, options);
    },
  };
}
