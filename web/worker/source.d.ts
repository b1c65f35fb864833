declare module "umsrd-build/engine" {
  /** All of main.js and its imports, in one function. So its text can start a worker. */
  export default function engine(): typeof import("./main.js");
}
