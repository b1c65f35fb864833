// Comparing schemes: panels, differences, live plots and studies, and the memory that a lab keeps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./accessibility.js";
import { MEMORY_SPY, memoryOf } from "./memory.js";
import {
  assertClose,
  assertSameRun,
  button,
  callLab,
  ELEMENT_SCRIPT,
  native,
  nativeRun,
  useBrowser,
} from "./support.js";

const { openHost } = useBrowser();

async function openLab(t, attributes, options) {
  const head = `<html lang="en"><title>A lab</title>${ELEMENT_SCRIPT}`;
  const page = await openHost(
    t,
    `${head}<main><h1>A lab</h1><umsrd-lab ${attributes}></umsrd-lab></main>`,
    options,
  );
  await page.locator("umsrd-lab").evaluate((lab) => lab.ready);
  return page;
}

const panel = (page, name) => page.getByRole("group", { name, exact: true });
const picture = (page, name) => page.getByRole("img", { name });
const studyDone = (page) => page.getByText("Computed just now").waitFor();
const under = (preset, stabilizer, ...settings) =>
  nativeRun(preset, `scheme.stabilizer=${stabilizer}`, ...settings);

/** What a chart plots for one scheme. */
const seriesOf = (page, chart, stabilizer) =>
  picture(page, chart).evaluate(
    (node, role) => node.getRootNode().host.panel.series.find((series) => series.role === role),
    stabilizer,
  );

/** The color at a point of a picture's plane, once it is drawn. */
async function colorAt(page, name, x, y) {
  const canvas = picture(page, name);
  await canvas.scrollIntoViewIfNeeded();
  return canvas.evaluate(
    async (element, point) => {
      const plot = element.getRootNode().host;
      await plot.updateComplete;
      const [left, top] = [plot.viewport.x(point.x), plot.viewport.y(point.y)];
      return [...element.getContext("2d").getImageData(left, top, 1, 1).data.slice(0, 3)];
    },
    { x, y },
  );
}

test("one, two or three schemes, by keyboard", async (t) => {
  const page = await openLab(t, 'preset="sliver" open="schemes"');
  assert.equal(await button(page, "Add a scheme").count(), 0);
  await button(page, "Remove panel 3").press("Enter");
  await button(page, "Remove panel 1").press("Enter");
  await button(page, "Remove panel 1").waitFor({ state: "detached" });
  assert.equal(await page.locator(".panel").count(), 1);
  assert.equal(await page.locator("select:focus").inputValue(), "um-srd");
  assert.equal(await page.getByRole("checkbox", { name: "Difference" }).count(), 0);

  for (const count of [2, 3]) {
    await button(page, "Add a scheme").press("Enter");
    await button(page, `Remove panel ${count}`).waitFor();
  }
  assert.equal(await page.locator("#difference:focus").count(), 1);
  await callLab(page, "step", Infinity);
  assert.equal(await page.locator(".panel").count(), 3);
  const { step, cell, reason } = under("sliver", "um-srd").divergence;
  await panel(page, "UM-SRD").getByText(`Diverged at step ${step}`).waitFor();
  await panel(page, "UM-SRD").getByText(`In cell ${cell}, ${reason}: u`).waitFor();
  for (const stabilizer of ["srd", "um-srd-split"]) {
    assertSameRun(await callLab(page, "summary", stabilizer), under("sliver", stabilizer));
  }
});

test("a difference is measured from the chosen scheme", async (t) => {
  const page = await openLab(
    t,
    'preset="steady-flow" compare="srd um-srd-split none" open="schemes"',
  );
  await page.getByRole("checkbox", { name: "Difference" }).check();
  await page.getByText("The two are identical.").first().waitFor();
  await page.getByLabel("Reference scheme").selectOption("UM-SRD, split");
  await callLab(page, "step", 1);
  // The split blend holds this steady state, so SRD differs from it by SRD's own drift.
  const { drift } = under("steady-flow", "srd", "steps=1").fields.u;
  const shown = picture(page, /^SRD − UM-SRD, split/);
  const [low, high] = await shown.evaluate((node) => node.getRootNode().host.viewport.region.y);
  assert.ok(drift > 1e-6 && high >= drift && high < 1.3 * drift, `${high} for ${drift}`);
  assert.equal(low, -high);

  await page.locator("umsrd-lab").evaluate((lab) => lab.setAttribute("preset", "sliver"));
  await callLab(page, "step", 20);
  await page.getByRole("checkbox", { name: "Difference" }).check();
  await page.getByText("Base scheme has diverged.").waitFor();
});

