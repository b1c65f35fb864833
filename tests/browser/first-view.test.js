// A lab opens with few controls in view, and the others are one click away.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, ELEMENT_SCRIPT, enter, unfold, useBrowser } from "./support.js";

const { openHost } = useBrowser();

const GROUPS = ["View and speed", "Grid and time step", "Compare schemes"];

/** Runs in the page. What a new lab shows beside its pictures: a slider counts with its field. */
async function opening(attributes) {
  document.body.innerHTML = `<umsrd-lab ${attributes}></umsrd-lab>`;
  const lab = document.body.firstChild;
  await lab.ready;
  const all = (selector) => [...lab.shadowRoot.querySelectorAll(selector)];
  return {
    controls: all(".side :is(input, select, button):not(.field > [type=range])")
      .filter((one) => one.checkVisibility())
      .map((one) => one.id || one.ariaLabel || one.parentElement.textContent.trim()),
    folded: all(".section:not([open]) > summary").map((one) => one.textContent),
    share: all(".stage")[0].offsetWidth / lab.offsetWidth,
  };
}

test("a lab opens with one or two controls, unless its author names others", async (t) => {
  const page = await openHost(t, `${ELEMENT_SCRIPT}<body>`);
  const look = (attributes) => page.evaluate(opening, attributes);
  const alpha = "grid.small_cells[0].fraction";
  for (const [preset, expected] of Object.entries({
    cylinder: ["field"],
    wedge: ["parameters.mach", "parameters.angle"],
    harbor: ["parameters.height", "field"],
    sod: [alpha, "field"],
    river: ["parameters.discharge", "field"],
    "transonic-airfoil": ["parameters.mach", "parameters.angle"],
    annulus: ["grid.cells"],
    "paper-4": ["scheme.p", "scheme.tau"],
    "paper-5": [alpha],
  })) {
    const { controls, folded, share } = await look(`preset="${preset}" settings="grid.cells=24"`);
    assert.deepEqual(controls, expected, preset);
    assert.equal(folded.length, 10, preset);
    assert.ok(share > 0.8, `the pictures of ${preset} have ${share} of the width`);
  }

  const named = await look('preset="paper-5" controls="cfl tau view schemes" sections=""');
  assert.deepEqual(named.folded, []);
  for (const control of ["scheme.cfl", "scheme.tau", "field", "scale", "Compare by"]) {
    assert.ok(named.controls.includes(control), control);
  }
  assert.deepEqual((await look('preset="paper-5" layout="figure"')).folded, []);

  assert.deepEqual((await look('preset="paper-5" sections=""')).folded, GROUPS);
  for (const [i, name] of ["Scale", "τ threshold", "Compare by"].entries()) {
    await page.getByText(GROUPS[i]).press("Enter");
    await page.getByLabel(name).waitFor();
  }
});

test("a refusal stays in view when its field is folded away", async (t) => {
  const page = await openHost(t, `${ELEMENT_SCRIPT}<umsrd-lab preset="paper-5"></umsrd-lab>`);
  await unfold(page, "grid");
  await enter(page, "N cells", 0);
  const refusal = page.getByText("The number of cells must");
  await refusal.waitFor();
  await page.getByText("Grid and time step").click();
  await page.getByLabel("N cells").waitFor({ state: "detached" });
  await button(page, "Close the message").waitFor();
  await refusal.waitFor();
});
