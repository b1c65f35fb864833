// Builds umsrd.js, which defines the element, and index.html, the whole site in one file.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { GALLERY } from "./gallery.js";
import { typeset } from "./typeset.mjs";

/** A rule for each of the pictures that web/thumbnails.mjs has made. */
async function thumbnailStyles() {
  const rules = GALLERY.flatMap(({ entries }) => entries).map(async ({ preset }) => {
    const data = await readFile(new URL(`thumbnails/${preset}.webp`, import.meta.url), "base64");
    return `.gallery [href="#${preset}"]::before{background-image:url(data:image/webp;base64,${data})}`;
  });
  return (await Promise.all(rules)).join("");
}

export default async function buildSite({ bundle, notices, outDir, elementOnly }) {
  const textOf = async (entry, more = {}) => {
    const options = {
      entryPoints: [entry],
      format: "iife",
      write: false,
      plugins: [typeset],
      ...more,
    };
    return (await bundle(options)).outputFiles[0].text;
  };
  // The main thread and the workers share one copy of the engine.
  const engine = await textOf("web/worker/main.js", { globalName: "main" });
  const enginePath = fileURLToPath(new URL("../../build/wasm/web/engine.mjs", import.meta.url));
  await writeFile(enginePath, `export default function () {\n${engine}\nreturn main;\n}\n`);
  const worker = { alias: { "umsrd-build/engine": enginePath } };
  const scriptOf = async (entry) => {
    // esbuild escapes "</script"; an opening comment would mislead the HTML parser too.
    const code = (await textOf(entry, worker)).replaceAll("<!--", "\\x3c!--");
    // As a named function, the script can write itself into an offline file without a fetch.
    return `(function umsrdScript(){${notices}\n${code}})();\n`;
  };
  await writeFile(join(outDir, "umsrd.js"), await scriptOf("web/lab/embed-script.js"));
  if (elementOnly) return;

  const script = await scriptOf("web/site/embed-entry.js");
  const style = (await textOf("web/site/site.css")) + (await thumbnailStyles());
  const page = (await readFile(new URL("index.html", import.meta.url), "utf8"))
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
  await writeFile(join(outDir, "index.html"), page);
}
