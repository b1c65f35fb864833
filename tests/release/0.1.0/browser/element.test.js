// The element's properties, methods and events, and the attributes that change what it runs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ELEMENT_SCRIPT, useBrowser } from "../../../browser/support.js";
import { assertContains } from "../../support/contains.js";
import { assertShape, LINE } from "../release.js";

const { openHost } = useBrowser();

const CHILD = `<script type="application/json">${JSON.stringify(LINE)}</script>`;

/** Gives the page `lab`, and `next()`, which waits for the detail of one of its events. */
const host = (attributes, children = CHILD) => `${ELEMENT_SCRIPT}
  <umsrd-lab id="lab" ${attributes}>${children}</umsrd-lab>
  <script>
    window.next = (type) => new Promise((resolve) => {
      lab.addEventListener(type, ({ detail, bubbles }) => resolve({ detail, bubbles }));
    });
  </script>`;

/** A lab that ignores a request would otherwise be awaited for ever. */
const limit = { timeout: 120_000 };

test("each attribute is a property", limit, async (t) => {
  const texts = {
    ...{ preset: "paper-5", settings: "steps=9", compare: "srd", field: "u", quantity: "error" },
    ...{ controls: "play", sections: "plots", open: "plots", plots: "mass", theme: "dark" },
  };
  const markup = Object.entries(texts).map(([name, value]) => `${name}="${value}"`);
  const page = await openHost(
    t,
    host(`${markup.join(" ")} close-up="off" speed="7" autoplay view="{}"`, ""),
  );
  const expected = { ...texts, closeUp: "off", speed: 7, autoplay: true, view: "{}" };
  const read = (names) => Object.fromEntries(names.map((name) => [name, window.lab[name]]));
  assert.deepEqual(await page.evaluate(read, Object.keys(expected)), expected);
});

test("methods drive the run, and events tell of it", limit, async (t) => {
  const page = await openHost(t, host('compare="srd flux" settings="steps=9; scheme.cfl=0.25"'));
  const seen = await page.evaluate(async () => {
    const { lab } = window;
    const steps = async () => (await lab.summary()).steps;
    await lab.ready;
    const [step] = await Promise.all([window.next("step"), lab.step()]);
    await lab.step(3);
    const [own, other] = [await lab.summary(), await lab.summary("flux")];
    const [end] = await Promise.all([window.next("end"), lab.step(Infinity)]);
    await lab.reset();
    const afterReset = await steps();
    lab.speed = 1000;
    const [played] = await Promise.all([window.next("end"), lab.play()]);
    return { step, own, other, end, afterReset, played };
  });
  const detail = { steps: 9, time: 0.225, status: { srd: "finished", flux: "finished" } };
  assertContains(seen, {
    step: { detail: { steps: 1, time: 0.025 }, bubbles: false },
    own: { steps: 4, s_range: [1, 1] },
    other: { steps: 4 },
    end: { detail, bubbles: false },
    afterReset: 0,
    played: { detail },
  });
  assertShape(seen.own, "Summary");
  assert.notDeepEqual(seen.own.fields, seen.other.fields);
});

test("autoplay starts a run, at no more than its speed, and pause() stops it", limit, async (t) => {
  const page = await openHost(t, host('autoplay speed="20" settings="steps=1e9"'));
  const { steps, seconds, later } = await page.evaluate(async () => {
    const { lab } = window;
    while ((await window.next("step")).detail.steps < 3);
    await lab.pause();
    const seconds = performance.now() / 1000;
    const { steps } = await lab.summary();
    await new Promise((resolve) => setTimeout(resolve, 200));
    return { steps, seconds, later: (await lab.summary()).steps };
  });
  assert.ok(steps <= 1 + 20 * seconds, `${steps} steps in ${seconds} s`);
  assert.equal(later, steps);
});

test("a change of the setup starts again, and a refusal has a key", limit, async (t) => {
  const page = await openHost(t, host('preset="paper-5"', ""));
  const change = (properties) =>
    page.evaluate(async (given) => {
      await window.lab.step(2);
      await Object.assign(window.lab, given).ready;
      return window.lab.summary();
    }, properties);
  assertContains(await change({ preset: "paper-7" }), {
    steps: 0,
    mesh: { control_volumes: 1600 },
  });
  assertContains(await change({ problem: LINE }), { steps: 0, mesh: { control_volumes: 10 } });
  assertContains(await change({ view: { quantity: "error" } }), { steps: 0 });
  assertContains(await change({ compare: "none srd" }), { steps: 0 });
  assertContains(await change({ settings: "steps=10000" }), { steps: 0 });

  const { end, error, refusal } = await page.evaluate(async () => {
    const { lab } = window;
    lab.compare = "none";
    const [end] = await Promise.all([window.next("end"), lab.step(Infinity)]);
    const error = window.next("error");
    lab.settings = "scheme.cfl=-1";
    const refusal = await lab.ready.catch(({ key, reason }) => ({ key, reason }));
    return { end, error: await error, refusal };
  });
  assert.deepEqual(end.detail.status, { none: "diverged" });
  assertShape(error.detail, "Failure");
  assertContains(error, { detail: refusal, bubbles: false });
  assert.equal(refusal.key, "scheme.cfl");
});
