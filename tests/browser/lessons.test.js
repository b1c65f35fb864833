// The landing page and the lessons: their figures must show what their text says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import { assertClose, button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

const { openHost, openSite } = useBrowser();

const PHONE = { width: 360, height: 740 };

const heading = (page, name) => page.getByRole("heading", { level: 1, name });

/** Types into a figure's fields, runs it, and gives the summary of each stabilizer named. */
async function run(lab, stabilizers, { steps = Infinity, ...fields } = {}) {
  await lab.evaluate((element) => element.reset());
  for (const [label, value] of Object.entries(fields)) {
    await lab.getByRole("textbox", { name: label }).fill(String(value));
    await lab.getByRole("textbox", { name: label }).press("Enter");
  }
  await lab.evaluate((element, count) => element.step(count), steps);
  const summarize = (element, names) => Promise.all(names.map((name) => element.summary(name)));
  const summaries = await lab.evaluate(summarize, stabilizers.split(" "));
  return summaries.map((summary) => ({ ...summary, ...summary.fields.u }));
}

/** Asserts that a value rounds to the digits that a lesson quotes. */
function assertQuoted(value, quoted) {
  assert.equal(value.toFixed(quoted.split(".")[1]?.length ?? 0), quoted);
}

test("the landing page plays by itself on a phone's first screen, and has a gallery", async (t) => {
  const page = await openSite(t, "", { viewport: PHONE });
  await page.getByText(/Step [1-9]/).waitFor();
  const { y, height } = await page.locator(".panel").boundingBox();
  assert.ok(y + height <= PHONE.height, `the figure ends at ${y + height} px`);
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Contents", "Pause"]);
  for (const id of ["2605.04863", "2308.16332"]) {
    await page.locator(`main a[href="https://arxiv.org/abs/${id}"]`).waitFor();
  }
  const thumbnails = await page
    .locator(".gallery a")
    .evaluateAll((links) =>
      links.map((link) => getComputedStyle(link, "::before").backgroundImage),
    );
  assert.equal(new Set(thumbnails.filter((image) => image.includes("image/png"))).size, 8);
  await page.getByRole("link", { name: "See why" }).click();
  await heading(page, "The small-cell problem").waitFor();
});

test("with reduced motion, the landing page shows the outcome and autoplay waits", async (t) => {
  const options = { reducedMotion: "reduce" };
  const page = await openSite(t, "", options);
  await button(page, "Replay").waitFor();
  const { status, warnings } = await callLab(page, "summary");
  assert.deepEqual([status, warnings], ["finished", []]);

  const markup = `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5" speed="1" autoplay></umsrd-lab>`;
  const host = await openHost(t, markup, options);
  assert.equal((await callLab(host, "summary")).steps, 0);
  assert.equal(await button(host, "Pause").count(), 0);
});

/** The number over a name, in a diagram. */
const fact = (lab, name) =>
  lab.locator(".readout div", { hasText: name }).locator("dd").innerText();

