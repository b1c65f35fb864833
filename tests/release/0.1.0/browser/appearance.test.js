// Each attribute and each key of the view still changes what a lab shows, whatever it looks like.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ELEMENT_SCRIPT, useBrowser } from "../../../browser/support.js";
import { appearanceOf } from "../../support/page.js";
import { LINE, stored } from "../release.js";

const { openHost } = useBrowser();

const WAVE = { ...LINE, parameters: { a: 1 } };
const WATER = { ...JSON.parse(stored("problems/water.json")), steps: 9 };

const each = (attribute, values) => values.map((value) => ({ [attribute]: value }));
const view = (keys) => ({ view: JSON.stringify(keys) });

/** A view for each key of `changes`, over the same `base`. */
const views = (base, changes) =>
  Object.entries(changes).map(([key, value]) => view({ ...base, [key]: value }));

/** By subject: a problem, the attributes to start from, and the changes to them. */
const CASES = {
  controls: [
    WAVE,
    { compare: "um-srd", ...view({ parameters: ["a"] }) },
    [
      ...each("controls", ["play", "play step", "play speed", "view", "schemes", "readout"]),
      ...each("controls", ["cells", "fraction", "cfl", "p", "tau", "epsilon", "parameters"]),
    ],
  ],
  "sections and open": [
    WAVE,
    {},
    [
      ...each("sections", ["inside", "plots", "studies", "edit", "scheme", "file", "share"]),
      { sections: "scheme", open: "scheme" },
    ],
  ],
  plots: [
    WAVE,
    { compare: "um-srd", sections: "plots", open: "plots", plots: "error mass" },
    [
      ...each("plots", ["error", "mass", "error variation", "error max", "error blend"]),
      view({ logarithmic: true }),
    ],
  ],
  "the other attributes, and the CSS properties": [
    WATER,
    { theme: "light" },
    [
      ...each("style", ["--umsrd-font-size: 24px", "--umsrd-plot-height: 120px"]),
      { quantity: "change" },
      { field: "surface" },
      { field: "surface", quantity: "error" },
      { "close-up": "off" },
      { theme: "dark" },
      { controls: "overlays" },
    ],
  ],
  "the view's pictures": [
    WATER,
    { compare: "srd um-srd", controls: "schemes" },
    [
      ...views({}, { field: "u", quantity: "change", levels: { h: 1 }, closeUp: false }),
      ...views({}, { showGrid: false, showCutCells: false, showNeighborhoods: true }),
      ...views({}, { showBlend: true, focus: [0.5, 0.2], difference: true }),
      view({ zoom: { center: [1, 0], factor: 2 } }),
      view({ quantity: "change", backdrop: true }),
      view({ difference: true, reference: "um-srd" }),
    ],
  ],
  "the view's sections": [
    { ...WATER, exact: null },
    { compare: "srd um-srd", sections: "inside plots studies", "close-up": "off" },
    [
      ...["inside", "plots", "studies"].map((id) => view({ sections: [id] })),
      ...views({ sections: ["inside"] }, { cell: 1, panel: 0, component: 1 }),
      view({ sections: ["plots"], plots: ["mass"] }),
      view({ sections: ["studies"], study: "convergence" }),
    ],
  ],
};

test("no two changes to a lab look alike", async (t) => {
  // A lab that is out of sight need not be drawn, so the window is tall.
  const page = await openHost(t, ELEMENT_SCRIPT, { viewport: { width: 640, height: 2000 } });
  for (const [subject, [problem, base, changes]] of Object.entries(CASES)) {
    await t.test(subject, async () => {
      const attributes = { compare: "srd", controls: "", sections: "", ...base };
      const look = (change) => page.evaluate(appearanceOf, [problem, { ...attributes, ...change }]);
      const seen = new Map([[await look({}), "no change"]]);
      for (const change of changes) {
        const [name, appearance] = [JSON.stringify(change), await look(change)];
        assert.ok(!seen.has(appearance), `${name} looks like ${seen.get(appearance)}`);
        seen.set(appearance, name);
      }
      assert.equal(seen.get(await look({})), "no change", "The same lab must look the same.");
    });
  }
});
