// The SVG reader against Chromium's own painting of generated drawings.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { useBrowser } from "./support.js";

const browser = useBrowser();
const FIRST_SEED = Number(process.env.UMSRD_FIRST_SEED ?? 1);
const DRAWINGS = 300;

// Each property's values, valid or not, in the ways that people and editors spell them.
const PAINTS = `none|None|NONE|transparent|Transparent|#0000|#FFFFFF00|#fff8|#12345680|#123|#000000
  |red|White|rgba(255,255,255,0)|RGBA(0, 0, 0, 0.0)|rgba(0,0,0,0%)|rgba(0,0,0,.5)|rgb(0,0,0)
  |rgb(0,0,0,0)|rgb(0 0 0 / 0)|rgb(0 0 0/50%)|rgb(0 0 0 / none)|rgba(0,0,0,-1)|rgb(0 0 0 0)
  |hsla(0,0%,0%,0)|hsl(120deg 50% 50% / 0%)|hsl(0,0%,0%)|hwb(0 0% 0% / 0)|oklch(0.5 0.1 9 / 0)
  |color(srgb 0 0 0 / 0)|color(srgb 1 0 0)|currentColor|inherit|initial|unset|nonee|#00000|
  |url(#solid)|url(#clear)|url('#heir')|url(#empty)|url(#lost)|url(#lost) red|url(#lost) none
  |var(--ink)|var(--air)|var(--lost, none)|var(--lost, blue)`.split(/\s*\|/);
const OPACITIES = "0|0.0|0%|-1|0e0|.6|60%|1|2|none|inherit|initial".split("|");
const STYLES = {
  fill: PAINTS,
  "fill-opacity": OPACITIES,
  opacity: OPACITIES,
  color: ["transparent", "#0000", "blue", "currentColor", "none"],
  "fill-rule": ["evenodd", "EvenOdd", "nonzero", "odd", "inherit"],
  display: ["none", "NONE", "inline", "block"],
  visibility: ["hidden", "Collapse", "visible", "shown", "inherit"],
  "clip-path": ["url(#window)", "url(#window)", "none"],
};
const DEFINITIONS = `<linearGradient id="solid"><stop/><stop offset="1" stop-color="red"/></linearGradient>
  <linearGradient id="clear"><stop stop-opacity="0"/><stop offset="1" style="stop-color:#0000"/></linearGradient>
  <radialGradient id="heir" href="#clear"/><linearGradient id="empty"/>`;

