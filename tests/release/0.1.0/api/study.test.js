// The studies, and the keys of their reports.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../../build/web/umsrd.mjs";
import { assertClose } from "../../../javascript/support.js";
import { assertShape, LINE } from "../release.js";

const solver = await load();

test("a convergence study advances, and finds that upwind is of first order", () => {
  const study = solver.convergence("paper-1", [160, 320], ["scheme.stabilizer=srd"]);
  assert.deepEqual([study.progress(), study.advance(0)], [0, false]);
  const report = study.report();
  assert.deepEqual([study.progress(), study.advance(0)], [1, true]);
  assertShape(report, "Report");
  assertShape(report.tables, ["Table"]);
  assertShape(report.figures[0].panels[0].series, ["Series"]);
  const [{ columns, rows }] = report.tables;
  assertClose(rows[1][columns.indexOf("L1 order")].value, 1, 0.1);
  study.dispose();
  assert.throws(() => study.report());
});

test("a stability study gives an image", () => {
  const report = solver.stability(LINE, ["scheme.stabilizer=um-srd"]).report();
  assertShape(report, "Report");
  const { image } = report.figures[0].panels[0];
  assertShape(image, "Image");
  assert.equal(image.values.length, image.cells[0] * image.cells[1]);
});

test("an experiment of the paper matches its published figures", () => {
  const report = solver.paper(5).report();
  assertShape(report, "Report");
  assertShape(report.comparisons, ["Comparison"]);
  assert.deepEqual([report.comparisons[0].experiment, report.comparisons[0].matches], [5, true]);
});
