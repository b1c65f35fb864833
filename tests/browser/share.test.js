// Share links, and the export of pictures and numbers.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { load } from "../../build/web/umsrd.mjs";
import { decodeLink } from "../../web/lab/sharing/share-link.js";
import { problemFile } from "../../web/worker/lab-document.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  native,
  nativeRun,
  unfold,
  useBrowser,
} from "./support.js";

const { openSite, openHost } = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "umsrd-share-"));
after(() => rmSync(folder, { recursive: true }));

/** Links like this one are in use. It must never be changed, and must always open. */
const VERSION_1 =
  "share=1.eJxlU8Fu2zAM_ZXindpCKZxivfi4HnrbZdipCApFomOhsqRSUtI08L8PtBOnw27i4yP1-ESdkDhuPQ1oT9gTZxcD2rVCccUTWvwetPcrQ97fuJCL3jrvyhEKO3ZWinw8EKN9bTYKNaXpvN4oSEmWcyOZLG3eLtgJKWZXpruahyeFjrWZQ2ifeo1xo-D1MdaCFrlnF94xKtBH1TPvhHJMIlDbPc21Cnvy0Yg8kTAquOCK017YVfq4cPt4n9z9593U7FOb8l_u9vNmdVPuJsY21mA1H6c5qRMtidhF6wwU2O36f6BRIZueBhJ-ZCterBVM589jmm72AC1qMLVAwbvBFSFikJ41WV1krE6002offR0ICmfrvyZqHVaZLRQOJBqyVBPvhBcE2UbuY7RoZ9UKRfOOytvV5rVCYpqLWoQYpNYF64wukSeIBy33yTUJ7aM0qTLHWoFSdn5qQ6v1Dxm7UMpoH5tGIWnWAxXiLDbMz9k2D83TuPgjO4B5gvMoG4W9o4NUdI68SK9Q-Kg6lOlBQcyRxTDakyxRqN4rbLV5txzTJTY-ZvqT0BaupNBFUxeudV1HTMHQJc20ADMl-VgWvo87za70gzMXKJdqj5fgK8ZhSfTx8DL9iLmzxM-1PM8Lf8V-fXue_L34p6dglymmHTlL0oGWwMQhxUChXLNXs1_PZst3m7-EgJtx_AsdQU9t";

// The format as docs/share-links.md gives it, with none of the page's code.
const pack = (contents) => `share=1.${deflateSync(JSON.stringify(contents)).toString("base64url")}`;
const unpack = (link) =>
  JSON.parse(inflateSync(Buffer.from(link.split("share=1.")[1], "base64url")));

async function linkOf(page) {
  await page.getByText("Share and export").click();
  return page.locator("umsrd-lab #link").inputValue();
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

function fileOf(problem) {
  const path = join(folder, "problem.json");
  writeFileSync(path, JSON.stringify(problem));
  return path;
}

test("a link of version 1 opens, with its numbers, schemes, view and parameters", async (t) => {
  const page = await openSite(t, VERSION_1);
  await page.getByRole("img", { name: "SRD: error in u against x", exact: true }).waitFor();
  await unfold(page, "schemes");
  assert.equal(await page.getByLabel("Difference from").isChecked(), true);
  await callLab(page, "step", Infinity);
  for (const stabilizer of ["srd", "um-srd"]) {
    const expected = nativeRun("paper-5", `scheme.stabilizer=${stabilizer}`);
    assertSameRun(await callLab(page, "summary", stabilizer), expected);
  }
  await page.getByRole("slider", { name: "Slide alpha" }).press("End");
  await callLab(page, "step", 0);
  assertClose((await callLab(page, "summary")).mesh.min_fraction, 0.1);
});

test("a link holds the whole problem and view, and brings them back", async (t) => {
  const page = await openSite(t, "cylinder");
  await unfold(page, "grid", "schemes");
  await page.getByLabel("N cells").fill("24");
  await page.getByLabel("N cells").press("Enter");
  await page.getByLabel("Field").selectOption("Pressure p");
  await button(page, "Add a scheme").click();
  await callLab(page, "step", Infinity);
  await page.locator(".zoomable").first().press("+");
  const expected = await callLab(page, "summary");
  const link = await linkOf(page);

  const { problem, schemes, view } = unpack(link);
  assert.deepEqual(problem.solids[0].circle.center, ["cx", "cy"]);
  assert.deepEqual([problem.scheme.tau, problem.boundary.solids], [0.1, "wall"]);
  assert.equal(schemes.length, 2);
  assert.deepEqual([view.field, view.zoom.factor, view.showGrid, view.cell], ["p", 2, true, null]);

  await page.goto(link);
  await page.getByRole("heading", { name: "A shared problem" }).waitFor();
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), expected);
  assert.equal(await linkOf(page), link);
});

