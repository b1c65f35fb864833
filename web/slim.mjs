// An esbuild plugin that leaves out what its minifier cannot: the layout of styles in templates,
// and the color schemes that the page does not use.
import { readFile } from "node:fs/promises";

/** A template ends at the first backtick outside its substitutions, which here hold no braces. */
const STYLES = /\bcss`((?:[^`$]|\$\{[^{}]*\})*)`/g;

const compact = (styles) =>
  styles.replace(
    /\$\{[^{}]*\}|"[^"]*"|\s*(?:\/\*.*?\*\/\s*)+|\s*([{};,])\s*|(:)\s+|\s+/gs,
    (text, mark, colon) => (/^[$"]/.test(text) ? text : (mark ?? colon ?? " ")),
  );

export const slim = {
  name: "slim",
  setup(build) {
    build.onLoad({ filter: /[\\/]web[\\/](lab|views)[\\/].*\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        STYLES,
        (_, styles) => `css\`${compact(styles)}\``,
      ),
    }));
    // Each scheme is a call at the top level, which a bundler must keep unless it is wrapped as pure.
    build.onLoad({ filter: /d3-scale-chromatic\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        /^((?:var|const) [\w$]+ = )([^;]*);$/gm,
        "$1/* @__PURE__ */ (() => ($2))();",
      ),
    }));
  },
};
