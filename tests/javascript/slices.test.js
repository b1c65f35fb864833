// Drawing is cut into tasks by a clock that the test itself moves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inSlices } from "../../web/views/common/slices.js";

test("work that shares a task shares its time, and all of it gets done in order", async (t) => {
  let now = 0;
  t.mock.method(performance, "now", () => now);
  const done = [[], [], []];
  function* work(steps) {
    for (let step = 0; step < 20; step++) {
      now += 1;
      steps.push(step);
      yield;
    }
  }
  const finished = Promise.all(done.map((steps) => inSlices(work(steps))));
  const atFirst = now;
  assert.ok(atFirst > 0 && atFirst < 16, `${atFirst} ms passed before the first pause`);
  // Settling promises is no pause: the page could not respond between them.
  for (let i = 0; i < 100; i++) await undefined;
  assert.equal(now, atFirst);
  await finished;
  for (const steps of done) assert.deepEqual(steps, [...Array(20).keys()]);
});
