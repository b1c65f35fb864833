// A reader does random things to a lab in two tabs, one of which has it in a frame. After each,
// nothing is lost and the lab keeps every rule of lab-rules.js.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  assertFormulasHold,
  assertFrameAnswers,
  assertGivesValues,
  assertMessagesInSight,
  assertPicturesReadable,
  assertStartOverInSight,
  framing,
  seenIn,
} from "./lab-rules.js";
import {
  button,
  callLab,
  drag,
  dropText,
  ELEMENT_SCRIPT,
  enter,
  randomFrom,
  useBrowser,
} from "./support.js";

const { openHost, writeFile } = useBrowser();

const SEEDS = (process.env.UMSRD_SEEDS ?? "1").split(" ").map(Number);
const ACTIONS_PER_SEED = 25;

const POND = {
  grid: { upper: [2, 1], cells: [16, 8] },
  equation: { type: "shallow_water" },
  initial: { h: "1 + 0.1*(x < 0.5)" },
  boundary: { left: "wall", right: "wall", bottom: "wall", top: "wall" },
  steps: 30,
};

/** The mark is that of an offline file, whose lab answers a parent. */
const LAB = `<body data-umsrd-offline>
  <umsrd-lab remember="pond" compare="um-srd-split" close-up="off" open="grid schemes inside plots edit file" plots="max">
    <script type="application/json">${JSON.stringify(POND)}</script>
  </umsrd-lab>${ELEMENT_SCRIPT}`;

/** What the reader has made, as the test keeps it: the versions of the problem, and loose text. */
class Made {
  past = [];
  now = { solids: 0, cfl: 0.5, columns: 16 };
  future = [];
  typed = {};
  isVaried = false;

  edit(changes) {
    this.past.push(this.now);
    [this.now, this.future] = [{ ...this.now, ...changes }, []];
  }

  go(from, to) {
    if (from.length === 0) return;
    to.push(this.now);
    this.now = from.pop();
  }

  get isChanged() {
    return (
      this.isVaried ||
      JSON.stringify([this.now, this.typed]) !== JSON.stringify([new Made().now, {}])
    );
  }
}

const ACTIONS = {
  async "draws a circle"(page, made, random) {
    await button(page, "Circle").click();
    await page.locator("umsrd-plot").first().scrollIntoViewIfNeeded();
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
    await soon(async () => {
      const { messages } = await seenIn(page);
      assert.ok(
        messages.find(({ text }) => /The initial h/.test(text))?.isInSight,
        "it is explained in sight",
      );
    });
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
    await page.getByText(/^notes\.csv/).waitFor();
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
  async "gives the panel its own grid or flux"(page, made, random) {
    made.isVaried = true;
    await page.getByLabel("Compare by").selectOption(random() < 0.5 ? "Cells" : "Flux");
    await button(page, "Remove panel 2").waitFor();
    await callLab(page, "step", 2);
    await button(page, "Remove panel 1").click();
    await button(page, "Remove panel 1").waitFor({ state: "detached" });
  },
  reloads: (page) => page.locator("umsrd-lab").page().reload(),
};

/** The field is hidden while every panel has its own cells. The file tells, unless it is half typed. */
function hiddenColumns(fields, made) {
  assert.ok(made.isVaried, "the field for the cells is missing");
  const isTyped = "The problem, as JSON" in made.typed;
  return isTyped ? made.now.columns : JSON.parse(fields["problem-text"]).grid.cells[0];
}

async function assertShows(page, made) {
  const seen = await seenIn(page);
  const { solids, fields } = seen;
  const columns = Number(fields["grid.cells"] ?? hiddenColumns(fields, made));
  const now = { solids, cfl: Number(fields["scheme.cfl"]), columns };
  const texts = {
    "Initial h": fields["initial.h"],
    "The problem, as JSON": fields["problem-text"],
  };
  assert.deepEqual(now, made.now);
  assert.deepEqual({ ...texts, ...made.typed }, texts);
  assertFormulasHold(seen);
  assertPicturesReadable(seen);
  assertMessagesInSight(seen);
  assertStartOverInSight(seen, made.isChanged);
}

async function assertKeepsRules(tabs, tab, made) {
  for (const page of [tabs[tab], tabs[1 - tab]]) await soon(() => assertShows(page, made));
  const charts = tabs[tab].locator("umsrd-chart, .pictures > umsrd-plot");
  const handles = await charts.elementHandles();
  assert.ok(handles.length >= 2, "there is a chart as well as the picture");
  // The picture comes last, since it changes the inspector, which moves the chart.
  for (const chart of handles.reverse()) await soon(() => assertGivesValues(charts.page(), chart));
  await assertFrameAnswers(tabs[1].owner().page());
  await soon(() => assertShows(tabs[1], made));
}

/** A lab is drawn in slices, and the other tab follows a moment later. */
async function soon(check) {
  for (let tries = 1; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries === 200 || !(error instanceof assert.AssertionError)) throw error;
      await setTimeout(25);
    }
  }
}

