// What each lesson's text claims, checked with its own figures.
import assert from "node:assert/strict";
import { load } from "../../build/web/umsrd.mjs";
import { formatNumber } from "../../web/views/common/format.js";
import { assertClose } from "./support.js";

const solver = await load();

/** Types into a figure's fields, runs it, and gives the summary of each stabilizer named. */
async function run(lab, stabilizers, { steps = Infinity, ...fields } = {}) {
  await lab.evaluate((element) => element.reset());
  for (const [label, value] of Object.entries(fields)) {
    await lab.getByRole("textbox", { name: label }).fill(String(quoted(value)));
    await lab.getByRole("textbox", { name: label }).press("Enter");
  }
  await lab.evaluate((element, count) => element.step(count), steps);
  const summarize = (element, names) => Promise.all(names.map((name) => element.summary(name)));
  const summaries = await lab.evaluate(summarize, stabilizers.split(" "));
  return summaries.map((summary) => ({ ...summary, ...summary.fields.u }));
}

/** Those that the present lesson's checks have vouched for. */
export const checked = new Set();

/** Asserts that a value rounds to the digits that a lesson quotes. */
function assertQuoted(value, quoted) {
  assert.equal(value.toFixed(quoted.split(".")[1]?.length ?? 0), quoted);
  checked.add(Math.abs(quoted));
}

function assertAllQuoted(values, quotes) {
  for (const [i, quote] of quotes.split(" ").entries()) assertQuoted(values[i], quote);
}

/** For numbers that a check takes from the lesson, to type or to compare with. */
function quoted(value) {
  checked.add(value);
  return value;
}

/** The problem that a figure opens on, with every default. */
async function problemOf(lab) {
  const { preset, settings } = await lab.evaluate(({ preset, settings }) => ({ preset, settings }));
  return solver.resolve(preset, settings?.split("; "));
}

/** The problem that is written out within a figure. */
const givenTo = (lab) => lab.evaluate((one) => JSON.parse(one.querySelector("script").textContent));

/** The number over a name, in a diagram. */
const fact = (lab, name) =>
  lab.locator(".readout div", { hasText: name }).locator("dd").innerText();

/** Types into a figure of eigenvalues, and gives each panel's spectral radius. */
async function radii(lab, fields = {}) {
  await run(lab, "", { steps: 0, ...fields });
  return (await lab.locator(".readout div:first-child dd").allInnerTexts()).map(Number);
}