/** For each lesson, the claims of its text, given its figures. */
const CLAIMS = [
  async (circle, lab) => {
    // This circle leaves corners with legs near 0.0005, in cells of width 0.1.
    await run(circle, "um-srd-split", { cx: 0.8, cy: 0.5, radius: 0.2825, steps: 0 });
    const { min_fraction } = (await circle.evaluate((element) => element.summary())).mesh;
    const leg = Math.sqrt(2 * min_fraction);
    const allowed = Number.parseFloat(await fact(circle, "Time step allowed")) / 100;
    // Sound crosses both legs and the hypotenuse, where a full cell has four sides.
    assertClose(allowed / ((2 * leg) / (2 + Math.SQRT2)), 1, 0.02);

    assert.ok((await run(lab, "none", { CFL: 0.1 }))[0].max_abs < 1.1);
    assert.equal((await run(lab, "none", { CFL: 0.15 }))[0].status, "diverged");
    await run(lab, "none", { CFL: 0.5, steps: 0 });
    assertQuoted((await run(lab, "none", { steps: 2 }))[0].min, "-2.3");
    assertQuoted((await run(lab, "none", { steps: 3 }))[0].max, "22");
    assertQuoted((await run(lab, "none", { steps: 4 }))[0].min, "-196");
    assert.ok((await run(lab, "none", { α: 0.26 }))[0].max_abs < 1);
    assert.ok((await run(lab, "none", { α: 0.24 }))[0].max_abs > 1e5);
  },
  async (circle, lab) => {
    assert.equal(await fact(circle, "Most overlaps"), "2");
    await circle.getByText("Scheme options").click();
    await circle.getByLabel("Neighborhood", { exact: true }).selectOption("Central");
    await circle.evaluate((element) => element.step(0));
    assert.ok((await fact(circle, "Most overlaps")) >= 3);
    assertQuoted((await run(lab, "srd"))[0].max, "0.91");
    assertQuoted((await run(lab, "srd", { α: 1e-12 }))[0].max, "0.91");
    // The base scheme fails in its first step, so the state that it keeps is a clean sine.
    const failed = lab.getByRole("group", { name: "Base scheme" });
    await failed.getByText(/grows without bound: u.=.\d.*10¹⁰/).waitFor();
    assert.equal(await failed.getByText("L¹ error").isVisible(), false);
  },
  async (still, flow) => {
    assertQuoted((await run(still, "srd", { steps: 1 }))[0].max, "1.667");
    assertQuoted((await run(still, "srd", { steps: 2 }))[0].max, "1.667");
    const [base, srd] = await run(flow, "none srd");
    assert.ok(base.drift < 1e-14);
    assertQuoted(srd.drift, "0.036");
    assertQuoted((await run(flow, "srd", { CFL: 0.1 }))[0].drift, "0.038");
    assertQuoted((await run(flow, "srd", { CFL: 0.5, cells: 100 }))[0].drift, "0.018");
  },
  async (curve, still, pulse) => {
    assert.equal(await fact(curve, "Largest s"), (1 / 1.01).toFixed(6));
    assert.equal(await fact(curve, "passes ½"), "10⁻¹⁵");
    await curve.getByRole("slider", { name: "Slide τ" }).press("End");
    await curve.getByText("0.5", { exact: true }).waitFor();
    assert.equal((await run(still, "um-srd"))[0].drift, 0);
    assert.deepEqual(await pulse.locator(".trends p").allInnerTexts(), ["Blend s"]);
    const isOn = async (time, fields) =>
      (await run(pulse, "um-srd", { steps: Math.round(time / 5e-4), ...fields }))[0].s_range[1] >
      0.5;
    assert.deepEqual([await isOn(0.135), await isOn(0.145)], [false, true]);
    assert.deepEqual([await isOn(0.25, { ε: 1e-3 }), await isOn(0.3)], [false, true]);
  },
  async (sliver, flow) => {
    const [paper, split] = await run(sliver, "um-srd um-srd-split");
    assert.deepEqual([paper.divergence.step, split.status], [20, "finished"]);
    assert.ok((await run(sliver, "um-srd", { τ: 0.01 }))[0].max_abs < 1);
    assert.equal((await run(sliver, "um-srd", { α: 1e-5 }))[0].status, "diverged");
    assert.ok((await run(sliver, "um-srd-split", { α: 1e-12, τ: 0.1 }))[0].max_abs < 1);
    const [tripped, held] = await run(flow, "um-srd um-srd-split");
    assertQuoted(tripped.drift, "0.036");
    assert.ok(held.drift < 1e-14);
  },
  async (lab) => {
    const [base, split] = await run(lab, "none um-srd-split", { steps: 70 });
    assert.deepEqual([base.divergence.step, split.steps, base.mesh.cut_cells], [60, 70, 116]);
    assertQuoted(base.mesh.min_fraction, "0.0005");
    await lab.getByText(/^In cell \d+, the (density ρ|pressure p) is not positive/).waitFor();
    const colorBar = lab.locator(".color-bar");
    const scaleEnd = await colorBar.evaluate(({ picture }) => picture.region.x[1]);
    assert.ok(scaleEnd >= split.fields.rho.max, "the scale follows the run that goes on");
    const [lucky] = await run(lab, "none", { cells: 64 });
    assert.equal(lucky.status, "finished");
    assertQuoted(lucky.mesh.min_fraction, "0.09");
    const [unlucky] = await run(lab, "none", { cells: 60, steps: 40 });
    assert.equal(unlucky.status, "diverged");
    assertQuoted(unlucky.mesh.min_fraction, "0.028");
  },
];

for (const [index, checkClaims] of CLAIMS.entries()) {
  test(`Lesson ${index + 1} is typeset, and its figures bear it out`, async (t) => {
    const page = await openSite(t, `lesson-${index + 1}`, { viewport: PHONE });
    await page.locator(".formulas math").first().waitFor();
    assert.doesNotMatch(await page.locator("article").textContent(), /[$\\]/);
    await checkClaims(...(await page.locator("umsrd-lab").all()));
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
  assert.deepEqual(await page.locator("summary").allInnerTexts(), ["Scheme options"]);
  assert.equal((await callLab(page, "summary")).steps, 3);
});
