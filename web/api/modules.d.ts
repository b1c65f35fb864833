// Products of the WebAssembly build, which web/build.mjs supplies under these names.

declare module "umsrd-build/glue" {
  export default function createCore(options: {
    locateFile(path: string): string;
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
  }): Promise<import("./handle.js").Bound>;
}

declare module "umsrd-build/wasm" {
  /** The module's bytes, packed by xz, in base 64. */
  const packed: string;
  export default packed;
}

declare module "#core" {
  export const description: import("./types.js").Description;
  export const presets: { name: string; title: string; description: string }[];
}
