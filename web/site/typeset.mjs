// An esbuild plugin that loads HTML as text, with $inline$ and $$displayed$$ TeX turned to MathML.
import { readFile } from "node:fs/promises";
import temml from "temml";

const mathml = (tex) => temml.renderToString(tex, { throwOnError: true });

/** Formulas that \qquad separates are set apart, so that they can wrap on a narrow screen. */
function displayed(tex) {
  const formulas = tex.split("\\qquad").map((formula) => mathml(`\\displaystyle ${formula}`));
  return `<div class="formulas">${formulas.join("")}</div>`;
}

/** Punctuation stays on the line of the formula that it follows. */
const inline = (tex, punctuation) => `<span class="formula">${mathml(tex)}${punctuation}</span>`;

export const typeset = {
  name: "typeset",
  setup(build) {
    build.onLoad({ filter: /\.html$/ }, async ({ path }) => ({
      loader: "text",
      contents: (await readFile(path, "utf8"))
        .replace(/\$\$([^$]+)\$\$/g, (_, tex) => displayed(tex))
        .replace(/\$([^$]+)\$([.,:;?]?)/g, (_, tex, punctuation) => inline(tex, punctuation)),
    }));
  },
};
