// Makes the npm package's files in build/package, from build/web and the JSDoc types.
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { problemType } from "./problem-type.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = join(root, "build/package");

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(fileNames, {
  ...options,
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  noEmit: false,
  outDir,
  rootDir: join(root, "web"),
});
const checker = program.getTypeChecker();
const sourceOf = (path) => program.getSourceFile(join(root, "web", path));
const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(sourceOf(path)));

/** What the lab adds to HTMLElement, leaving out Lit's members so that users need no Lit. */
function labMembers() {
  const lab = exportsOf("lab/lab.js").find(({ name }) => name === "Lab");
  const type = checker.getDeclaredTypeOfSymbol(lab);
  let library = type;
  while (library.symbol.name !== "LitElement") [library] = checker.getBaseTypes(library);

  return type.getProperties().flatMap((member) => {
    const { name, flags, valueDeclaration } = member;
    const hidden =
      ts.getCombinedModifierFlags(valueDeclaration) &
      ts.ModifierFlags.NonPublicAccessibilityModifier;
    if (hidden || /^(#|__@)/.test(name) || library.getProperty(name)) return [];
    const readonly = (flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
    const comment = ts.displayPartsToString(member.getDocumentationComment(checker));
    const memberType = checker.getTypeOfSymbol(member);
    const text = checker.typeToString(memberType, undefined, ts.TypeFormatFlags.NoTruncation);
    return [comment && `/** ${comment} */`, `${readonly ? "readonly " : ""}${name}: ${text};`];
  });
}

const dataTypes = exportsOf("api/types.js").map(({ name }) => name);

const files = {
  "api/problem.d.ts": problemType,
  "umsrd.d.mts": `export * from "./api/index.js";
export type * from "./api/types.js";
export type { Problem } from "./api/problem.js";
export type { Simulation, Snapshot } from "./api/simulation.js";
export type { Solver } from "./api/solver.js";
export type { Study } from "./api/study.js";

// TypeScript has this name only in its DOM library.
declare global {
  namespace WebAssembly {
    interface Module {}
  }
}
`,
  // A server that renders a page imports this too, and has nothing to define the element in.
  "element.mjs": `if (globalThis.customElements && globalThis.document) {
${await readFile(join(root, "build/web/umsrd.js"), "utf8")}
}
export {};
`,
  "element.d.mts": `import type { ${dataTypes.join(", ")} } from "./api/types.js";
import type { Problem } from "./api/problem.js";

/** What a lab shows, under the keys that a share link has. */
type View = Record<string, unknown>;

export interface Lab extends HTMLElement {
  ${labMembers().filter(Boolean).join("\n  ")}
}

declare global {
  interface HTMLElementTagNameMap {
    "umsrd-lab": Lab;
  }
}
`,
};

await rm(outDir, { recursive: true, force: true });
await mkdir(join(outDir, "api"), { recursive: true });
await copyFile(join(root, "build/web/umsrd.mjs"), join(outDir, "umsrd.mjs"));
for (const [name, text] of Object.entries(files)) await writeFile(join(outDir, name), text);
for (const name of ["errors", "handle", "index", "simulation", "solver", "study", "types"]) {
  if (program.emit(sourceOf(`api/${name}.js`)).emitSkipped) {
    throw new Error(`TypeScript cannot declare the types of web/api/${name}.js.`);
  }
}