for (const seed of SEEDS) {
  test(`random use keeps every rule, with seed ${seed}`, async (t) => {
    const first = await openHost(t, LAB);
    const second = await first.context().newPage();
    await second.goto(pathToFileURL(writeFile("parent.html", framing(first.url()))).href);
    const tabs = [first, second.frameLocator("iframe")];
    const [random, made, story] = [randomFrom(seed), new Made(), []];
    const choose = (list) => list[Math.floor(random() * list.length)];
    while (story.length < ACTIONS_PER_SEED) {
      const [tab, [name, act]] = [choose([0, 1]), choose(Object.entries(ACTIONS))];
      story.push(`tab ${tab} ${name}`);
      try {
        await callLab(tabs[tab], "step", 0);
        await act(tabs[tab], made, random);
        await assertKeepsRules(tabs, tab, made);
      } catch (cause) {
        throw new Error(`${cause.message}\nAfter: ${story.join(", ")}`, { cause });
      }
    }
  });
}

const TUBE_ACTIONS = {
  compares: (page, random) =>
    page.getByLabel("Compare by").selectOption({ index: 1 + Math.floor(9 * random()) }),
  "adds a panel": (page) => page.getByText("Add a scheme").dispatchEvent("click"),
  overlays: (page) => page.getByLabel("One plot").click(),
  "toggles the x-t diagram": (page) => page.getByRole("checkbox", { name: "x–t diagram" }).click(),
  "toggles the difference": (page) => page.getByLabel(/^Difference/).click(),
  steps: (page, random) => callLab(page, "step", Math.floor(20 * random())),
  "goes back": (page) => button(page, "Back").click({ force: true }),
  "goes by a stage": (page) => button(page, "Next stage").click({ force: true }),
  "inspects the first panel": (page) =>
    page.getByLabel("Inspected scheme").selectOption({ index: 0 }),
  "edits a state": (page, random) => enter(page, "Right p", (0.1 + random()).toFixed(2)),
  scrubs: (page, random) => ACTIONS.scrubs(page, undefined, random),
  "changes the field": (page, random) => ACTIONS["changes the field"](page, undefined, random),
};

for (const seed of SEEDS) {
  test(`random use of unlike panels keeps them readable and true, with seed ${seed}`, async (t) => {
    const page = await openHost(
      t,
      `${ELEMENT_SCRIPT}<umsrd-lab preset="sod" settings="grid.cells=40" compare="cells=25 cfl=0.3:integrator=rk2"
        close-up="off" open="view schemes inside edit" view='{"spaceTime": true}'></umsrd-lab>`,
    );
    const [random, story, actions] = [randomFrom(seed), [], Object.entries(TUBE_ACTIONS)];
    while (story.length < ACTIONS_PER_SEED / 2) {
      const [name, act] = actions[Math.floor(random() * actions.length)];
      story.push(name);
      try {
        await act(page, random);
        await soon(async () => {
          const seen = await seenIn(page);
          assert.deepEqual(seen.messages, []);
          assertFormulasHold(seen);
          assertPicturesReadable(seen);
        });
      } catch (cause) {
        throw new Error(`${cause.message}\nAfter: ${story.join(", ")}`, { cause });
      }
    }
  });
}
