// Bundles the WebAssembly build in build/wasm, the API and the site into build/web.
import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import buildSite from "./site/build.mjs";
import { slim } from "./slim.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const solver = join(root, "build/wasm/web/solver");
const outDir = join(root, "build/web");

// Base 64 hides the bytes' patterns from a server's compression, so they are compressed first.
const packing = [
  "--stdout",
  "--threads=1",
  "--check=crc32",
  "--lzma2=preset=9e,dict=2MiB,pb=0,lc=4",
];
await writeFile(`${solver}.xz`, execFileSync("xz", [...packing, `${solver}.wasm`]));

const notices = `/*!\n${await readFile(join(root, "web/notices.txt"), "utf8")}*/`;

/** esbuild's build(), set up to resolve what web/api imports. */
function bundle(options) {
  return build({
    absWorkingDir: root,
    // Text that is handed back goes into another file, which carries the notices once.
    banner: options.write === false ? {} : { js: notices },
    bundle: true,
    charset: "ascii",
    legalComments: "none",
    logLevel: "warning",
    minify: true,
    // A tagged template keeps its raw characters, which a host page in another encoding garbles.
    supported: { "template-literal": false },
    target: ["es2022", "chrome117", "firefox121", "safari16.4"],
    ...options,
    plugins: [slim, ...(options.plugins ?? [])],
    alias: {
      "umsrd-build/glue": `${solver}.mjs`,
      "umsrd-build/wasm": `${solver}.xz`,
      ...options.alias,
    },
    define: {
      // The glue reads its own URL, which a classic script or an inline worker lacks.
      "import.meta.url": '"file:///"',
      // The decoder's AMD branch names a Node.js module, which a user's bundler would look for.
      define: "undefined",
      ...options.define,
    },
    loader: { ".xz": "base64", ...options.loader },
  });
}

await bundle({
  entryPoints: ["web/api/index.js"],
  format: "esm",
  outfile: join(outDir, "umsrd.mjs"),
});

// The page imports this as "#core", which package.json maps here for Node.js and esbuild alike.
const { load } = await import("../build/web/umsrd.mjs");
const core = await load();
await writeFile(
  join(root, "build/wasm/web/core.mjs"),
  `export const description = ${JSON.stringify(core.describe())};
export const presets = ${JSON.stringify(core.presets())};\n`,
);

// The npm package has no use for the site itself.
const elementOnly = process.argv.includes("--element-only");
await buildSite({ bundle, notices, outDir, elementOnly });