/** Writes random drawings. The same seed gives the same one. */
class Artist {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) || 1;
  }

  /** A whole number from low to high, by Marsaglia's xorshift. */
  between(low, high) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return low + ((this.state >>> 8) % (high - low + 1));
  }

  pick = (choices) => choices[this.between(0, choices.length - 1)];
  oneIn = (count, text) => (this.between(1, count) === 1 ? text() : "");
  some = (low, high, text) => Array.from({ length: this.between(low, high) }, text).join("");
  place = () => this.between(-15, 75);
  length = () => `${this.between(8, 40)}${this.pick(["", "", "px", "%", "pt"])}`;
  points = (count) => this.some(count, count, () => `${this.place()},${this.place()} `);

  setting() {
    const name = this.pick(["fill", "fill", "fill", ...Object.keys(STYLES)]);
    return [name, this.pick(STYLES[name])];
  }

  declarations = () =>
    this.some(1, 2, () => {
      const [name, value] = this.setting();
      const weight = this.pick(["", "", "", "!important", " ! IMPORTANT"]);
      return `${this.pick([name, name.toUpperCase()])}:${this.pick(["", " ", "/*;*/"])}${value}${weight};`;
    });

  transform = () =>
    this.pick([
      `translate(${this.between(-30, 30)} ${this.between(-30, 30)})`,
      `rotate(${this.between(0, 359)} 30 30)`,
      "scale(1.5 .7)",
      "skewX(20)",
      "matrix(-1,0,0,1,60,0)",
    ]);

  attributes() {
    const [name, value] = this.setting();
    return [
      this.oneIn(2, () => `${name}="${value}${this.oneIn(10, () => " !important")}"`),
      this.oneIn(3, () => `style="${this.declarations()}"`),
      this.oneIn(3, () => `class="${this.pick(["a", "b", "b a"])}"`),
      this.oneIn(8, () => 'id="own"'),
      this.oneIn(4, () => `transform="${this.transform()}"`),
    ].join(" ");
  }

  shape(attributes = this.attributes()) {
    const [x, y, a, b] = [this.place(), this.place(), this.length(), this.length()];
    return `<${this.pick([
      `rect x="${x}" y="${y}" width="${a}" height="${b}" ${this.oneIn(3, () => 'rx="10%"')}`,
      `circle cx="${x}" cy="${y}" r="${this.between(5, 20)}${this.pick(["", "%"])}"`,
      `ellipse cx="${x}" cy="${y}" rx="${a}" ry="9"`,
      `${this.pick(["polygon", "polyline"])} points="${this.points(5)}"`,
      `path d="M${x} ${y}h30v30h-30zm8 8h14v14h-14z"`,
      `path d="M${this.points(1)}C${this.points(3)}Q${this.points(2)}a15 9 30 1 0 9 9"`,
    ])} ${attributes}/>`;
  }

  part = (depth) => {
    const kind = depth > 1 ? 9 : this.between(0, 9);
    const parts = () => this.some(1, 3, () => this.part(depth + 1));
    if (kind < 2) return `<g ${this.attributes()}>${parts()}</g>`;
    if (kind === 2)
      return `<switch><g requiredExtensions="x:y">${parts()}</g>${this.shape()}</switch>`;
    if (kind > 3) return this.shape();
    const link = this.pick(["#tile", "#symbol"]);
    const size = this.oneIn(3, () => 'width="35" height="50%"');
    return `<use href="${link}" x="${this.between(-9, 20)}" ${size} ${this.attributes()}/>`;
  };

  /** The root's attributes, the bottom left of the page, and a shape that covers the page. */
  page() {
    const [width, height] = this.pick([
      [120, 120],
      [120, 120],
      [152, 88],
      [88, 152],
    ]);
    const [left, top] = [this.pick([0, 0, -10, 5]), this.pick([0, 0, 8])];
    const fit = this.pick(["xMidYMid", "xMinYMax", "xMaxYMin", "xMidYMin slice", "xMaxYMid slice"]);
    const box = `viewBox="${left} ${top} 60 60" preserveAspectRatio="${fit}"`;
    const hasBox = this.between(0, 4) > 0;
    const [x, y, w, h] = hasBox ? [left, top, 60, 60] : [0, 0, width, height];
    const background = this.pick([
      `<rect x="${x}" y="${y}" width="100%" height="100%" rx="${this.pick([0, 5])}"`,
      `<path d="M${x} ${y}h${w}v${h}h-${w}z"`,
      `<circle cx="30" cy="30" r="300"`,
    ]);
    return {
      attributes: `width="${width}" height="${height}" ${hasBox ? box : ""}`,
      origin: [x, y + h],
      background: `${background} style="fill:white!important;clip-path:none!important"/>`,
    };
  }

  drawing() {
    const { attributes, origin, background } = this.page();
    const selector = () => this.pick([".a", ".b", ".a, .b", "#own", "rect", "path", "a:hover"]);
    const rules = this.some(0, 3, () => `${selector()} {${this.declarations()}}`).replace(
      /clip-path/gi,
      "unknown", // A clip path must not be clipped by itself.
    );
    const unclipped = () => this.shape().replace(/clip-path/gi, "unknown");
    const overflow = this.pick(["", 'overflow="visible"']);
    const head = `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}
      ${this.oneIn(4, () => `fill="${this.pick(PAINTS)}"`)} ${this.oneIn(3, () => 'clip-rule="evenodd"')}>
      <style>:root {--ink: red; --air: transparent} ${rules}</style>
      <defs>${DEFINITIONS}<g id="tile">${this.shape()}</g></defs>
      <symbol id="symbol" ${overflow}>${this.some(1, 2, () => this.shape())}</symbol>
      <clipPath id="window">${this.some(1, 3, unclipped)}<g>${this.shape("")}</g></clipPath>`;
    const body = `${this.some(2, 5, () => `\n${this.part(0)}`)}</svg>`;
    // The reader gets the background, and must find what Chromium paints without it.
    return { file: head + this.oneIn(3, () => background) + body, figure: head + body, origin };
  }
}

/**
 * In the page: lays a grid over the window and one cell beyond it. Gives that grid in the outline's
 * coordinates, and for each cell the least and the greatest share of it that Chromium has painted.
 */
