// The lessons, in order. Their text is in lessons/.
import { html } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import redistribution from "./lessons/redistribution.html";
import shocks from "./lessons/shocks.html";
import shutOff from "./lessons/shut-off.html";
import smallCell from "./lessons/small-cell.html";
import splitBlend from "./lessons/split-blend.html";
import steadyStates from "./lessons/steady-states.html";

const LESSONS = [
  ["The small-cell problem", smallCell],
  ["Merging and redistribution", redistribution],
  ["Why SRD spoils steady states", steadyStates],
  ["The shut-off", shutOff],
  ["Where it breaks, and the split blend", splitBlend],
  ["Shocks around a body", shocks],
].map(([title, markup], index) => ({ id: `lesson-${index + 1}`, title, markup }));

const BEFORE = { id: "start", title: "The opening page" };
const AFTER = { id: "paper-1", title: "The paper’s experiments" };

/** @type {import("./pages.js").Page[]} */
export const LESSON_PAGES = LESSONS.map(({ id, title, markup }, index) => {
  const previous = LESSONS[index - 1] ?? BEFORE;
  const next = LESSONS[index + 1] ?? AFTER;
  let figures = 0;
  const remembered = markup.replaceAll(
    "<umsrd-lab",
    (tag) => `${tag} remember="${id}-${++figures}"`,
  );
  const content = html`<article class="lesson">
    ${unsafeHTML(remembered)}
    <nav class="turn" aria-label="Lessons">
      <a rel="prev" href="#${previous.id}"><small>Previous</small> ${previous.title}</a>
      <a rel="next" href="#${next.id}"><small>Next</small> ${next.title}</a>
    </nav>
  </article>`;
  return { id, title, kind: "Lesson", number: index + 1, content };
});
