// An esbuild plugin that loads HTML as text, with $inline$ and $$displayed$$ TeX turned to MathML.
import { readFile } from "node:fs/promises";
import temml from "temml";

const mathml = (tex) => temml.renderToString(tex, { throwOnError: true });

/** On a narrow screen a line wraps between formulas, at \qquad, or within one, at \allowbreak. */
function displayed(tex) {
  const parts = (formula) =>
    formula.split("\\allowbreak").map((part) => mathml(`\\displaystyle ${part}`));
  const formulas = tex.split("\\qquad").map((formula) => `<span>${parts(formula).join("")}</span>`);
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
