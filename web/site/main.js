// The site: navigation, and the page that the address names.
import { html, render } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { tokenRules } from "../views/common/theme.js";
import { restorePlace, watchPlace } from "./history.js";
import { foldContents, navigationView } from "./navigation.js";
import { isLink, sharedPage } from "./own-pages.js";
import { GROUPS, HOME } from "./pages.js";

/** @import { Page } from "./pages.js" */

const CAVEAT = "This was written before the problem was changed. ";

/** @type {{edited: boolean, title: string, description: string, onlyInputs?: true} | undefined} Of the page's lab. */
let edit;
/** @type {Page | undefined} */
let page;

/**
 * A page about one problem follows the reader's edits, so that it says nothing untrue of them.
 * @param {Page} page
 */
function pageView({ kind, number, title, subject, content }) {
  const isEdited = subject && edit?.edited && !edit.onlyInputs;
  const isAnother = isEdited && edit?.title !== subject.title;
  const isRewritten = isAnother || (isEdited && edit?.description !== (subject.description ?? ""));
  const isStale = subject?.text && !subject.invitesEdits && (isEdited || subject.wasEdited);
  const label = number && !isAnother ? html`<small>${kind} ${number}</small>` : undefined;
  return html`<h1 tabindex="-1">${label} ${isAnother ? edit?.title || "Your problem" : title}</h1>
    ${subject && html`<p class="intro ${isStale && !isRewritten ? "stale" : ""}">${isStale && !isRewritten ? html`<b>${CAVEAT}</b>` : ""}${isRewritten ? edit?.description : subject.text}</p>`}${guard([content], () => content)}`;
}

const idOf = () => location.hash.slice(1) || HOME;

function draw() {
  const missing = html`<h1 tabindex="-1">No such page</h1><p>There is no “${idOf()}”. Choose from the contents.</p>`;
  document.title = `${page?.title ?? "No such page"} · umsrd`;
  render(
    html`${navigationView(GROUPS, page)}<main @edit=${followEdit}>${page ? keyed(page.id, pageView(page)) : missing}</main>`,
    /** @type {HTMLElement} */ (document.querySelector(".site")),
  );
}

/** A lab's events do not bubble. */
const followEdit = {
  capture: true,
  handleEvent(/** @type {CustomEvent} */ { detail }) {
    edit = detail;
    draw();
  },
};

async function show() {
  const id = idOf();
  const found = isLink(id)
    ? await sharedPage(id)
    : GROUPS.flatMap(({ pages }) => pages).find((one) => one.id === id);
  if (id !== idOf()) return;
  [page, edit] = [found, undefined];
  draw();
  restorePlace();
}

const tokens = new CSSStyleSheet();
tokens.replaceSync(tokenRules(":root"));
document.adoptedStyleSheets = [tokens];

watchPlace();
show();
addEventListener("hashchange", async () => {
  await show();
  foldContents();
  // A screen reader announces the new page, and Tab goes on from its start.
  document.querySelector("h1")?.focus({ preventScroll: true });
});