test("a grid finer than the screen is colored where its values are", async (t) => {
  const settings = "grid.cells=[400,400]; initial.u=if(x < 0.25, 0, if(y < 0.8, 1, 2))";
  const page = await openLab(t, `preset="paper-9" compare="srd um-srd" settings="${settings}"`, {
    viewport: { width: 480, height: 900 },
    colorScheme: "light",
  });
  const at = (x, y) => colorAt(page, /^SRD: u over x and y/, x, y);
  const [bottom, middle, top] = [await at(0.23, 0.82), await at(0.27, 0.78), await at(0.27, 0.82)];
  assert.ok(
    bottom[1] < 20 && Math.abs(middle[1] - 0x91) < 5 && top[1] > 220,
    `${[bottom, middle, top]}`,
  );
  assert.deepEqual(await at(0.5, 0.48), [0xc9, 0xc7, 0xc0]);
});

test("live plots follow the core, through a step back and a reset, and are bounded", async (t) => {
  const page = await openLab(t, 'preset="paper-5" settings="steps=700"');
  await page.getByText("Live plots", { exact: true }).click();
  await callLab(page, "step", 9);
  await button(page, "Back").click();
  await page.getByText("Step 8, t = 0.04").waitFor();
  const { fields, mass, s_range, time } = under("paper-5", "um-srd", "steps=8");
  const expected = {
    "L¹ error in u": fields.u.l1_error,
    "Change in mass": mass.final - mass.initial,
    "Total variation of u": fields.u.total_variation,
    "max |u|": fields.u.max_abs,
    "Blend s": s_range[1],
  };
  for (const [chart, value] of Object.entries(expected)) {
    const { x, y } = await seriesOf(page, `${chart} against t`, "um-srd");
    assert.equal(x.length, 9);
    assertClose(x[8], time);
    assertClose(y[8], value);
  }

  await callLab(page, "step", Infinity);
  const { x } = await seriesOf(page, "max |u| against t", "srd");
  assert.ok(x.length > 100 && x.length <= 257, `${x.length} samples`);
  assert.deepEqual([x[0], x.at(-1)], [0, (await callLab(page, "summary", "srd")).time]);
  const stopped = await seriesOf(page, "max |u| against t", "none");
  assert.equal(stopped.x.length, under("paper-5", "none").divergence.step);

  await button(page, "Reset").click();
  await page.getByText("Step 0, t = 0").waitFor();
  assert.deepEqual((await seriesOf(page, "max |u| against t", "srd")).x, [0]);
});

test("one click fits each scheme's order, as the command does", async (t) => {
  const page = await openLab(t, 'preset="paper-1" compare="srd flux" open="studies"');
  await button(page, "Convergence study").click();
  await studyDone(page);
  for (const [stabilizer, name] of [
    ["srd", "SRD"],
    ["flux", "Flux redistribution"],
  ]) {
    const { tables } = native(
      "converge",
      "paper-1",
      "--levels",
      "4",
      "--set",
      `scheme.stabilizer=${stabilizer}`,
    );
    const cells = await panel(page, `${name}: errors in u`).getByRole("cell").allTextContents();
    assert.deepEqual(
      cells,
      tables[0].rows.flat().map(({ text }) => text),
    );
    await page
      .getByText(`${name}: order ${tables[0].rows.at(-1)[3].text}`)
      .first()
      .waitFor();
  }
});

