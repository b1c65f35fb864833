// How panels are written and named, and how their runs are kept at one time.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import * as commands from "../../web/worker/lab-commands.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { SharedSteps, SharedTime } from "../../web/worker/pacing.js";
import { labelsOf } from "../../web/worker/panel-labels.js";
import { changesOf, settingsOf } from "../../web/worker/scheme-text.js";
import { assertClose } from "./support.js";

const solver = await load();

test("a scheme is a stabilizer, settings or both, and a wrong one says where", () => {
  assert.deepEqual(changesOf("flux"), { stabilizer: "flux" });
  assert.deepEqual(settingsOf(changesOf("srd:flux=roe:cells=50"), solver.resolve("sod-tilted")), [
    "scheme.stabilizer=srd",
    "scheme.flux=roe",
    "grid.cells=[50,40]",
  ]);
  for (const [scheme, reason] of [
    ["srd:gamma=2", /“srd:gamma=2”, a panel cannot change “gamma”; expected stabilizer, flux/],
    ["srd:none", /stabilizer is given twice/],
    ["cfl=", /cfl needs a value/],
    ["cells=1.5", /whole number/],
  ]) {
    assert.throws(() => changesOf(scheme), { key: "compare", reason });
  }
});

test("a blend may hold commas, spaces and capitals, and the paper's has a name", () => {
  const problem = solver.resolve("sliver", ["parameters.K=1", "scheme.blend=K"]);
  const schemes = ["um-srd:blend=min(K, eta)", "um-srd:blend=paper", "srd"];
  assert.deepEqual(
    schemes.map((scheme) => settingsOf(changesOf(scheme), problem)[1]),
    ["scheme.blend=min(K, eta)", "scheme.blend=null", undefined],
  );
  assert.deepEqual(
    labelsOf(schemes, problem).map(({ title }) => title),
    ["UM-SRD, s = min(K, eta)", "UM-SRD, paper’s blend", "SRD"],
  );
});

test("a title says what differs, and no more", () => {
  for (const [schemes, titles, order = 2] of [
    ["none srd", "Base scheme|SRD"],
    ["srd:flux=roe srd", "Roe flux|HLLC flux"],
    ["flux=hllc srd:flux=default", "UM-SRD, split|SRD"],
    ["order=1 limiter=van-leer", "First order|Van Leer limiter"],
    [
      "order=1:limiter=minmod srd:order=2",
      "UM-SRD, split, first order, limiter unused|SRD, MC limiter",
    ],
    ["limiter=minmod limiter=minmod:order=2", "First order, limiter unused|Minmod limiter", 1],
    ["integrator=rk2 um-srd-split", "First order, integrator unused|First order", 1],
    ["srd:cfl=0.90 none:cells=50", "SRD, CFL 0.9, 200 cells|Base scheme, CFL 0.5, 50 cells"],
  ]) {
    const labels = labelsOf(schemes.split(" "), solver.resolve("sod", [`scheme.order=${order}`]));
    assert.equal(labels.map(({ title }) => title).join("|"), titles);
    assert.equal(new Set(labels.map(({ role }) => role)).size, 2);
  }
});

/** Sessions as the page sees them, but on this thread. */
function paced(source, settings, schemes, field = "rho") {
  const own = schemes.map((scheme) => {
    const session = new LabSession(solver);
    session.load({ source, settings }, scheme);
    return session;
  });
  const first = own.map((session) => session.show({ field, quantity: "value" }));
  const sessions = own.map((session) => ({
    call: async (name, ...args) =>
      name in commands ? Reflect.get(commands, name)(session, ...args) : session[name](...args),
  }));
  return { sessions, pace: new SharedTime(sessions, first) };
}

const pictureOf = ({ steps, time, runs }) => [
  steps,
  time,
  runs.map((run) => [run.steps, run.time, run.summary.status, run.values]),
];

test("runs with different steps are shown at one time, and end as they would alone", async () => {
  const schemes = ["cfl=0.9", "cells=30:flux=roe", "cfl=0.4:integrator=rk2"];
  const { pace } = paced("sod", ["grid.cells=60"], schemes);
  const alone = (scheme) =>
    solver.simulation("sod", [
      "grid.cells=60",
      ...settingsOf(changesOf(scheme), solver.resolve("sod")),
    ]);
  const moments = [];
  while (moments.at(-1)?.running ?? true) moments.push(await pace.advance(moments.length + 1));
  for (const [panel, scheme] of schemes.entries()) {
    const [landed, whole] = [alone(scheme), alone(scheme)];
    // The last has the shortest steps, and so sets the pace.
    if (panel === 2) landed.step(20);
    else landed.runUntil(moments[19].time);
    assert.deepEqual(moments[19].runs[panel].values, landed.field("rho"));
    whole.run();
    assert.deepEqual(moments.at(-1).runs[panel].values, whole.field("rho"));
    for (const { time, runs } of moments) assertClose(runs[panel].time, time);
  }
  for (const steps of [40, 3, 41, moments.length, 18]) {
    assert.deepEqual(pictureOf(await pace.seek(steps)), pictureOf(moments[steps - 1]));
  }
});

test("when the run that sets the pace diverges, the next takes over, also in a replay", async () => {
  const { pace } = paced("sod", ["grid.cells=60"], ["srd:cfl=0.8", "none:cfl=0.3", "cells=20"]);
  const moments = [];
  while (moments.at(-1)?.running ?? true) moments.push(await pace.advance(moments.length + 1));
  const last = moments.at(-1);
  assert.deepEqual(
    last.runs.map(({ summary }) => summary.status),
    ["finished", "diverged", "finished"],
  );
  assert.ok(
    moments.every(({ steps, time }, i) => steps === i + 1 && time > (moments[i - 1]?.time ?? 0)),
  );
  const failed = last.runs[1].steps;
  for (const steps of [failed + 1, failed, 2, failed + 5, failed - 1, moments.length]) {
    assert.deepEqual(pictureOf(await pace.seek(steps)), pictureOf(moments[steps - 1]));
  }
});

test("a problem of so many steps ends when the shortest of them run out", async () => {
  const { pace } = paced("paper-5", ["steps=9"], ["cfl=0.5", "cfl=0.25"], "u");
  const { steps, time, running, runs } = await pace.advance(100);
  assert.deepEqual([steps, running, runs[0].steps], [9, false, 4]);
  assertClose(runs[0].time, time);
});

test("stabilizers alone share their steps, and yet their pictures are of one time", async () => {
  const { sessions } = paced(
    "sod",
    ["grid.cells=60", "grid.small_cells[0].position=0.5"],
    ["srd", "flux"],
  );
  const { time, runs } = await new SharedSteps(sessions, true).seek(6);
  assert.deepEqual(
    runs.map(({ summary }) => summary.steps),
    [6, 6],
  );
  assert.notEqual(runs[0].summary.time, runs[1].summary.time);
  for (const run of runs) assertClose(run.time, time);
});

test("the past of a dam break tells the dry bed from the water", () => {
  const source = {
    grid: { cells: [50] },
    equation: { type: "shallow_water" },
    riemann: { left: { h: 1 }, right: { h: 0 } },
    end_time: 0.04,
  };
  const session = new LabSession(solver);
  session.load({ source, settings: [] }, "srd");
  session.show({ field: "h", quantity: "value" });
  session.run.simulation.run();
  let past;
  while (!past) past = session.past();
  const dry = past.rows.map((row) => row.filter(Number.isNaN).length);
  assert.equal(dry[0], 25);
  assert.ok(dry.at(-1) > 5 && dry.at(-1) < 20 && past.rows.at(-1)[0] === 1);
});
