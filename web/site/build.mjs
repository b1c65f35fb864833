// Builds umsrd.js, which defines the element, and index.html, the whole site in one file.
import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { typeset } from "./typeset.mjs";

/** The thumbnails take some seconds, so they are kept until the code that makes them changes. */
async function thumbnails({ bundle, core, cacheDir }) {
  const entryPoints = ["web/site/thumbnails.mjs", "web/api/index.js"];
  const { outputFiles } = await bundle({
    entryPoints,
    format: "esm",
    outdir: cacheDir,
    write: false,
  });
  const hash = createHash("sha256").update(outputFiles.map(({ text }) => text).join(""));
  const stamp = `/*${hash.digest("hex")}*/`;
  const path = join(cacheDir, "thumbnails.css");
  const kept = await readFile(path, "utf8").catch(() => "");
  if (kept.startsWith(stamp)) return kept;
  // It imports the core's description, which the build has only just written.
  const { thumbnailStyles } = await import("./thumbnails.mjs");
  const styles = stamp + thumbnailStyles(core);
  await writeFile(path, styles);
  return styles;
}

export default async function buildSite({ bundle, core, notices, cacheDir, outDir, elementOnly }) {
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
  const style =
    (await textOf("web/site/site.css")) + (await thumbnails({ bundle, core, cacheDir }));
  const page = (await readFile(new URL("index.html", import.meta.url), "utf8"))
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
  await writeFile(join(outDir, "index.html"), page);
}
