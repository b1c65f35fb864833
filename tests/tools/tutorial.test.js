// Follows docs/tutorial.md from top to bottom.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { decode } from "fast-png";
import { assertClose, button, callLab, useBrowser } from "../browser/support.js";
import { folderWith, root } from "../packaging/support.js";
import { blocksOf, manual, shell } from "./support.js";

const { openHost, openSite } = useBrowser();
const blocks = blocksOf(manual("tutorial.md"));

function project(t) {
  const files = blocks.filter(({ name }) => name).map(({ name, body }) => [name, body]);
  return folderWith(t, { ...Object.fromEntries(files), "wing.dat": manual("tutorial/wing.dat") });
}

test("the commands print the lines, and draw the pictures, that the tutorial shows", (t) => {
  const folder = project(t);
  let printed = [];
  for (const { language, body } of blocks) {
    if (language === "sh") printed = shell(folder, body).split("\n");
    const shown = language === "text" ? body.split("\n") : [];
    for (const line of shown) assert.ok(printed.includes(line), `${line}\n${printed.join("\n")}`);
  }
  for (const name of ["mach.png", "pressure.png"]) {
    const [drawn, shown] = [folder, join(root, "docs/tutorial")].map(
      (place) => decode(readFileSync(join(place, name))).data,
    );
    assert.equal(drawn.length, shown.length);
    assert.ok(
      drawn.every((level, index) => Math.abs(level - shown[index]) <= 2),
      name,
    );
  }
});

test("the figure in the web page has the lift that the command gives", async (t) => {
  const folder = project(t);
  const site = await openSite(t, "own");
  const dataTransfer = await site.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    },
    ["wing.json", "wing.dat"].map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  await site.locator(".panels").dispatchEvent("drop", { dataTransfer });
  await button(site, "Outline 1").waitFor();
  // The airfoil still follows its parameter.
  await site.getByRole("textbox", { name: "angle" }).fill("8");
  await site.getByRole("textbox", { name: "angle" }).press("Enter");
  await callLab(site, "step", 0);
  await site.getByText("Share and export").click();
  await button(site, "Embed").click();
  await site.getByLabel("Only the figure").check();
  const saving = site.waitForEvent("download");
  await button(site, "Save offline HTML").click();
  const download = await saving;
  await download.saveAs(join(folder, download.suggestedFilename()));

  const page = await openHost(t, "");
  await page.goto(pathToFileURL(join(folder, "notes.html")).href);
  const frame = page.frames()[1];
  await callLab(frame, "step", 100);
  const expected = JSON.parse(
    shell(folder, "umsrd run wing.json --set parameters.angle=8 --set steps=100 --json"),
  );
  assertClose((await callLab(frame, "summary")).forces[0].y, expected.forces[0].y, 1e-9);
  assert.ok(await frame.evaluate("document.documentElement.scrollHeight <= innerHeight"));
});
