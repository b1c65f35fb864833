// Every request to a frame gets one reply, and a refusal spoils no later request.
import assert from "node:assert/strict";
import { test } from "node:test";
import { enter, unfold, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const SITE = new URL("../../build/web/index.html", import.meta.url);

async function embed(t, address) {
  const page = await openHost(
    t,
    `<script>heard = []; addEventListener("message", ({ data }) => heard.push(data))</script>
    <iframe width="900" height="800" src="${SITE}#embed&${address}"></iframe>`,
  );
  const heard = async (key, value) => {
    const find = ([key, value]) => window.heard.find((one) => one[key] === value);
    return (await page.waitForFunction(find, [key, value])).jsonValue();
  };
  let last = 0;
  /** Sends all the requests at once, and gives their replies. */
  const ask = async (...requests) => {
    const sent = requests.map(([method, ...args]) => ({ umsrd: 1, id: ++last, method, args }));
    await page.evaluate((all) => {
      for (const one of all) window.frames[0].postMessage(one, "*");
    }, sent);
    const replies = await Promise.all(sent.map(({ id }) => heard("id", id)));
    const ids = await page.evaluate(() => window.heard.flatMap(({ id }) => id ?? []));
    assert.equal(ids.length, last);
    return replies;
  };
  return { page, heard, ask, frame: page.frameLocator("iframe") };
}

test("after a refused set, the run and the next requests go on as before", async (t) => {
  const { heard, ask } = await embed(t, "preset=paper-5&compare=srd");
  await heard("event", "ready");
  await ask(["step", 3]);
  for (const refused of [
    { settings: "scheme.cfl=-1" },
    { preset: "nothing" },
    { field: "q" },
    { view: "{" },
    { nothing: 1 },
  ]) {
    const [set, ...later] = await ask(
      ["set", refused],
      ["pause"],
      ["set", { speed: 5 }],
      ["summary"],
    );
    assert.ok(set.error.message);
    assert.deepEqual(
      later.map(({ error }) => error),
      [undefined, undefined, undefined],
    );
    assert.equal(later[2].result.steps, 3);
  }
  const [, summary] = await ask(["set", { compare: "none" }], ["summary", "none"]);
  assert.equal(summary.result.steps, 0);
});

for (const address of ["share=1.damaged", "preset=paper-5&contorls=play", "preset=paper-55"]) {
  test(`a frame at ${address} says what is wrong, and can be mended`, async (t) => {
    const { heard, ask } = await embed(t, address);
    const { detail } = await heard("event", "error");
    assert.equal((await ask(["step"]))[0].error.message, detail.message);
    const [, , summary] = await ask(["set", { preset: "sod" }], ["step"], ["summary"]);
    assert.equal(summary.result.steps, 1);
    await heard("event", "ready");
  });
}

test("set takes false for no attribute, and an object for JSON", async (t) => {
  const { heard, ask, frame } = await embed(t, "preset=sod&autoplay&speed=1");
  await heard("event", "ready");
  const [set] = await ask(["set", { autoplay: false, view: { difference: true } }]);
  assert.equal(set.error, undefined);
  await frame.locator(".differences").waitFor();
  await frame.getByRole("button", { name: "Play", exact: true }).waitFor();
});

test("what a host sets is shown, whatever the reader has changed", async (t) => {
  const { heard, ask, frame } = await embed(t, "preset=sod&remember=mine&open=grid");
  await heard("event", "ready");
  const cells = async (...before) =>
    (await ask(...before, ["summary"])).at(-1).result.mesh.control_volumes;
  for (const _ of ["a new value", "the same again"]) {
    await enter(frame, "N cells", 33);
    assert.equal(await cells(), 33);
    assert.equal(await cells(["set", { settings: "grid.cells=50" }]), 50);
  }
  assert.equal((await heard("event", "edit")).detail.edited, true);
  await frame.getByRole("button", { name: "Open them" }).click();
  await frame.getByRole("button", { name: "Start over" }).waitFor();
  assert.equal(await cells(), 33);
});

test("a host's view keeps the reader's edits, and its other changes offer them back", async (t) => {
  const { heard, ask, frame } = await embed(t, "preset=sod");
  await heard("event", "ready");
  const cells = async (...before) =>
    (await ask(...before, ["summary"])).at(-1).result.mesh.control_volumes;
  await unfold(frame, "grid");
  await enter(frame, "N cells", 33);
  assert.equal(await cells(["set", { view: { closeUp: false } }]), 33);
  assert.equal(await cells(["set", { settings: "grid.cells=50" }]), 50);
  await frame.getByRole("button", { name: "Bring back my changes" }).click();
  assert.equal(await cells(), 33);
});
