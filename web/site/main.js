// The site: navigation, and the page that the address names.
import { html, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { tokenRules } from "../views/common/theme.js";
import { foldContents, navigationView } from "./navigation.js";
import { sharedPage } from "./own-pages.js";
import { GROUPS, HOME } from "./pages.js";

/** @import { Page } from "./pages.js" */

/** @param {Page} page */
function pageView({ kind, number, title, content }) {
  return html`<h1 tabindex="-1">${number && html`<small>${kind} ${number}</small>`} ${title}</h1>${content}`;
}

function show() {
  const id = location.hash.slice(1) || HOME;
  const page =
    sharedPage(id) ?? GROUPS.flatMap(({ pages }) => pages).find((candidate) => candidate.id === id);
  const missing = html`<h1 tabindex="-1">No such page</h1><p>There is no “${id}”. Choose from the contents.</p>`;
  document.title = `${page?.title ?? "No such page"} · umsrd`;
  render(
    html`${navigationView(GROUPS, page)}<main>${page ? keyed(id, pageView(page)) : missing}</main>`,
    /** @type {HTMLElement} */ (document.querySelector(".site")),
  );
}

const tokens = new CSSStyleSheet();
tokens.replaceSync(tokenRules(":root"));
document.adoptedStyleSheets = [tokens];

show();
addEventListener("hashchange", () => {
  show();
  foldContents();
  // A screen reader announces the new page, and Tab goes on from its start.
  document.querySelector("h1")?.focus();
  scrollTo(0, 0);
});
