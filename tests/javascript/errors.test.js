import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError, load } from "../../build/web/umsrd.mjs";
import { smallCell } from "./support.js";

const umsrd = await load();
const simulation = umsrd.simulation(smallCell);
const changed = (setting) => () => umsrd.simulation(smallCell, [setting]);

const refusals = [
  ["a zero fraction", changed("grid.small_cells[0].fraction=0"), /^grid.small_cells\[0].fraction/],
  ["no cells", changed("grid.cells=[0]"), /^grid.cells/],
  ["an unknown key", changed("scheme.cfll=1"), /cfll/],
  ["a broken expression", changed("initial.u=sin("), /^initial.u/],
  ["NaN", () => umsrd.simulation({ ...smallCell, scheme: { cfl: NaN } }), /^scheme.cfl/],
  ["infinity", () => umsrd.resolve({ grid: { upper: [1, Infinity] } }), /^grid.upper\[1]: /],
  ["broken JSON", () => umsrd.resolve('{"grid": '), /line 1/],
  ["an unknown preset", () => umsrd.simulation("paper-0"), /paper-0/],
  ["no problem", () => umsrd.simulation(), /^problem/],
  ["settings that are not a list", () => umsrd.resolve(smallCell, "steps=1"), /^settings/],
  ["a setting that is not text", changed(1), /^settings\[0]/],
  ["an unknown field", () => simulation.field("rho"), /rho/],
  ["no field", () => simulation.field(), /^field/],
  ["a fraction of a step", () => simulation.step(0.5), /^count/],
  ["a volume that would wrap round", () => simulation.inspect(2 ** 32), /^volume/],
  ["inspecting before recording", () => simulation.inspect(0), /record/],
  ["something other than a snapshot", () => simulation.restore({}), /^snapshot/],
  ["a tenth experiment", () => umsrd.paper(10), /experiment/],
  ["a slice of no length", () => umsrd.paper(5).advance(), /^seconds/],
];

for (const [what, attempt, pattern] of refusals) {
  test(`${what} is an InputError`, () => {
    assert.throws(attempt, (error) => {
      assert.ok(error instanceof InputError, String(error));
      assert.match(error.message, pattern);
      assert.equal(error.message, error.key ? `${error.key}: ${error.reason}` : error.reason);
      return true;
    });
  });
}

test("a snapshot does not cross to another instance", async () => {
  const other = (await load()).simulation(smallCell);
  assert.throws(() => other.restore(simulation.snapshot()), InputError);
});

test("use after dispose says so, and a second dispose is harmless", () => {
  const [disposed, study] = [umsrd.simulation(smallCell), umsrd.paper(5)];
  const snapshot = simulation.snapshot();
  for (const object of [disposed, study, snapshot]) {
    object.dispose();
    object.dispose();
  }
  assert.throws(() => disposed.step(), /simulation has been disposed/);
  assert.throws(() => study.advance(1), /study has been disposed/);
  assert.throws(() => simulation.restore(snapshot), /snapshot has been disposed/);
});

test("load rejects what is not the core", async () => {
  await assert.rejects(load({ module: {} }), TypeError);
});