test("what a link spells out for an equation is what the command assumes", async (t) => {
  const page = await openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab preset="sliver" open="file">`);
  const cases = [
    ["advection", { u: "x*y" }, ["velocity"]],
    ["shallow_water", { h: "1 + x" }, ["gravity", "bed", "manning"]],
    ["euler", { rho: 1, p: "1 + y" }, ["gamma"]],
  ];
  for (const [type, initial, keys] of cases) {
    const bare = { grid: { cells: [8, 8] }, equation: { type }, initial, steps: 3 };
    await page
      .locator("umsrd-lab")
      .evaluate((lab, problem) => Object.assign(lab, { problem }).ready, bare);
    const full = JSON.parse(await page.getByLabel("The problem, as JSON").inputValue());
    assert.deepEqual(Object.keys(full.equation), ["type", ...keys]);
    assertSameRun(native("run", fileOf(full)), native("run", fileOf(bare)));
  }
});

test("spelling a preset out changes nothing, whatever its parameters become", async () => {
  const solver = await load();
  const gist = ({ equation: _, initial: __, ...rest }) => rest;
  for (const { name } of solver.presets()) {
    const file = problemFile({ solver }, { source: name, settings: [] });
    const moved = Object.entries(file.parameters ?? {})
      .filter(([, value]) => typeof value === "number")
      .map(([key, value]) => `parameters.${key}=${value + 0.001}`);
    assert.deepEqual(gist(solver.resolve(file, moved)), gist(solver.resolve(name, moved)), name);
  }
});

test("a damaged, newer or oversized link is refused by name", async () => {
  const good = unpack(VERSION_1);
  const withView = (view) => pack({ ...good, view: { ...good.view, ...view } });
  const refusals = [
    [VERSION_1.replace("=1.", "=2."), /version 2.*up to version 1/],
    ["share=", /damaged/],
    ["share=1.%%%", /damaged/],
    [pack(null), /damaged/],
    [pack({ ...good, problem: "sod" }), /damaged/],
    [pack({ ...good, schemes: [] }), /damaged/],
    [pack({ ...good, schemes: ["best"] }), /scheme that this page does not have/],
    [withView({ sections: "edit" }), /“sections”/],
    [withView({ zoom: { center: [0], factor: 2 } }), /“zoom”/],
    [withView({ cell: -1 }), /“cell”/],
    [pack({ ...good, padding: " ".repeat(9 << 20) }), /at most 8 MiB/],
  ];
  for (let end = 9; end < VERSION_1.length; end += 17)
    refusals.push([VERSION_1.slice(0, end), /damaged/]);
  for (const [link, message] of refusals) await assert.rejects(decodeLink(link), message);
  assert.equal("later" in (await decodeLink(withView({ later: 1 }))).view, false);
});

test("the site explains a bad link, and keeps a link's text as text", async (t) => {
  const page = await openSite(t, VERSION_1.slice(0, -9));
  await page.getByRole("alert").getByText("This link is damaged").waitFor();
  const go = (contents) => page.evaluate((hash) => location.assign(`#${hash}`), pack(contents));
  const good = unpack(VERSION_1);
  await go({ ...good, problem: { ...good.problem, steps: -1 } });
  await page.getByRole("alert").getByText("steps:").waitFor();

  const title = "<i>Waves</i> & <img>";
  const view = { ...good.view, cell: 1e6, panel: 9, component: 9, sections: ["inside"] };
  await go({ ...good, problem: { ...good.problem, title }, view });
  await page.getByText(title).waitFor();
  await callLab(page, "step", 1);
  assert.equal(await page.locator("main img").count(), 0);
  assert.equal(await page.locator("umsrd-lab .failure:not(:empty)").count(), 0);
});

test("the CSV is the command's, and the PNG has the pictures", async (t) => {
  const settings = ["grid.cells=16", "steps=4"];
  const markup = `<umsrd-lab preset="cylinder" field="rho" settings="${settings.join(";")}" open="share">`;
  const page = await openHost(t, ELEMENT_SCRIPT + markup);
  await callLab(page, "step", Infinity);
  const path = join(folder, "state.csv");
  native("run", "cylinder", ...settings.flatMap((one) => ["--set", one]), "--out", path);
  const table = (bytes) =>
    `${bytes}`
      .trimEnd()
      .split("\n")
      .map((row) => row.split(","));
  const [header, ...rows] = table(await saved(page, "Save CSV: UM-SRD, split"));
  const [expectedHeader, ...expected] = table(readFileSync(path));
  assert.deepEqual([header, rows.length], [expectedHeader, expected.length]);
  for (const [i, cell] of rows.flat().entries()) {
    assertClose(Number(cell), Number(expected[Math.floor(i / header.length)][i % header.length]));
  }
  const densities = rows.map((row) => Number(row[header.indexOf("rho")]));
  assert.equal(Math.max(...densities), (await callLab(page, "summary")).fields.rho.max);

  // Bands of colored rows: the panel title's dot, the field and the color bar.
  const bands = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const rows = Array(image.height).fill(0);
      for (let i = 0; i < data.length; i += 4) {
        if (Math.abs(data[i + 1] - data[i + 2]) > 40) rows[Math.floor(i / 4 / image.width)] = 1;
      }
      return rows
        .join("")
        .match(/1+/g)
        .map((band) => band.length);
    },
    (await saved(page, "Save PNG")).toString("base64"),
  );
  assert.equal(bands.length, 3);
  assert.ok(bands[1] > 1000, `the field is ${bands[1]} pixels high`);
});
