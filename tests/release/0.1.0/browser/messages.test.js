// An iframe's address, and its messages of version 1 in both directions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "../../../browser/support.js";
import { assertContains } from "../../support/contains.js";
import { assertShape, stored } from "../release.js";

const { openHost } = useBrowser();

const SITE = new URL("../../../../build/web/index.html", import.meta.url);

/** Opens a host whose iframe has these attributes in its address, and waits until it is ready. */
async function embed(t, attributes) {
  const page = await openHost(
    t,
    `<script>heard = []; addEventListener("message", ({ data }) => heard.push(data))</script>
    <iframe width="900" height="700" src="${SITE}#embed&${attributes}"></iframe>`,
  );
  /** The first message that has these values, among those not yet taken. */
  const take = async (wanted) => {
    const find = (entries) => {
      const index = window.heard.findIndex((one) => entries.every(([k, v]) => one[k] === v));
      return index >= 0 && window.heard.splice(index, 1)[0];
    };
    const message = await (await page.waitForFunction(find, Object.entries(wanted))).jsonValue();
    assert.equal(message.umsrd, 1);
    return message;
  };
  const send = (request) =>
    page.evaluate((one) => window.frames[0].postMessage({ umsrd: 1, ...one }, "*"), request);
  let id = 0;
  const ask = async (method, ...args) => {
    await send({ id: ++id, method, ...(args.length > 0 && { args }) });
    return take({ id });
  };
  assertShape(await take({ event: "ready" }), { detail: "Object" });
  return { take, send, ask };
}

test("each method is answered, and each event is posted", async (t) => {
  const settings = encodeURIComponent("grid.cells=10; steps=9; scheme.cfl=0.25");
  const { take, send, ask } = await embed(
    t,
    `preset=paper-5&compare=srd+flux&settings=${settings}`,
  );
  const done = async (...request) => assertContains(await ask(...request), { result: null });
  const summary = async (...args) => (await ask("summary", ...args)).result;
  assert.ok((await take({ event: "resize" })).detail.height > 0);

  await send({ method: "step" });
  assertContains(await take({ event: "step" }), { detail: { steps: 1, time: 0.025 } });
  await done("step", 3);
  assertShape(await summary("srd"), "Summary");
  assertContains(await summary("srd"), { steps: 4, mesh: { control_volumes: 10 } });
  assert.notDeepEqual((await summary("srd")).fields, (await summary("flux")).fields);
  await done("reset");
  assert.equal((await summary()).steps, 0);

  await done("set", { compare: "srd", speed: 1000 });
  await done("play");
  const detail = { steps: 9, time: 0.225, status: { srd: "finished" } };
  assertContains(await take({ event: "end" }), { detail });
  await done("pause");
  await done("set", { settings: null });
  assertContains(await summary(), { steps: 0, mesh: { control_volumes: 100 } });

  assertShape(await ask("no such method"), { error: { message: "string" } });
  const { error } = await ask("set", { settings: "scheme.cfl=-1" });
  assertShape(error, "Failure");
  assert.equal(error.key, "scheme.cfl");
  assertContains(await take({ event: "error" }), { detail: error });
});

test("an address takes a share link, and attributes without a value", async (t) => {
  const link = JSON.parse(stored("links.json")).line;
  const { take, ask } = await embed(t, `${link}&autoplay&speed=1000&theme=dark`);
  const { detail } = await take({ event: "end" });
  assert.deepEqual(Object.keys(detail.status).sort(), [
    "flux",
    "none",
    "srd",
    "um-srd",
    "um-srd-split",
  ]);
  assertContains((await ask("summary")).result, { time: 0.01, mesh: { min_fraction: 0.05 } });
});
