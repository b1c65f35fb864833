// Keeps the reader's place on a page, for when the browser's Back or a reload returns to it.

const PAUSE_MILLISECONDS = 400;

const answers = () => [...document.querySelectorAll("details")];

/** @type {string | undefined} The address of the page on show, once its place is restored. */
let settledAt;

function keepPlace() {
  if (settledAt !== location.href) return;
  history.replaceState({ top: scrollY, open: answers().map(({ open }) => open) }, "");
}

/** Call it once a page is rendered. */
export async function restorePlace() {
  const { href } = location;
  const { top = 0, open = [] } = history.state ?? {};
  settledAt = undefined;
  for (const [i, answer] of answers().entries()) answer.open = open[i] ?? answer.open;
  scrollTo(0, top);
  if (top > 0) {
    // The labs above that place take their true heights as they load.
    const labs = [...document.querySelectorAll("umsrd-lab")];
    await Promise.allSettled(labs.map((lab) => Reflect.get(lab, "ready")));
    if (location.href === href) scrollTo(0, top);
  }
  if (location.href === href) settledAt = href;
}

export function watchPlace() {
  history.scrollRestoration = "manual";
  // Browsers limit how often the history may be written.
  let timer = 0;
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(keepPlace, PAUSE_MILLISECONDS);
  });
  addEventListener(
    "click",
    ({ target }) => target instanceof HTMLElement && target.closest("a") && keepPlace(),
  );
  addEventListener("beforeunload", keepPlace);
}
