// Bundles the WebAssembly build in build/wasm, the API and the site into build/web.
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const solver = join(root, "build/wasm/web/solver");
const outDir = join(root, "build/web");

// Base 64 hides the bytes' patterns from a server's compression, so they are compressed first.
await writeFile(`${solver}.gz`, gzipSync(await readFile(`${solver}.wasm`), { level: 9 }));

/** esbuild's build(), set up to resolve what web/api imports. */
function bundle(options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    charset: "ascii",
    logLevel: "warning",
    minify: true,
    // A tagged template keeps its raw characters, which a host page in another encoding garbles.
    supported: { "template-literal": false },
    target: "es2022",
    ...options,
    alias: {
      "umsrd-build/glue": `${solver}.mjs`,
      "umsrd-build/wasm": `${solver}.gz`,
      ...options.alias,
    },
    // The glue reads its own URL, which a classic script or an inline worker lacks.
    define: { "import.meta.url": '"file:///"', ...options.define },
    loader: { ".gz": "base64", ...options.loader },
  });
}

await bundle({
  entryPoints: ["web/api/index.js"],
  format: "esm",
  outfile: join(outDir, "umsrd.mjs"),
});

if (existsSync(join(root, "web/site/build.mjs"))) {
  const { default: buildSite } = await import("./site/build.mjs");
  await buildSite({ bundle, outDir });
}