/** For each lesson, the claims of its text, given its figures. */
export const CLAIMS = [
  async (circle, lab) => {
    // This circle leaves corners with legs near 0.0005, in cells of width 0.1.
    await run(circle, "um-srd-split", { cx: 0.8, cy: 0.5, radius: 0.2825, steps: 0 });
    const { min_fraction } = (await circle.evaluate((element) => element.summary())).mesh;
    const leg = Math.sqrt(2 * min_fraction);
    const allowed = Number.parseFloat(await fact(circle, "Time step allowed")) / 100;
    // Sound crosses both legs and the hypotenuse, where a full cell has four sides.
    assertClose(allowed / ((2 * leg) / (2 + Math.SQRT2)), 1, 0.02);

    const { scheme, grid, steps } = await problemOf(lab);
    const [cfl, alpha] = [scheme.cfl, grid.small_cells[0].fraction];
    assert.deepEqual([cfl, alpha, steps], [0.5, 0.05, 200].map(quoted));
    assertQuoted(1 - cfl / alpha, "-9");
    assertQuoted(cfl / 2, "0.25");
    const tiny = await run(lab, "none", { α: 1e-6, steps: 1 });
    assertClose(tiny[0].mesh.min_fraction, 1e-6);
    await run(lab, "none", { α: 0.05, steps: 0 });
    const first = await lab.evaluate(async (element) => {
      await element.step();
      return element.shadowRoot
        .querySelector(".near umsrd-plot")
        .picture.probe({ x: 0.5001, y: 0 });
    });
    assertQuoted(Number(first.match(/= ([\d.]+)/)[1]), "0.3");
    assert.ok((await run(lab, "none", { CFL: 0.1 }))[0].max_abs < 1.1);
    assert.equal((await run(lab, "none", { CFL: 0.15 }))[0].status, "diverged");
    await run(lab, "none", { CFL: 0.5, steps: 0 });
    assertQuoted((await run(lab, "none", { steps: 2 }))[0].min, "-2.3");
    assertQuoted((await run(lab, "none", { steps: 3 }))[0].max, "22");
    assertQuoted((await run(lab, "none", { steps: 4 }))[0].min, "-196");
    assert.ok((await run(lab, "none", { α: 0.26 }))[0].max_abs < 1);
    assert.ok((await run(lab, "none", { α: 0.24 }))[0].max_abs > quoted(1e5));
  },
  async (circle, lab, spectra) => {
    const coarse = await problemOf(spectra);
    assert.deepEqual([solver.matrix(coarse).size, coarse.scheme.cfl], [24, 0.9].map(quoted));
    assert.deepEqual(await radii(spectra), [1, 1]);
    assertQuoted((await radii(spectra, { α: 0.45 }))[0], "1.0");
    assert.ok((await radii(spectra, { α: 0.44 }))[0] > 1);
    assert.deepEqual(await radii(spectra, { α: 0.01 }), [quoted(89), 1]);
    const base = ["scheme.stabilizer=none", "grid.small_cells[0].fraction=0.01"];
    assertClose(solver.matrix(coarse, base).eigenvalues[0][0], 1 - 0.9 / 0.01);
    assert.equal(await fact(circle, "Most overlaps"), "2");
    const smallCells = await fact(circle, "Small cells");
    await circle.getByText("Scheme options").click();
    await circle.getByLabel("Neighborhood", { exact: true }).selectOption("Central");
    await circle.evaluate((element) => element.step(0));
    assert.ok((await fact(circle, "Most overlaps")) >= quoted(3));
    assert.equal(await fact(circle, "Small cells"), smallCells);
    // The second exercise, worked by the core.
    const pair = solver.simulation({
      grid: { cells: [4], small_cells: [{ index: 2, fraction: quoted(0.25) }], layout: "shrink" },
      equation: { velocity: [0] },
      initial: { u: `if(abs(x - 0.53) < 0.03, ${quoted(6)}, if(abs(x - 0.37) < 0.1, 1, 0))` },
      scheme: { stabilizer: "srd", weights: "merge" },
      steps: 1,
    });
    pair.step();
    assertQuoted(pair.field("u")[2], "2");
    assertQuoted(4 * pair.summary().mass.final, "2.5");
    assertQuoted((4 * pair.summary().mass.final) / pair.field("u")[1], "1.25");
    assertQuoted(100 * (1 - (await run(lab, "srd"))[0].max), "9");
    assertQuoted((await run(lab, "srd"))[0].max, "0.91");
    assertQuoted((await run(lab, "srd", { α: 1e-12 }))[0].max, "0.91");
    // The base scheme fails in its first step, so the state that it keeps is a clean sine.
    const failed = lab.getByRole("group", { name: "Base scheme" });
    await failed.getByText(/grows without bound: u.=.\d.*10¹⁰/).waitFor();
    assert.equal(await failed.getByText("L¹ error").isVisible(), false);
  },
  async (still, flow) => {
    const start = solver.simulation("paper-6").field("u");
    assert.deepEqual([start[24], start[25]], [1.5, 2.5].map(quoted));
    const { scheme, grid } = await problemOf(flow);
    assert.deepEqual([grid.small_cells[0].fraction, scheme.cfl / 2], [0.2, 0.25].map(quoted));
    const recorded = solver.simulation("steady-flow");
    recorded.stepRecorded();
    assertQuoted(recorded.inspect(25).local_cfl, "1.6");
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
    assertQuoted(Number(await fact(curve, "Largest s")), "0.99");
    assert.equal(await fact(curve, "passes ½"), formatNumber(quoted(1e-15)));
    const { scheme } = await problemOf(curve);
    assert.deepEqual([scheme.epsilon, scheme.tau, scheme.p], [1e-14, 0.1, 2].map(quoted));
    await curve.getByRole("slider", { name: "Slide τ" }).press("Home");
    await curve.getByRole("slider", { name: "Slide ε" }).press("Home");
    await curve.getByText(/^below /).waitFor();
    await curve.getByRole("slider", { name: "Slide τ" }).press("End");
    await curve.getByText("0.5", { exact: true }).waitFor();
    assert.equal((await run(still, "um-srd"))[0].drift, 0);
    assert.deepEqual(await pulse.locator(".trends p").allInnerTexts(), ["Blend s"]);
    const isOn = async (time, fields) =>
      (await run(pulse, "um-srd", { steps: Math.round(time / 5e-4), ...fields }))[0].s_range[1] >
      0.5;
    assert.deepEqual([await isOn(0.135), await isOn(0.145)], [false, true]);
    const moved = solver.simulation("paper-2");
    moved.step(Math.round(quoted(0.14) / 5e-4));
    const heights = moved.field("u");
    assertQuoted(moved.geometry().x[heights.indexOf(Math.max(...heights))], "0.24");
    assert.deepEqual(
      [await isOn(quoted(0.25), { ε: 1e-3 }), await isOn(quoted(0.3))],
      [false, true],
    );
  },
  async (sliver, flow, spectrum, own) => {
    assert.deepEqual(await radii(spectrum), [quoted(8)]);
    assert.ok((await radii(spectrum, { α: 0.1, "s blend": 0.85 }))[0] > 1);
    assert.deepEqual(await radii(spectrum, { "s blend": 0.9 }), [1]);
    assertQuoted((await radii(spectrum, { α: 0.001, "s blend": 0.99 }))[0], "9");
    for (const α of [0.001, 1e-6]) {
      const [papers, typed] = await run(own, "um-srd:blend=paper um-srd", { α });
      assert.deepEqual([papers.status, typed.status], ["diverged", "finished"]);
      assert.ok(typed.max_abs < 1);
    }
    const typed = ["scheme.stabilizer=um-srd", "scheme.blend=min(1, eta/tau)"];
    const steady = solver.simulation("steady-flow", ["scheme.premerge=none", ...typed]);
    steady.step(1e6);
    assert.ok(steady.summary().fields.u.drift > 0.01, "rounding trips it too");
    const [paper, split] = await run(sliver, "um-srd um-srd-split");
    assert.deepEqual([paper.divergence.step, split.status], [quoted(20), "finished"]);
    const { scheme, grid } = await problemOf(sliver);
    const [cfl, alpha] = [scheme.cfl, grid.small_cells[0].fraction];
    assert.deepEqual([cfl, alpha], [0.5, 0.001].map(quoted));
    const blendAt = (settings) => {
      const simulation = solver.simulation("sliver", ["scheme.stabilizer=um-srd", ...settings]);
      simulation.step();
      return simulation.activity()[0];
    };
    assertQuoted(blendAt([]).s, "0.99");
    assertQuoted(1 - blendAt([]).s, "0.01");
    assertQuoted(((1 - blendAt([]).s) * cfl) / alpha, "5");
    assertQuoted(1 - blendAt(["scheme.tau=0.01"]).s, "0.0001");
    const { max_update } = blendAt(["scheme.premerge=none"]);
    const faint = `initial.u=${quoted(1e-16) / max_update}*(${(await problemOf(sliver)).initial.u})`;
    assertQuoted(blendAt(["scheme.premerge=none", faint]).s, "0.01");
    // The 10 of the switch is checked with the inspector's formulas.
    quoted(10);
    const [early] = await run(flow, "um-srd", { steps: 1 });
    assert.ok(early.s_range[1] < 0.5, "the blend grows from rounding");
    assert.ok((await run(sliver, "um-srd", { τ: 0.01 }))[0].max_abs < 1);
    assert.equal((await run(sliver, "um-srd", { α: 1e-5 }))[0].status, "diverged");
    assert.ok((await run(sliver, "um-srd-split", { α: 1e-12, τ: 0.1 }))[0].max_abs < 1);
    const [tripped, held] = await run(flow, "um-srd um-srd-split");
    assertQuoted(tripped.drift, "0.036");
    assert.ok(held.drift < 1e-14);
  },
  async (lab) => {
    const [base, split] = await run(lab, "none um-srd-split", { steps: 70 });
    assert.deepEqual(
      [base.divergence.step, split.steps, base.mesh.cut_cells],
      [51, 70, 116].map(quoted),
    );
    assert.deepEqual([base.steps, (await problemOf(lab)).grid.cells[0]], [50, 96].map(quoted));
    assert.ok(split.s_range[0] === 0 && split.s_range[1] === 1);
    assert.ok(await lab.evaluate(({ view }) => JSON.parse(view).showBlend));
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
  async (tube, fluxes, cylinder, small) => {
    const sod = solver.simulation(await givenTo(tube));
    const [fan, contact, shock] = sod.waves();
    assert.deepEqual([fan.kind, contact.kind, shock.kind], ["rarefaction", "contact", "shock"]);
    assertQuoted(shock.fastest, "1.75");
    assertQuoted(contact.fastest, "0.93");

    const three = "flux=godunov flux=roe flux=rusanov";
    const errors = (runs) => runs.map(({ fields }) => fields.rho.l1_error);
    const statuses = (runs) => runs.map(({ status }) => status);
    assertAllQuoted(errors(await run(fluxes, three)), "0.015 0.015 0.023");
    assert.equal(await fluxes.getByText("Stabilizer, by panel").count(), 0);
    const pens = await fluxes
      .locator("header path")
      .evaluateAll((all) =>
        all.map((one) =>
          ["stroke-width", "stroke-dasharray"].map((name) => one.getAttribute(name)).join(),
        ),
      );
    assert.equal(new Set(pens).size, 3, "curves that coincide must differ in more than color");
    const [godunov, roe, rusanov] = errors(await run(fluxes, three, { pressure: 1 }));
    assert.ok(godunov < 1e-14 && roe < 1e-14);
    assertQuoted(rusanov, "0.041");
    const parted = await run(fluxes, three, { pressure: 0.1, apart: 2 });
    assert.deepEqual(statuses(parted), ["finished", "diverged", "finished"]);

    const { initial } = await givenTo(cylinder);
    assertQuoted(initial.u / Math.sqrt((1.4 * initial.p) / initial.rho), "10");
    await run(cylinder, "flux=roe");
    // Well ahead of where the shock belongs, the stream is slowed only by the carbuncle.
    const [round, spiked] = await cylinder
      .locator(".pictures > umsrd-plot")
      .evaluateAll((plots) => plots.map(({ picture }) => picture.probe({ x: 0.36, y: 0 })));
    assert.ok(Number(spiked.match(/= (\S+)/)[1]) < 5, spiked);
    assert.match(round, /^Mach = 10 /);
    assert.doesNotMatch(await cylinder.locator(".warning").textContent(), /The flux: with this/);

    assertAllQuoted(errors(await run(small, three)), "0.015 0.015 0.023");
    assertAllQuoted(errors(await run(small, three, { α: 1e-9 })), "0.015 0.015 0.023");
    for (const panel of [1, 2, 3]) {
      await small.getByLabel(`Stabilizer in panel ${panel}`).selectOption("Base scheme");
    }
    const bare = await run(small, three.replaceAll("flux", "none:flux"));
    assert.deepEqual(statuses(bare), ["diverged", "diverged", "diverged"]);
  },
  async (orders, limiters, small) => {
    const [first, fromm] = await run(orders, "order=1 limiter=none");
    assertAllQuoted([first.l1_error, fromm.l1_error, 100 * (fromm.max - 1)], "0.16 0.038 8");
    for (const { linf_error } of await run(orders, "order=1 limiter=none", { CFL: 1 })) {
      assert.ok(linf_error < 1e-12);
    }
    const [fine] = await run(orders, "limiter=none", { CFL: 0.8, cells: 400 });
    assertQuoted(100 * (fine.max - 1), "11");

    const three = "limiter=minmod limiter=mc limiter=superbee";
    const errors = (runs) => runs.map(({ l1_error }) => l1_error);
    const limited = await run(limiters, three);
    assertAllQuoted(errors(limited), "0.058 0.032 0.024");
    assert.ok(limited.every(({ min, max }) => min >= 0 && max <= 1 + 1e-12));
    const { series } = await limiters.locator("umsrd-chart").evaluate(({ panel }) => panel);
    assert.equal(series.length, 3);
    for (const { y } of series) assert.ok(y.every((now, i) => i === 0 || now <= y[i - 1] + 1e-12));

    for (const α of [0.001, 1e-9]) {
      const cut = await run(small, three, { α });
      assertAllQuoted(errors(cut), "0.059 0.032 0.025");
      assert.ok(cut.every(({ min, max }) => min >= 0 && max <= 1));
    }
  },
  async (tube, shrinking, born) => {
    // Pushed aside and let go, the piston swings about the middle.
    const pushed = solver.simulation({
      ...(await givenTo(tube)),
      inputs: [
        { time: 0, steer: 0, x: 0.1, speed: 0.1 },
        { time: 2, release: 0 },
      ],
    });
    const places = Array.from({ length: 150 }, () => {
      pushed.step(10);
      return pushed.bodies()[0].x;
    }).slice(50);
    assert.ok(Math.max(...places) > 0.05);
    assertClose(Math.min(...places), -Math.max(...places), 0.01);

    const fractionAfter = async (lab, fields) =>
      (await run(lab, "srd", fields))[0].mesh.min_fraction;
    assertQuoted(await fractionAfter(shrinking, { steps: 0 }), "0.2");
    const [base, srd] = await run(shrinking, "none srd");
    assert.deepEqual([base.divergence.step, srd.status], [quoted(12), "finished"]);
    assert.ok((await fractionAfter(shrinking, { steps: 16 })) < 0.02);
    assert.ok((await fractionAfter(shrinking, { steps: quoted(17) })) > 0.98);

    const speed = quoted(0.4);
    const peakOf = async (stabilizer) => {
      const problem = { ...(await givenTo(shrinking)), parameters: { speed } };
      const simulation = solver.simulation({ ...problem, scheme: { stabilizer } });
      const peaks = Array.from({ length: problem.steps }, () => {
        simulation.step();
        return Math.max(...simulation.field("p"));
      });
      assert.equal(simulation.summary().status, "finished");
      return Math.max(...peaks);
    };
    // The shock before a piston, at a sound speed of 1 and with γ = 1.4.
    const exact = 1 + 1.4 * speed * (0.6 * speed + Math.hypot(1, 0.6 * speed));
    assertAllQuoted([await peakOf("none"), exact], "1.96 1.71");
    assert.ok((await peakOf("srd")) < exact);

    for (const [pull, fraction] of [
      [0.2, "0.05"],
      [0.02, "0.005"],
    ]) {
      assertQuoted(await fractionAfter(born, { speed: pull, steps: 1 }), fraction);
      const [failed, kept] = await run(born, "none srd");
      assert.deepEqual([failed.divergence.step, kept.status], [2, "finished"]);
    }
  },
];
