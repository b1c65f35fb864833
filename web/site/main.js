// The site: navigation, and the page that the address names.
import { html, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { tokenRules } from "../views/theme.js";
import { Remote } from "../worker/client.js";
import { contents, HOME } from "./pages.js";

/** @typedef {import("./pages.js").Page} Page */
/** @typedef {import("./pages.js").Group} Group */

/** @param {Page} page */
const numbered = ({ number, title }) => (number ? `${number}. ${title}` : title);

/**
 * A list for wide screens, and a menu for narrow ones.
 * @param {Group[]} groups
 * @param {Page | undefined} current
 */
function navigationView(groups, current) {
  const link = (/** @type {Page} */ page) =>
    html`<li><a href="#${page.id}" aria-current=${page.id === current?.id ? "page" : "false"}>
      ${page.number && html`<span>${page.number}</span>`} ${page.title}
    </a></li>`;
  const option = (/** @type {Page} */ page) =>
    html`<option value=${page.id} .selected=${page.id === current?.id}>${numbered(page)}</option>`;
  const go = (/** @type {{target: HTMLSelectElement}} */ { target }) => {
    location.hash = target.value;
  };
  return html`<nav aria-label="Contents">
    <div class="links">
      ${groups.map(({ title, pages }) => html`<p>${title}</p><ul>${pages.map(link)}</ul>`)}
    </div>
    <select aria-label="Go to" @change=${go}>
      ${groups.map(({ title, pages }) => html`<optgroup label=${title}>${pages.map(option)}</optgroup>`)}
    </select>
  </nav>`;
}

/** @param {Page} page */
function pageView({ number, title, content }) {
  return html`<h1>${number && html`<small>Experiment ${number}</small>`} ${title}</h1>${content}`;
}

/** @param {Group[]} groups */
function show(groups) {
  const id = location.hash.slice(1) || HOME;
  const page = groups.flatMap(({ pages }) => pages).find((candidate) => candidate.id === id);
  const missing = html`<h1>No such page</h1><p>There is no “${id}”. Choose from the contents.</p>`;
  document.title = `${page?.title ?? "No such page"} · umsrd`;
  render(
    html`${navigationView(groups, page)}<main>${page ? keyed(id, pageView(page)) : missing}</main>`,
    /** @type {HTMLElement} */ (document.querySelector(".site")),
  );
}

async function start() {
  const tokens = new CSSStyleSheet();
  tokens.replaceSync(tokenRules(":root"));
  document.adoptedStyleSheets = [tokens];

  // If the core cannot start, the experiments' pages still show, and their labs say why.
  const presets = await new Remote("catalog").call("presets").catch(() => []);
  const groups = contents(presets);
  show(groups);
  addEventListener("hashchange", () => {
    show(groups);
    scrollTo(0, 0);
  });
}

start();
