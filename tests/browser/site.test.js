// The site's pages, with their numbers checked against the native command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  native,
  nativeRun,
  useBrowser,
} from "./support.js";

const { openSite } = useBrowser();

const studyDone = (page) => page.getByText("Computed just now").waitFor({ timeout: 300_000 });

for (let experiment = 1; experiment <= 8; experiment++) {
  test(`Experiment ${experiment} gives the command's numbers`, async (t) => {
    const preset = `paper-${experiment}`;
    const page = await openSite(t, preset);
    // The page's study runs meanwhile.
    const expected = native("paper", String(experiment));
    await callLab(page, "step", Infinity);
    assertSameRun(await callLab(page, "summary"), nativeRun(preset));

    await studyDone(page);
    const study = page.locator("umsrd-study");
    const { comparisons, disagreements, tables, figures } = await study.evaluate(
      ({
        state: {
          reports: [report],
        },
      }) => ({
        comparisons: report.comparisons,
        disagreements: report.disagreements,
        tables: report.tables.length,
        figures: report.figures.length,
      }),
    );
    assert.equal(comparisons.length, expected.length);
    for (const [i, { quantity, computed }] of expected.entries()) {
      assert.equal(comparisons[i].quantity, quantity);
      assertClose(comparisons[i].computed, computed, 1e-9);
    }
    const rows = study.locator(".comparisons tbody tr");
    assert.equal(await rows.count(), comparisons.length + disagreements.length);
    assert.equal(await rows.getByText("known to differ").count(), disagreements.length);
    for (const [i, { quantity, published_text, computed_text }] of comparisons.entries()) {
      const cells = await rows.nth(i).locator("td").allTextContents();
      assert.deepEqual(cells.slice(0, 3), [quantity, published_text, computed_text]);
    }
    assert.equal(await study.locator("figure:has(table)").count(), tables);
    assert.equal(await study.locator("figure:has(canvas)").count(), figures);
    assert.equal(figures > 0, experiment !== 4, "every experiment but the fourth has a figure");
  });
}

// The native tests check this study's numbers.
test("Experiment 9's long study shows progress, leaves the lab usable, and can be canceled", async (t) => {
  const page = await openSite(t, "paper-9");
  const progress = page.getByRole("progressbar", { name: "Progress of the study" });
  await page.waitForFunction((bar) => bar.value > 0, await progress.elementHandle());
  await button(page, "Step").click();
  await page.getByText("Step 1,").waitFor();
  await button(page, "Cancel").click();
  await page.getByText("Stopped.").waitFor();
  assert.equal(await page.locator("figure").count(), 0);
  await callLab(page, "step", Infinity);
  assertSameRun(await callLab(page, "summary"), nativeRun("paper-9"));
  await button(page, "Compute again").click();
  await progress.waitFor();
});

test("each disagreement's button shows what its text says", async (t) => {
  const page = await openSite(t, "disagreements");
  const rerun = async (label) => {
    await button(page, label).click();
    await callLab(page, "step", Infinity);
    const runs = ["none", "srd", "um-srd"].map((name) => callLab(page, "summary", name));
    const [base, srd, blend] = await Promise.all(runs);
    return { base: base.fields.u, srd: srd.fields.u, blend: blend.fields.u, summary: blend };
  };

  assertClose((await rerun("Run the weighted average")).srd.max, 1.7);
  assertClose((await rerun("Run the volume average")).srd.max, 5 / 3);

  const sliver = await rerun("Run α = 0.003");
  assert.ok(sliver.srd.max_abs <= 1 && sliver.blend.max_abs > 1e3);

  const jump = await rerun("Run the jump");
  assert.deepEqual([jump.srd.max.toFixed(2), jump.blend.max.toFixed(2)], ["1.43", "1.51"]);

  const steady = await rerun("Run the steady flow");
  assert.ok(steady.base.drift < 1e-13, `the base scheme drifts by ${steady.base.drift}`);
  assert.ok(steady.srd.drift > 1e-4 && steady.blend.drift > 0.9 * steady.srd.drift);

  const { mass } = (await rerun("Run two small cells")).summary;
  assertClose(mass.final, mass.initial, 1e-14);
});

/** Unfolds the contents and every section, including those that unfolding brings to light. */
async function unfoldAll(page) {
  if (await button(page, "Contents").isVisible()) await button(page, "Contents").click();
  const folded = page.locator("main details:not([open]) > summary");
  while ((await folded.count()) > 0) await folded.first().click();
}

// The lessons and a reader's own problem are swept in the light theme by their own files.
for (const [colorScheme, width, ids] of [
  ["light", 1280, ["paper-5", "start"]],
  ["dark", 360, ["paper-5", "start", "lesson-4", "own-pond"]],
]) {
  test(`the pages are accessible and fit, ${colorScheme} at ${width} px`, async (t) => {
    const page = await openSite(t, "paper-5", { colorScheme, viewport: { width, height: 800 } });
    await studyDone(page);
    assert.ok(await page.evaluate(() => document.activeElement === document.body));
    for (const id of ids) {
      await page.evaluate((hash) => location.assign(hash), `#${id}`);
      await page.locator(`[href="#${id}"][aria-current="page"]`).waitFor({ state: "attached" });
      await callLab(page, "step", 15);
      await unfoldAll(page);
      await assertAccessible(page);
    }
  });
}