async function painting({ drawing, origin }) {
  const [ZOOM, CELL] = [2, 8];
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
  await image.decode();
  const cells = [image.width, image.height].map((side) => (side * ZOOM) / CELL + 2);
  const [width, height] = cells.map((count) => count * CELL);
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  context.drawImage(image, CELL, CELL, width - 2 * CELL, height - 2 * CELL);
  const { data } = context.getImageData(0, 0, width, height);
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  const least = Array(cells[0] * cells[1]).fill(0);
  const most = [...least];
  for (let k = 0; k < width * height; ++k) {
    if (data[4 * k + 3] === 0) continue;
    const row = cells[1] - 1 - Math.floor(k / width / CELL);
    const cell = row * cells[0] + Math.floor((k % width) / CELL);
    // A pixel on an edge is painted in part.
    most[cell] += 1 / CELL ** 2;
    if (around.every((step) => data[4 * (k + step) + 3] === data[4 * k + 3]))
      least[cell] += 1 / CELL ** 2;
  }

  const root = new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;
  const placed = document.body.appendChild(root.cloneNode());
  const fromWindow = DOMMatrix.fromMatrix(placed.getCTM()).inverse();
  placed.remove();
  const corner = (column, row) => {
    const { x, y } = fromWindow.transformPoint({
      x: (column * CELL) / ZOOM,
      y: (row * CELL) / ZOOM,
    });
    return [x - origin[0], origin[1] - y];
  };
  const grid = { cells, lower: corner(-1, cells[1] - 1), upper: corner(cells[0] - 1, -1) };
  return JSON.stringify({ grid, least, most }); // Far quicker to hand over than lists are.
}

/** The share of each cell that the command finds inside the outline. */
function sharesInside(folder, drawing, grid) {
  const problem = {
    grid,
    solids: [{ outline: "drawing.svg", invert: true }],
    equation: { type: "advection", velocity: [0, 0] },
    initial: { u: 0 },
    end_time: 0,
  };
  writeFileSync(join(folder, "drawing.svg"), drawing);
  const { status, stderr, error } = spawnSync(
    process.env.UMSRD,
    ["run", "-", "--threads", "1", "--out", "cells.csv"],
    { cwd: folder, input: JSON.stringify(problem), encoding: "utf8" },
  );
  assert.ifError(error);
  const { cells, lower, upper } = grid;
  const shares = Array(cells[0] * cells[1]).fill(0);
  if (status !== 0) {
    assert.match(stderr, /no visible shape/, `${stderr}${drawing}`);
    return shares;
  }
  const [dx, dy] = [0, 1].map((axis) => (upper[axis] - lower[axis]) / cells[axis]);
  for (const line of readFileSync(join(folder, "cells.csv"), "utf8").trim().split("\n").slice(1)) {
    const [x, y, volume] = line.split(",").map(Number);
    const cell = Math.floor((y - lower[1]) / dy) * cells[0] + Math.floor((x - lower[0]) / dx);
    shares[cell] += volume / (dx * dy);
  }
  return shares;
}

test("the solid of a drawing is what Chromium paints, less the background", async (t) => {
  const page = await browser.openHost(t, "<body>");
  const folder = mkdtempSync(join(tmpdir(), "umsrd-svg-"));
  t.after(() => rmSync(folder, { recursive: true }));
  // Chromium paints nothing of a sliver that is much thinner than a pixel.
  const slack = 1 / 16;
  const paint = async (drawing, origin) =>
    JSON.parse(await page.evaluate(painting, { drawing, origin }));
  const isBlank = (shares) => shares.every((share) => share === 0);
  const faults = [];
  let figures = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + DRAWINGS; ++seed) {
    const { file, figure, origin } = new Artist(seed).drawing();
    let painted = await paint(figure, origin);
    // A background with nothing on it is the solid itself.
    if (isBlank(painted.most)) painted = await paint(file, origin);
    else ++figures;
    const { grid, least, most } = painted;
    const wrong = sharesInside(folder, file, grid).filter(
      (share, k) => share < least[k] - slack || share > most[k] + slack,
    );
    if (wrong.length > 0) faults.push(`Seed ${seed} has ${wrong.length} wrong cells:\n${file}`);
  }
  assert.equal(faults.length, 0, `${faults.length} differ. ${faults.slice(0, 3).join("\n\n")}`);
  assert.ok(figures > DRAWINGS / 2, `only ${figures} drawings show anything`);
});
