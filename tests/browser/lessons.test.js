// The lessons: their figures must show what their text says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import { CLAIMS, checked } from "./lesson-claims.js";
import { button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost, openSite } = useBrowser();

const PHONE = { width: 360, height: 740 };

const heading = (page, name) => page.getByRole("heading", { level: 1, name });

/**
 * Runs in the page. The numbers in a lesson's text and answers, but for those that name a lesson or
 * an experiment, and the 0, 1 and 2 of formulas.
 */
function numbersInLesson() {
  const copy = document.querySelector("article").cloneNode(true);
  for (const other of copy.querySelectorAll("umsrd-lab, nav, .task")) other.remove();
  for (const power of copy.querySelectorAll("msup")) {
    if (power.firstChild.textContent === "10")
      power.replaceWith(`1e${power.lastChild.textContent.replace("−", "-")}`);
  }
  for (const part of copy.querySelectorAll("mn, mo, mi")) part.after(" ");
  const text = copy.textContent
    .replace(/(Lesson|Experiment)\s+\d/g, "")
    .replace(/(\d),(\d{3})/g, "$1$2");
  return text
    .match(/\d+(\.\d+)?(e-?\d+)?/g)
    .map(Number)
    .filter((value) => ![0, 1, 2].includes(value));
}

for (const [index, checkClaims] of CLAIMS.entries()) {
  test(`Lesson ${index + 1} is typeset, and its figures bear it out`, async (t) => {
    const page = await openSite(t, `lesson-${index + 1}`, { viewport: PHONE });
    await page.locator(".formulas math").first().waitFor();
    assert.doesNotMatch(await page.locator("article").textContent(), /[$\\]/);
    const labs = await page.locator("umsrd-lab").all();
    const opening = await Promise.all(labs.map((lab) => lab.evaluate((one) => one.summary())));
    checked.clear();
    await checkClaims(...labs);
    const unchecked = (await page.evaluate(numbersInLesson)).filter((value) => !checked.has(value));
    assert.deepEqual(unchecked, []);
    // The checks have left the figures in some other state.
    for (const setUp of await button(page, "Set up the figure").all()) {
      await setUp.click();
      const figure = (await setUp.getAttribute("data-figure")) - 1;
      const startOver = button(labs[figure], "Start over");
      const values = JSON.parse((await setUp.getAttribute("data-values")) ?? "{}");
      for (const [key, value] of Object.entries(values)) {
        // A folded section has no fields. Starting over folds it, at a time of its own.
        const unfold = (all) => all.map((one) => one.closest("details").open || one.click());
        for (
          let k = 0;
          k < 100 && (await labs[figure].locator(`[id="${key}"]`).count()) === 0;
          k++
        ) {
          await labs[figure].getByText("Scheme options").evaluateAll(unfold);
          await page.waitForTimeout(100);
        }
        const field = await labs[figure].locator(`[id="${key}"]`).elementHandle();
        const holds = ([one, text]) => one.value === text || Number(one.value) === Number(text);
        await page.waitForFunction(holds, [field, value]);
        await startOver.click();
      }
      await startOver.waitFor({ state: "detached" });
      const { mesh, time_step, steps } = await labs[figure].evaluate((one) => one.summary());
      assert.deepEqual(
        [mesh, time_step, steps],
        [opening[figure].mesh, opening[figure].time_step, 0],
      );
      await button(page, "Back to the answer").click();
    }
    const first = (selector) => page.locator(selector).first().boundingBox();
    assert.ok((await first("figure")).y < (await first(".formulas")).y, "a picture comes first");
    const answers = page.locator(".exercises details p");
    assert.deepEqual([await answers.count(), await answers.first().isVisible()], [3, false]);
    await page.getByText("Show the answer").first().click();
    await answers.first().waitFor();
    const shares = page.getByText("Share and export");
    assert.equal(await shares.count(), await page.locator("figure").count());
    await assertAccessible(page);
  });
}

test("the contents and a lesson work by keyboard alone", async (t) => {
  const page = await openSite(t, "", { viewport: PHONE, reducedMotion: "reduce" });
  const activate = async (target) => {
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((element) => element.matches(":focus"))); tabs++) {
      assert.ok(tabs < 30, `Tab does not reach ${target}`);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  await activate(button(page, "Contents"));
  await activate(page.getByRole("link", { name: "The small-cell problem" }));
  await heading(page, "Lesson 1").and(page.locator(":focus")).waitFor();
  assert.equal(await button(page, "Contents").getAttribute("aria-expanded"), "false");
  await activate(button(page, "Step"));
  await page.getByText("Step 1,").waitFor();
  await activate(page.getByText("Show the answer").first());
  await page.getByText("Errors grow once").waitFor();
  await activate(page.getByRole("link", { name: "Next" }));
  await heading(page, "Lesson 2").waitFor();
  await activate(page.getByRole("link", { name: "Previous" }));
  await heading(page, "Lesson 1").waitFor();
});

test("attributes choose the controls and sections, and change them without a restart", async (t) => {
  const page = await openHost(
    t,
    `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5" compare="srd" controls="play cfl" sections=""
      close-up="off"></umsrd-lab>`,
  );
  await callLab(page, "step", 3);
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Play"]);
  assert.equal(await page.getByRole("textbox", { name: "CFL" }).count(), 1);
  assert.deepEqual(
    await page
      .locator("input, select, summary, dl")
      .evaluateAll((all) => all.map((one) => one.ariaLabel ?? one.id)),
    ["Time", "scheme.cfl", "Slide CFL"],
  );
  assert.equal(await page.locator("canvas").count(), 1);

  await page.locator("umsrd-lab").evaluate((lab) => {
    lab.removeAttribute("controls");
    lab.setAttribute("sections", "scheme");
    lab.setAttribute("open", "scheme");
  });
  await page.getByLabel("Weights").waitFor();
  await page.getByLabel("Scheme in panel 1").waitFor();
  assert.deepEqual(await page.locator(".section:not(.group) > summary").allInnerTexts(), [
    "Scheme options",
  ]);
  assert.equal((await callLab(page, "summary")).steps, 3);
});

test("Back returns to the place in a lesson, and the experiments lead on", async (t) => {
  const page = await openSite(t, "lesson-3");
  await callLab(page, "step", 0);
  await page.getByText("Show the answer").last().click();
  await page.getByRole("link", { name: "Next" }).scrollIntoViewIfNeeded();
  const place = await page.evaluate("scrollY");
  await page.getByRole("link", { name: "Next" }).click();
  await heading(page, "Lesson 4").waitFor();
  assert.equal(await page.evaluate("scrollY"), 0);
  await page.goBack();
  await page.getByText("Not in that cell").waitFor();
  await page.waitForFunction((top) => top > 300 && Math.abs(scrollY - top) < 5, place);
  await page.evaluate(() => location.assign("#paper-6"));
  await page.getByRole("link", { name: "Previous" }).click();
  await heading(page, "Experiment 5").waitFor();
});
