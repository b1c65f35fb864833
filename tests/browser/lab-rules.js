// What must be true of a lab, whatever its reader has done.
import assert from "node:assert/strict";

const LEAST_PICTURE_PIXELS = 80;

import { check } from "../javascript/calculator.js";

/** Runs in the page, where one visit is much quicker than a question about each part. */
async function look(lab) {
  const { forces } = await lab.summary();
  const all = (selector) => [...lab.shadowRoot.querySelectorAll(selector)];
  const isInSight = (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const hits = (across, down) =>
      element.contains(lab.shadowRoot.elementFromPoint(left + across * width, top + down * height));
    return [0.1, 0.5, 0.9].every((across) => hits(across, 0.1) && hits(across, 0.9));
  };
  /** From typeset math back to the notation of web/lab/inspector/math.js. */
  const printed = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data.replaceAll("\u00a0", " ");
    const inner = [...node.childNodes].map(printed).join("");
    if (node.className === "spoken") return "|";
    if (node.className === "fraction") return `[[${inner}]]`;
    return { SUP: `^{${inner}}`, SUB: `_{${inner}}` }[node.nodeName] ?? inner;
  };
  const messages = all(".message > p, .failure").filter(({ textContent }) => textContent.trim());
  const seen = {
    solids: forces.length,
    fields: Object.fromEntries(all("input[id], textarea").map(({ id, value }) => [id, value])),
    lines: all(".algorithm .numbers").map(printed),
    hasEnded: /No steps are left/.test(all(".inside-bar")[0].textContent),
    sides: all(".pictures > umsrd-plot").flatMap(({ viewport }) => [
      viewport?.box.width,
      viewport?.box.height,
    ]),
    messages: messages.map((one) => ({
      text: one.textContent,
      hasField: !one.closest(".message"),
      isInSight: isInSight(one),
    })),
  };
  // Last, since it scrolls: to the foot of the screen, where the button would meet any message.
  const startOver = all("button").filter(({ textContent }) => textContent === "Start over");
  for (const one of startOver) one.scrollIntoView({ block: "end" });
  return { ...seen, startOver: startOver.map(isInSight) };
}

/** What the lab shows, with its inspector open. */
export const seenIn = (page) => page.locator("umsrd-lab").evaluate(look);

/** For a state of about 1, at whose size the core's sums round. */
export function assertFormulasHold({ lines, hasEnded }) {
  const formulas = lines.filter((line) => check(line, 1e-14, "the inspector"));
  assert.ok(hasEnded || formulas.length >= 2, `too few formulas in “${lines.join("; ")}”`);
}

export function assertPicturesReadable({ sides }) {
  assert.ok(sides.length > 0 && Math.min(...sides) > LEAST_PICTURE_PIXELS, `pictures of ${sides}`);
}

/** A message that has no field follows the reader's scrolling. */
export function assertMessagesInSight({ messages }) {
  assert.deepEqual(
    messages.filter(({ hasField, isInSight }) => !hasField && !isInSight),
    [],
  );
}

export function assertStartOverInSight({ startOver }, isChanged) {
  assert.deepEqual(startOver, isChanged ? [true] : [], `Start over is in sight: [${startOver}]`);
}

/** @param chart A handle to a chart or a picture. */
export async function assertGivesValues({ mouse, keyboard }, chart) {
  const { middle, name, title, isEmpty } = await chart.evaluate((one) => {
    one.scrollIntoView({ block: "center" });
    const { x, y, width, height } = one.getBoundingClientRect();
    return {
      // No solid is drawn this near a picture's foot.
      middle: [x + width / 2, y + (one.viewport?.y(0.05) ?? height / 2)],
      name: one.ariaLabel,
      title: one.panel?.title ?? "Picture",
      isEmpty: one.panel?.series.every(({ y }) => y.every((value) => value === null)),
    };
  });
  assert.ok(name.includes(title), `“${title}” is announced as “${name}”`);
  const expected = isEmpty ? /^No values yet$/ : /[:=] −?\d/;
  await mouse.move(...middle);
  const [pointed, left] = await chart.evaluate((one) => {
    const reading = () => one.shadowRoot.querySelector(".probe").textContent;
    const before = reading();
    // As if the reader had gone away, and come back with Tab.
    one.dispatchEvent(new PointerEvent("pointerleave"));
    for (const act of ["focus", "blur", "focus"]) one[act]({ preventScroll: true });
    return [before, reading()];
  });
  assert.match(pointed, expected, `${name} The pointer reads “${pointed}”`);
  assert.equal(left, "");
  await keyboard.press("ArrowLeft");
  const keyed = await chart.evaluate((one) => one.shadowRoot.querySelector(".probe").textContent);
  assert.match(keyed, expected, `${name} A key reads “${keyed}”`);
}

/** A page that is filled by a frame, and keeps the frame's replies. */
export const framing = (address) => `<!doctype html>
  <script>
    asked = 0;
    replies = [];
    addEventListener("message", ({ data }) => data.id && replies.push(data));
  </script>
  <iframe src="${address}" style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;

/** Sends good requests straight after bad ones, from a page made by framing(). */
export async function assertFrameAnswers(page) {
  const requests = [
    ["set", { settings: "scheme.cfl=-1" }],
    ["summary"],
    ["step", -1],
    ["nothing"],
    ["step", 0],
  ];
  const { asked, replies } = await page.evaluate(async (requests) => {
    for (const [method, ...args] of requests) {
      window.frames[0].postMessage({ umsrd: 1, id: ++window.asked, method, args }, "*");
    }
    const deadline = Date.now() + 60_000;
    while (window.replies.length < window.asked && Date.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    const replies = window.replies.map(({ id, error }) => ({ id, isRefused: Boolean(error) }));
    return { asked: window.asked, replies: replies.sort((a, b) => a.id - b.id) };
  }, requests);
  assert.deepEqual(
    replies.map(({ id }) => id),
    Array.from({ length: asked }, (_, i) => i + 1),
    "each request has one reply",
  );
  assert.deepEqual(
    replies.slice(-requests.length).map(({ isRefused }) => isRefused),
    [true, false, true, true, false],
  );
}
