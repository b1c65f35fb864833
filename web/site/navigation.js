// The contents: beside the page on a wide screen, and otherwise behind a button.
import { html } from "lit";
import { live } from "lit/directives/live.js";

/** @import { Page } from "./pages.js" */

/** @param {Element | null} button @param {boolean} open */
const unfold = (button, open) => button?.setAttribute("aria-expanded", String(open));

const contentsButton = () => document.querySelector(".contents > button");

export const foldContents = () => unfold(contentsButton(), false);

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
    pages.length === 1
      ? html`<ul class="lone">${link({ ...pages[0], title })}</ul>`
      : html`<details .open=${live(pages.some(isCurrent))}>
          <summary>${title}</summary>
          <ul>${pages.map(link)}</ul>
        </details>`;
  return html`<nav class="contents" aria-label="Contents">
    <button aria-expanded="false" @click=${toggleContents}>Contents</button>
    <div class="links">${groups.map(group)}</div>
  </nav>`;
}
