// No label lies on a line or on another label. Pictures are drawn on a context that only records.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ring, walls } from "../../web/views/layers/field-layers.js";
import {
  cellPointer,
  cellValues,
  referenceCurve,
  valueLabels,
} from "../../web/views/layers/line-layers.js";
import { drawAxes } from "../../web/views/plot/axes.js";
import { tag } from "../../web/views/plot/drawing.js";
import { drawLabels } from "../../web/views/plot/labels.js";
import { Viewport } from "../../web/views/plot/viewport.js";

const UNIT = { x: [-1, 1], y: [-1, 1] };
const widthOf = (text) => 6.5 * text.length;
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The boxes of the texts, of the segments of lines, and of the patches that hide those. */
function record(region, [width, height], layers) {
  const [texts, lines, patches] = [[], [], []];
  let from;
  let isTurned = false;
  const pen = {
    measureText: (text) => ({ width: widthOf(text) }),
    beginPath: () => (from = undefined),
    moveTo: (...point) => (from = point),
    lineTo(x, y) {
      const [[left, right], [top, bottom]] = [x, y].map((at, axis) =>
        [at, from?.[axis] ?? at].sort((a, b) => a - b),
      );
      lines.push({ left: left - 1, right: right + 1, top: top - 1, bottom: bottom + 1 });
      from = [x, y];
    },
    arc: (x, y, r) => lines.push({ left: x - r, right: x + r, top: y - r, bottom: y + r }),
    fillRect: (left, top, across, down) =>
      patches.push({ left, top, right: left + across, bottom: top + down }),
    rotate: () => (isTurned = true),
    fillText(text, x, y, most = Infinity) {
      const length = Math.min(widthOf(text), most);
      const left = x - length * { center: 0.5, right: 1 }[pen.textAlign];
      const top = y - (pen.textBaseline === "middle" ? 5 : 9);
      if (!isTurned) texts.push({ text, left, right: left + length, top, bottom: top + 10 });
    },
  };
  const context = new Proxy(pen, { get: (_, name) => pen[name] ?? (() => {}) });
  const viewport = new Viewport(region, { left: 50, top: 0, width, height });
  const canvas = { context, viewport, palette: {} };
  for (const layer of [...layers, drawLabels]) {
    context.beginPath();
    layer(canvas);
  }
  for (const [k, text] of texts.entries()) {
    assert.ok(Number.isFinite(text.left + text.top), `${text.text} has no place`);
    for (const other of texts.slice(0, k))
      assert.ok(!meet(text, other), `${text.text} is on ${other.text}, in ${width} by ${height}`);
  }
  return { texts, lines, patches };
}

const EDGES = Float64Array.of(-1, -0.65, -0.3, -0.01, 0.01, 0.3, 0.65, 1);
/** The labels come first, and must keep off what is drawn after them. */
const closeUp = (values, size) =>
  record(UNIT, size, [
    valueLabels(EDGES, values, [2, 3]),
    cellValues(EDGES, values, ""),
    referenceCurve(
      EDGES,
      values.map((value) => value + 0.05),
    ),
    cellPointer(EDGES, 3, ""),
  ]);

test("a close-up's labels keep off the curves, and to their own sides of the small cell", () => {
  for (const size of [400, 140]) {
    for (const slope of [-0.13, -0.07, -0.02, 0, 0.02, 0.07, 0.13]) {
      const values = EDGES.subarray(1).map((_, i) => slope * i);
      const { texts, lines } = closeUp(values, [size, size]);
      assert.equal(texts.length, 2);
      for (const text of texts) assert.ok(!lines.some((line) => meet(text, line)), `${slope}`);
      assert.ok(texts[0].right < 50 + size / 2 && texts[1].left > 50 + size / 2);
    }
  }
});

test("a curve that has blown up is cut short of its labels, across the whole close-up", () => {
  const values = EDGES.subarray(1).map((_, i) => (-9) ** (i + 9));
  const { texts, patches } = closeUp(values, [110, 110]);
  assert.equal(texts.length, 2);
  for (const { top, bottom } of texts) {
    assert.ok(top < 10 || bottom > 100);
    assert.ok(
      patches.some((one) => one.right - one.left === 110 && one.top < top && one.bottom > bottom),
    );
  }
});

test("tags keep off a wall, a ring and each other, and within the axes", () => {
  const geometry = { x: [0.9], y: [0.6], walls: [-1, 0.8, 1, 0.8] };
  const { texts, lines } = record(
    UNIT,
    [200, 200],
    [
      ring(geometry, 0, "Failed here"),
      (canvas) => tag(canvas, "Fluxes", Infinity, 0),
      (canvas) => tag(canvas, "Cell 12", Infinity, 0),
      walls(geometry),
    ],
  );
  assert.equal(texts.length, 3);
  for (const text of texts) {
    assert.ok(!lines.some((line) => meet(text, line)), text.text);
    assert.ok(text.left > 50 && text.right < 250 && text.top > 0 && text.bottom < 200, text.text);
  }
});

test("the labels of axes keep apart, whatever the range and the size", () => {
  const ranges = [
    [0, 1],
    [0, 24],
    [-1.3e-7, 1.3e-7],
    [2 - 1e-9, 2 + 1e-9],
    [431000, 437500],
  ];
  for (const range of ranges) {
    for (let width = 60; width < 700; width += 13) {
      const axes = (canvas) => drawAxes(canvas, { x: "x", y: "y" });
      const { texts } = record({ x: range, y: range }, [width, width / 3], [axes]);
      assert.ok(texts.length >= 2 && texts.some(({ text }) => text === "x"));
    }
  }
});
