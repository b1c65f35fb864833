// The landing page and the lessons: their figures must show what their text says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import { button, callLab, ELEMENT_SCRIPT, useBrowser } from "./support.js";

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

test("the landing page plays by itself, and fits a phone's first screen", async (t) => {
  const page = await openSite(t, "", { viewport: PHONE });
  await page.getByText(/Step [1-9]/).waitFor();
  await callLab(page, "step", Infinity);
  const panel = (name) => page.getByRole("group", { name, exact: true });
  await panel("Base scheme").getByText("Diverged").waitFor();
  const { status, fields } = await callLab(page, "summary", "um-srd");
  assert.ok(status === "finished" && fields.u.max_abs > 0.8 && fields.u.max_abs <= 1);

  const { y, height } = await panel("UM-SRD").boundingBox();
  assert.ok(y + height <= PHONE.height, `the figure ends at ${y + height} px`);
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Contents", "Replay"]);
  await page.getByRole("link", { name: "See why" }).click();
  await heading(page, "The small-cell problem").waitFor();
});

test("with reduced motion, the landing page shows the outcome and autoplay waits", async (t) => {
  const options = { reducedMotion: "reduce" };
  const page = await openSite(t, "", options);
  await page.getByText("Diverged").waitFor();
  await button(page, "Replay").waitFor();

  const markup = `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5" speed="1" autoplay></umsrd-lab>`;
  const host = await openHost(t, markup, options);
  assert.equal((await callLab(host, "summary")).steps, 0);
  assert.equal(await button(host, "Pause").count(), 0);
});

/** For each lesson, the claims of its text, given its figures. */
const CLAIMS = [
  async (lab) => {
    assertQuoted((await run(lab, "none", { steps: 2 }))[0].min, "-2.3");
    assertQuoted((await run(lab, "none", { steps: 3 }))[0].max, "22");
    assertQuoted((await run(lab, "none", { steps: 4 }))[0].min, "-196");
    assert.ok((await run(lab, "none", { α: 0.26 }))[0].max_abs < 1);
    assert.ok((await run(lab, "none", { α: 0.24 }))[0].max_abs > 1e5);
  },
  async (lab) => {
    assertQuoted((await run(lab, "srd"))[0].max, "0.91");
    assertQuoted((await run(lab, "srd", { α: 1e-12 }))[0].max, "0.91");
  },
  async (still, flow) => {
    assertQuoted((await run(still, "srd", { steps: 1 }))[0].max, "1.667");
    const [base, srd] = await run(flow, "none srd");
    assert.ok(base.drift < 1e-14);
    assertQuoted(srd.drift, "0.036");
    assertQuoted((await run(flow, "srd", { CFL: 0.1 }))[0].drift, "0.038");
    assertQuoted((await run(flow, "srd", { CFL: 0.5, cells: 100 }))[0].drift, "0.018");
  },
  async (still, pulse) => {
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
    const answer = page.locator(".question details p");
    assert.equal(await answer.isVisible(), false);
    await page.getByText("Show the answer").click();
    await answer.waitFor();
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
  await activate(page.locator("summary", { hasText: "Lessons" }));
  await activate(page.getByRole("link", { name: "The small-cell problem" }));
  await heading(page, "Lesson 1").and(page.locator(":focus")).waitFor();
  assert.equal(await button(page, "Contents").getAttribute("aria-expanded"), "false");
  await activate(button(page, "Step"));
  await page.getByText("Step 1,").waitFor();
  await activate(page.getByText("Show the answer"));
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
  assert.equal(await page.locator("input, select, summary, dl").count(), 1);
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
