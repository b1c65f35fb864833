// The contents, behind a button so that the figures have the whole width.
import { html } from "lit";

/** @import { Page } from "./pages.js" */

/** @param {Element | null} button @param {boolean} open */
const unfold = (button, open) => button?.setAttribute("aria-expanded", String(open));

const contentsButton = () =>
  /** @type {HTMLElement | null} */ (document.querySelector(".contents > button"));

export const foldContents = () => unfold(contentsButton(), false);

/** @param {KeyboardEvent} event */
function foldOnEscape({ key }) {
  if (key !== "Escape") return;
  foldContents();
  contentsButton()?.focus();
}

function toggleContents() {
  const button = contentsButton();
  unfold(button, button?.getAttribute("aria-expanded") === "false");
}

/**
 * @param {import("./pages.js").Group[]} groups
 * @param {Page | undefined} current
 */
export function navigationView(groups, current) {
  const isCurrent = (/** @type {Page} */ page) => page.id === current?.id;
  const link = (/** @type {Page} */ page) =>
    html`<li><a href="#${page.id}" aria-current=${isCurrent(page) ? "page" : "false"} @click=${foldContents}>
      ${page.number && html`<span>${page.number}</span>`} ${page.title}
    </a></li>`;
  const group = (/** @type {import("./pages.js").Group} */ { title, pages }) =>
    html`<li><b>${title}</b><ul>${pages.map(link)}</ul></li>`;
  return html`<nav class="contents" aria-label="Contents" @keydown=${foldOnEscape}>
    <button aria-expanded="false" @click=${toggleContents}>Contents</button>
    <ul class="links">${groups.map(group)}</ul>
  </nav>`;
}
