// Remakes the gallery's pictures, or those of the presets named, with the element in Chromium.
import { writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { chromiumPath } from "../tests/browser/support.js";
import { GALLERY } from "./site/gallery.js";

/** In device pixels, two to a CSS pixel. */
const SIZE = [780, 520];
const QUALITY = 0.8;

/** Runs in the page, and gives a data URL. */
async function picture([{ preset, cells, time, settings, crop, view }, [width, height], quality]) {
  const lab = Object.assign(document.createElement("umsrd-lab"), {
    preset,
    settings: [`grid.cells=[${cells}]`, time && `end_time=${time}`, settings].join(";"),
    view: { closeUp: false, difference: false, ...view },
    compare: "um-srd-split",
    layout: "picture",
    controls: "",
    sections: "",
  });
  // Nothing is drawn meanwhile.
  lab.hidden = true;
  document.body.replaceChildren(lab);
  await lab.step(Infinity);
  if ((await lab.summary()).status === "diverged") throw new Error(`${preset} diverged.`);

  const plot = lab.shadowRoot.querySelector("umsrd-plot");
  const [x, y, across] = crop;
  const [low, high] = plot.picture.region.x;
  lab.style.width = `${2 + ((width / devicePixelRatio) * (high - low)) / across}px`;
  lab.hidden = false;
  plot.requestUpdate();
  await plot.updateComplete;

  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const left = width / 2 - devicePixelRatio * plot.viewport.x(x);
  const top = height / 2 - devicePixelRatio * plot.viewport.y(y);
  const drawn = plot.shadowRoot.querySelector("canvas");
  const context = canvas.getContext("2d");
  context.fillStyle = plot.palette.paper;
  context.fillRect(0, 0, width, height);
  context.drawImage(drawn, Math.round(left), Math.round(top));
  return canvas.toDataURL("image/webp", quality);
}

const all = GALLERY.flatMap(({ entries }) => entries);
const named = process.argv.slice(2).map((name) => {
  const entry = all.find(({ preset }) => preset === name);
  if (!entry) throw new Error(`The gallery has no "${name}".`);
  return entry;
});

const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const viewport = { width: 1600, height: 1600 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 2, colorScheme: "dark" });
  const script = new URL("../build/web/umsrd.js", import.meta.url);
  await page.addScriptTag({ path: fileURLToPath(script) });
  for (const entry of named.length > 0 ? named : all) {
    const url = await page.evaluate(picture, [entry, SIZE, QUALITY]);
    const data = Buffer.from(url.split(",")[1], "base64");
    await writeFile(new URL(`site/thumbnails/${entry.preset}.webp`, import.meta.url), data);
    console.log(`${entry.preset}: ${data.length} bytes`);
  }
} finally {
  await browser.close();
}
