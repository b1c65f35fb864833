// Links and files that the release's page made open whole: the page shares all of them again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { callLab, useBrowser } from "../../../browser/support.js";
import { assertContains } from "../../support/contains.js";
import { linkOf, unpack } from "../../support/page.js";
import { stored } from "../release.js";

const { openSite } = useBrowser();

const LINKS = JSON.parse(stored("links.json"));

/** Version 1, as the release documented it. */
const contentsOf = (link) =>
  JSON.parse(inflateSync(Buffer.from(link.slice("share=1.".length), "base64url")));

/** The order of sections means nothing, and reading the link may unfold `share`. */
function comparable({ view, ...rest }) {
  const sections = view.sections.filter((id) => id !== "share").sort();
  return { ...rest, view: { ...view, sections } };
}

for (const [name, link] of Object.entries(LINKS)) {
  test(`the link "${name}" opens whole, and runs`, async (t) => {
    const contents = contentsOf(link);
    const page = await openSite(t, link);
    assertContains(comparable(unpack(await linkOf(page))), comparable(contents), name);
    await callLab(page, "step", 1);
    for (const scheme of contents.schemes) {
      assert.equal((await callLab(page, "summary", scheme)).steps, 1, scheme);
    }
  });
}

test("files that the page saved open whole in the page", { timeout: 120_000 }, async (t) => {
  const page = await openSite(t, LINKS.plain);
  for (const name of ["saved-wave.json", "saved-wedge.json"]) {
    const problem = JSON.parse(stored(`problems/${name}`));
    const before = await linkOf(page);
    await page.locator("umsrd-lab").evaluate((lab, given) => {
      Object.assign(lab, { problem: given, compare: given.scheme.stabilizer });
    }, problem);
    let link = before;
    while (link === before) link = await linkOf(page);
    assertContains(unpack(link).problem, problem, name);
  }
});
