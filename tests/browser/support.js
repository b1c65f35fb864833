// What the browser tests share: Chromium, the built page, and the native command to check against.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

const built = (path) => new URL(`../../build/${path}`, import.meta.url);

export const TIMEOUT = Number(process.env.UMSRD_TIMEOUT ?? 60_000);

export const ELEMENT_SCRIPT = `<script src="${built("web/umsrd.js")}"></script>`;

/** The first of some programs that is on PATH, unless a variable names another. */
function programPath(variable, names) {
  const found = names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  const path = process.env[variable] ?? found;
  assert.ok(path, `${names.at(-1)} is not on PATH. Install it, or set ${variable}.`);
  return path;
}

/** The headless shell starts far faster than the whole browser. */
export const chromiumPath = () =>
  programPath("CHROMIUM", [
    "chromium-headless-shell",
    "chromium-browser",
    "google-chrome",
    "chromium",
  ]);

/** Background traffic is off, and a proxy that does not exist stops any that is left. */
const FIREFOX_PREFERENCES = {
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": 1,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": 1,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
};

/** UMSRD_BROWSER chooses it. */
export const isFirefox = () => process.env.UMSRD_BROWSER === "firefox";

function launch(downloadsPath) {
  // With no locale, as in a bare container, Chromium cannot name a download in Greek letters.
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  if (!isFirefox()) return chromium.launch({ executablePath: chromiumPath(), env });
  // This channel drives an unpatched Firefox, by WebDriver BiDi.
  const executablePath = programPath("FIREFOX", ["firefox-esr", "firefox"]);
  return firefox.launch({
    channel: "moz-firefox",
    executablePath,
    env,
    downloadsPath,
    firefoxUserPrefs: FIREFOX_PREFERENCES,
  });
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

/** Presses the pointer at the first point of the problem's plane, and lifts it at the last. */
export async function drag(page, ...points) {
  // A frame that fills its page will do for a page.
  const { mouse } = page.locator("umsrd-plot").page();
  for (const [i, point] of points.entries()) {
    await mouse.move(...(await screenPoint(page, ...point)), { steps: i > 0 ? 2 : 1 });
    if (i === 0) await mouse.down();
  }
  await mouse.up();
}

/** Types into the field with this name, and presses Enter. */
export async function enter(scope, name, text) {
  const field = scope.getByRole("textbox", { name });
  await field.fill(String(text));
  await field.press("Enter");
}

const TITLES = {
  view: "View and speed",
  grid: "Grid and time step",
  schemes: "Compare schemes",
  scheme: "Scheme options",
};

/** Unfolds those that are folded, of a lab's groups and sections with these ids. */
export async function unfold(scope, ...ids) {
  for (const id of ids) {
    const title = scope.getByText(TITLES[id], { exact: true });
    if (!(await title.evaluate((one) => one.parentElement.open))) await title.click();
    await title.locator("xpath=following-sibling::*").first().waitFor({ state: "attached" });
  }
}

/** Drops a file with these contents on the first lab. */
export async function dropText(page, name, text) {
  await page
    .locator("umsrd-lab .root")
    .first()
    .evaluate(
      (root, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([file.text], file.name));
        const event = new Event("drop", { bubbles: true, cancelable: true });
        root.dispatchEvent(Object.assign(event, { dataTransfer }));
      },
      { name, text },
    );
}

/** Park and Miller's generator. */
export function randomFrom(seed) {
  let state = 7919 * seed;
  return () => {
    state = (48271 * state) % 2147483647;
    return state / 2147483647;
  };
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Takes the next file that Firefox finishes writing to a folder. */
async function takeDownload(folder) {
  for (const end = Date.now() + TIMEOUT; Date.now() < end; await setTimeout(50)) {
    const paths = readdirSync(folder).map((name) => join(folder, name));
    // Until then there is a partial file, and an empty one that holds the name.
    if (paths.length !== 1 || paths[0].endsWith(".part") || statSync(paths[0]).size === 0) continue;
    const contents = readFileSync(paths[0]);
    rmSync(paths[0]);
    return contents;
  }
  assert.fail("Nothing was saved.");
}

/**
 * Starts one browser for the calling file. Its pages close with their test, which fails if they
 * throw, log an error or ask the network for anything.
 */
export function useBrowser() {
  let browser;
  let folder;
  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "umsrd-"));
    mkdirSync(join(folder, "downloads"));
    browser = await launch(join(folder, "downloads"));
  });
  after(async () => {
    await browser?.close();
    if (folder) rmSync(folder, { recursive: true });
  });

  async function open(t, url, { expectedErrors, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => /^http/.test(request.url()) && faults.push(request.url()));
    const page = await context.newPage();
    t.after(async () => {
      await context.close();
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
    /** The contents of the file that the button with this name saves. */
    async saved(page, name) {
      // Firefox saves the file, but its driver does not report that.
      const [file] = await Promise.all([
        isFirefox()
          ? takeDownload(join(folder, "downloads"))
          : page.waitForEvent("download").then(async (one) => readFileSync(await one.path())),
        button(page, name).click(),
      ]);
      return file;
    },
    /** Writes a file beside the host's page, and gives its path. */
    writeFile(name, text) {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    },
    /** A host's page with this markup. */
    openHost(t, markup, options) {
      const file = join(folder, "host.html");
      writeFileSync(file, `<!doctype html>${markup}`);
      return open(t, pathToFileURL(file).href, options);
    },
  };
}
