// A reader does random things to a lab in two tabs. After each, nothing is lost and all is in order.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, callLab, drag, dropText, ELEMENT_SCRIPT, enter, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const SEEDS = (process.env.UMSRD_SEEDS ?? "1 2").split(" ").map(Number);
const ACTIONS_PER_SEED = 25;

const POND = {
  grid: { upper: [2, 1], cells: [16, 8] },
  equation: { type: "shallow_water" },
  initial: { h: "1 + 0.1*(x < 0.5)" },
  boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
  steps: 30,
};

/** Park and Miller's generator. */
function randomFrom(seed) {
  let state = 7919 * seed;
  return () => {
    state = (48271 * state) % 2147483647;
    return state / 2147483647;
  };
}

/** What the reader has made, as the test keeps it: the versions of the problem, and loose text. */
class Made {
  past = [];
  now = { solids: 0, cfl: 0.5, columns: 16 };
  future = [];
  typed = {};

  edit(changes) {
    this.past.push(this.now);
    [this.now, this.future] = [{ ...this.now, ...changes }, []];
  }

  go(from, to) {
    if (from.length === 0) return;
    to.push(this.now);
    this.now = from.pop();
  }
}

const ACTIONS = {
  async "draws a circle"(page, made, random) {
    await button(page, "Circle").click();
    const center = [0.2 + 1.6 * random(), 0.2 + 0.6 * random()];
    await drag(page, center, [center[0] + 0.1, center[1]]);
    made.edit({ solids: made.now.solids + 1 });
  },
  async "changes the CFL number"(page, made) {
    const cfl = made.now.cfl === 0.4 ? 0.3 : 0.4;
    await enter(page, "CFL", cfl);
    made.edit({ cfl });
  },
  async "types a formula that is refused"(page, made, random) {
    made.typed["Initial h"] = `1 + (${random()}`;
    await enter(page, "Initial h", made.typed["Initial h"]);
    await page.getByText(/^The initial h/).waitFor();
  },
  async "leaves the file half typed"(page, made, random) {
    made.typed["The problem, as JSON"] = `{ "title": ${random()}`;
    await page.getByLabel("The problem, as JSON").fill(made.typed["The problem, as JSON"]);
  },
  async "drops a problem"(page, made) {
    const columns = made.now.columns === 12 ? 14 : 12;
    await dropText(
      page,
      "pond.json",
      JSON.stringify({ ...POND, grid: { ...POND.grid, cells: [columns, 8] } }),
    );
    made.edit({ solids: 0, cfl: 0.5, columns });
  },
  async "drops a file that is refused"(page) {
    await dropText(page, "notes.csv", "nothing here");
    const { y } = await page.getByText(/^notes\.csv/).boundingBox();
    assert.ok(y > 0 && y < page.viewportSize().height, "the message is in sight");
  },
  async undoes(page, made) {
    await button(page, "Undo").click({ force: true });
    made.go(made.past, made.future);
  },
  async redoes(page, made) {
    await button(page, "Redo").click({ force: true });
    made.go(made.future, made.past);
  },
  scrubs: (page, _, random) =>
    page.getByRole("slider", { name: "Time" }).fill(String(Math.floor(1000 * random()))),
  "changes the field": (page, _, random) =>
    page.getByLabel("Field").selectOption({ index: Math.floor(4 * random()) }),
  reloads: (page) => page.reload(),
};

/** What a tab shows of the reader's work, and whether it is fit to be seen. */
async function shownIn(page) {
  const { forces } = await callLab(page, "summary");
  return page.locator("umsrd-lab").evaluate(({ shadowRoot: root }, solids) => {
    const value = (id) => root.getElementById(id).value;
    const { width, height } = root.querySelector("umsrd-plot").viewport.box;
    return {
      now: { solids, cfl: Number(value("scheme.cfl")), columns: Number(value("grid.cells")) },
      texts: { "Initial h": value("initial.h"), "The problem, as JSON": value("problem-text") },
      canStartOver: /Start over/.test(root.querySelector(".notes").textContent),
      isReadable: Math.min(width, height) > 80,
    };
  }, forces.length);
}

/** The other tab follows a moment later. */
async function assertShows(page, made, story) {
  for (let tries = 1; ; tries++) {
    const { now, texts, canStartOver, isReadable } = await shownIn(page);
    const isChanged =
      JSON.stringify([made.now, made.typed]) !== JSON.stringify([new Made().now, {}]);
    try {
      assert.deepEqual(now, made.now);
      assert.deepEqual({ ...texts, ...made.typed }, texts);
      assert.ok(isReadable && canStartOver === isChanged);
      return;
    } catch (error) {
      if (tries === 200) assert.fail(`${story.join(", ")}: ${error.message}`);
      await page.waitForTimeout(25);
    }
  }
}

for (const seed of SEEDS) {
  test(`random use loses nothing, with seed ${seed}`, async (t) => {
    const lab = `<umsrd-lab remember compare="um-srd-split" close-up="off" open="edit file"><script type="application/json">${JSON.stringify(POND)}</script></umsrd-lab>`;
    const first = await openHost(t, ELEMENT_SCRIPT + lab);
    const tabs = [first, await first.context().newPage()];
    await tabs[1].goto(first.url());
    const [random, made, story] = [randomFrom(seed), new Made(), []];
    const choose = (list) => list[Math.floor(random() * list.length)];
    while (story.length < ACTIONS_PER_SEED) {
      const [tab, [name, act]] = [choose([0, 1]), choose(Object.entries(ACTIONS))];
      story.push(`tab ${tab} ${name}`);
      await callLab(tabs[tab], "step", 0);
      await act(tabs[tab], made, random);
      for (const page of [tabs[tab], tabs[1 - tab]]) await assertShows(page, made, story);
    }
  });
}
