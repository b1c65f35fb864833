// The lessons, in order. Their text is in lessons/.
import { html } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { SET_UP } from "../lab/lab.js";
import fluxes from "./lessons/fluxes.html";
import limiters from "./lessons/limiters.html";
import movingWalls from "./lessons/moving-walls.html";
import redistribution from "./lessons/redistribution.html";
import shocks from "./lessons/shocks.html";
import shutOff from "./lessons/shut-off.html";
import smallCell from "./lessons/small-cell.html";
import splitBlend from "./lessons/split-blend.html";
import steadyStates from "./lessons/steady-states.html";
import { turnView } from "./turn.js";

const LESSONS = [
  ["The small-cell problem", smallCell],
  ["Merging and redistribution", redistribution],
  ["Why SRD spoils steady states", steadyStates],
  ["The shut-off", shutOff],
  ["Where it breaks, and the split blend", splitBlend],
  ["Shocks around a body", shocks],
  ["Riemann problems and fluxes", fluxes],
  ["Limiters", limiters],
  ["Moving walls", movingWalls],
].map(([title, markup], index) => ({ id: `lesson-${index + 1}`, title, markup }));

const BEFORE = { id: "start", title: "The opening page" };
const AFTER = { id: "paper-1", title: "The paper’s experiments" };

/**
 * An exercise's button puts its figure back, whatever was done to it before, and then applies the
 * values that the question names, which are JSON in its `data-values`.
 * @param {{target: HTMLElement, currentTarget: HTMLElement}} click
 */
function startExercise({ target, currentTarget }) {
  const figure = currentTarget.querySelectorAll("figure")[Number(target.dataset.figure) - 1];
  const lab = /** @type {import("../lab/lab.js").Lab | undefined} */ (
    figure?.querySelector("umsrd-lab")
  );
  if (!lab) return;
  // The figure takes the question along, and the way back to its answer.
  const exercise = /** @type {HTMLElement} */ (target.closest("li"));
  const back = Object.assign(document.createElement("button"), {
    textContent: "Back to the answer",
  });
  const task = Object.assign(document.createElement("div"), { className: "task", tabIndex: -1 });
  task.append(/** @type {Node} */ (exercise.querySelector("p")).cloneNode(true), back);
  back.onclick = () => {
    task.remove();
    exercise.scrollIntoView({ block: "center" });
    exercise.querySelector("summary")?.focus();
  };
  currentTarget.querySelector(".task")?.remove();
  figure.prepend(task);
  figure.scrollIntoView({ block: "start" });
  task.focus({ preventScroll: true });
  // The lab shows any refusal.
  lab[SET_UP](JSON.parse(target.dataset.values ?? "{}")).catch(() => {});
}

/** @type {import("./pages.js").Page[]} */
export const LESSON_PAGES = LESSONS.map(({ id, title, markup }, index) => {
  const previous = LESSONS[index - 1] ?? BEFORE;
  const next = LESSONS[index + 1] ?? AFTER;
  let figures = 0;
  const remembered = markup.replaceAll(
    "<umsrd-lab",
    (tag) => `${tag} remember="${id}-${++figures}"`,
  );
  const content = html`<article class="lesson" @click=${startExercise}>
    ${unsafeHTML(remembered)}
    ${turnView("Lessons", previous, next)}
  </article>`;
  return { id, title, kind: "Lesson", number: index + 1, content };
});
