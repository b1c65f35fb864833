// The page of open questions: a lab of each gives the command's numbers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { QUESTIONS } from "../../web/site/questions.js";
import { assertClose, button, callLab, nativeRun, useBrowser } from "./support.js";

const { openSite } = useBrowser();

test("each open question's first figure gives the command's numbers", async (t) => {
  const page = await openSite(t, "open-questions", { reducedMotion: "reduce" });
  for (const { label, preset, settings } of QUESTIONS.map(({ reruns }) => reruns[0])) {
    await button(page, label).dispatchEvent("click");
    await callLab(page, "step", Infinity);
    const [actual, expected] = [await callLab(page, "summary"), nativeRun(preset, ...settings)];
    assert.deepEqual([actual.status, actual.steps], [expected.status, expected.steps], label);
    for (const [name, { total_variation }] of Object.entries(expected.fields)) {
      assertClose(actual.fields[name].total_variation, total_variation, 1e-8);
    }
  }
});
