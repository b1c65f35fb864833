import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { InputError, load } from "../../build/web/umsrd.mjs";
import { loadAndSpy, smallCell } from "./support.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Takes more than the initial memory. */
const large = (umsrd) => umsrd.simulation(smallCell, ["grid.cells=[1000000]"]);

test("arrays are copies, which outlive the growth of memory", async (t) => {
  const { umsrd, memory } = await loadAndSpy(t);
  const simulation = umsrd.simulation(smallCell);
  simulation.stepRecorded();
  const read = () => [simulation.field("u"), simulation.geometry(), simulation.record()];
  const [held, expected] = [read(), structuredClone(read())];

  const size = memory.buffer.byteLength;
  large(umsrd);
  assert.ok(memory.buffer.byteLength > size);
  simulation.field("u").fill(7);

  assert.deepEqual(held, expected);
  assert.deepEqual(read(), expected);
});

for (const [how, release] of [
  ["disposed", (objects) => objects.map((object) => object.dispose())],
  ["dropped", () => {}],
]) {
  test(`memory stays flat when objects are ${how}`, async (t) => {
    const { umsrd, memory } = await loadAndSpy(t);
    const use = (simulation) => release([simulation.snapshot(), simulation]);
    const sizes = [];
    for (let round = 0; round < 12; round++) {
      use(large(umsrd));
      if (how === "dropped") {
        collectGarbage();
        await setTimeout(1);
      }
      sizes.push(memory.buffer.byteLength);
    }
    assert.ok(sizes.at(-1) < 2 * sizes[2], `memory grew: ${sizes}`);
  });
}

test("errors leak nothing", async (t) => {
  const { umsrd, memory } = await loadAndSpy(t);
  const size = memory.buffer.byteLength;
  const broken = { ...smallCell, description: "x".repeat(5000), steps: -1 };
  for (let i = 0; i < 3000; i++) assert.throws(() => umsrd.simulation(broken), InputError);
  assert.equal(memory.buffer.byteLength, size);
  assert.equal(umsrd.simulation(smallCell).run(), "finished");
});

test("the module is compiled once, and can be handed in", async (t) => {
  const { module } = await loadAndSpy(t);
  const compile = t.mock.method(WebAssembly, "compile");
  for (const umsrd of [await load(), await load({ module })]) {
    assert.equal(umsrd.simulation(smallCell).run(), "finished");
  }
  assert.equal(compile.mock.callCount(), 0);
});