test("with no exact solution, the study estimates errors and forces as the command does", async (t) => {
  const settings = ["grid.cells=[20,16]", "end_time=0.3"];
  const page = await openLab(
    t,
    `preset="wedge" settings="${settings.join(";")}" compare="srd" field="p" open="studies"`,
  );
  await button(page, "Convergence study").click();
  await studyDone(page);
  const flags = [...settings, "scheme.stabilizer=srd"].flatMap((setting) => ["--set", setting]);
  const { tables } = native("converge", "wedge", "--cells", "10,20,40", ...flags);
  const shown = (title) => panel(page, title).getByRole("cell").allTextContents();
  const texts = (title) =>
    tables.find((table) => table.title === title).rows.map((row) => row.map(({ text }) => text));
  const pressure = texts("Estimated errors of p");
  assert.deepEqual(
    await shown("SRD: estimated errors in p"),
    pressure.flatMap(([cells, difference, order, error]) => [cells, difference, error, order]),
  );
  await page.getByText(`SRD: order ${pressure[2][2]}`).waitFor();
  assert.deepEqual(
    await shown("SRD: forces on solid 0, at N\u00a0=\u00a040"),
    texts("Forces on solid 0")
      .filter(([, cells]) => cells === "40")
      .flatMap(([force, , value, , order, error, verdict]) => [
        force,
        value,
        error,
        order === "–" ? verdict : order,
      ]),
  );
});

test("a study shows progress, can be canceled, and says what it needs", async (t) => {
  const page = await openLab(t, 'preset="paper-1" settings="end_time=1e6" open="studies"');
  await button(page, "Convergence study").click();
  await page.getByRole("progressbar", { name: "Progress of the study" }).waitFor();
  await button(page, "Cancel").click();
  await page.getByText("Stopped.", { exact: true }).waitFor();

  const problem = { preset: "wedge", settings: "grid.cells=[10,8]" };
  await page.locator("umsrd-lab").evaluate((lab, next) => Object.assign(lab, next).ready, problem);
  await button(page, "Stability map").click();
  await page.getByText("this one is of the sliver preset").waitFor();
  await button(page, "Cancel").or(page.getByText("Computed just now")).waitFor();
});

test("the stability map shows where the paper's blend fails", async (t) => {
  const page = await openLab(
    t,
    'preset="sliver" compare="srd um-srd-split" open="schemes plots studies"',
    {
      viewport: { width: 360, height: 800 },
      colorScheme: "dark",
    },
  );
  await page.getByRole("checkbox", { name: "Difference" }).check();
  await button(page, "Stability map").click();
  await studyDone(page);
  await picture(page, /^UM-SRD, split: stability .* 0 of \d+ runs diverge/).waitFor();
  // The lowest row of tiles has no label on it.
  for (const exponent of [-5.1, -0.9]) {
    const settings = [`grid.small_cells[0].fraction=${10 ** exponent}`, "scheme.cfl=0.05"];
    const diverges = under("sliver", "um-srd", ...settings).status === "diverged";
    assert.equal(diverges, exponent < -3);
    const [, green] = await colorAt(page, /^UM-SRD: stability/, exponent, 0.05);
    assert.equal(green < 128, diverges);
  }
  await assertAccessible(page);
});

test("memory stays flat over 200 changes of preset", async (t) => {
  const lab = '<umsrd-lab preset="sliver" controls="" sections="" hidden></umsrd-lab>';
  const page = await openHost(t, `<script>${MEMORY_SPY}</script>${ELEMENT_SCRIPT}${lab}`);
  const change = (count) =>
    page.locator("umsrd-lab").evaluate(async (element, changes) => {
      const presets = ["paper-5", "sod", "paper-7", "burgers", "sliver"];
      for (let i = 0; i < changes; i++)
        await Object.assign(element, { preset: presets[i % 5] }).step();
    }, count);
  await change(20);
  const before = await memoryOf(page);
  await change(200);
  const after = await memoryOf(page);
  assert.equal(after.wasm, before.wasm);
  // Compiled code grows a little. The frames and meshes would be over 4 MB, if they were kept.
  assert.ok(after.heap - before.heap < 1.5e6, `the heap grew from ${before.heap} to ${after.heap}`);
});
