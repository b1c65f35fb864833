// What a lab shows, as markup for another page. It is all ASCII, so that any encoding can hold it.

import { DEFAULT_VIEW } from "../../views/state/view.js";
import { inLowerCase } from "../../worker/scheme-text.js";
import { fileName, formatJson } from "../controls/files.js";
import { PRESET_VIEWS } from "../model/preset-views.js";
import { spelledOut } from "../model/shared-view.js";
import { encodeLink } from "./share-link.js";

/** @import { LabContext } from "../model/context.js" */

/** Those that are no part of the problem or the view. */
const COPIED_ATTRIBUTES = ["controls", "sections", "speed", "theme", "autoplay"];

const FITTING_SCRIPT = `<script>
addEventListener("message", ({ source, data }) => {
  if (data?.umsrd !== 1 || data.event !== "resize") return;
  for (const frame of document.querySelectorAll("iframe"))
    if (frame.contentWindow === source) frame.height = data.detail.height;
});
</script>`;

const loadedFrom = /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src;

/** The site's address, or undefined on a host's page. */
export function siteAddress() {
  const onSite = document.documentElement.hasAttribute("data-umsrd-site");
  return onSite ? location.href.split("#")[0] : undefined;
}

/** Where another page finds umsrd.js. */
export function scriptAddress() {
  if (typeof umsrdScript !== "function") return "umsrd.js";
  return siteAddress() ? new URL("umsrd.js", siteAddress()).href : loadedFrom || "umsrd.js";
}

/** @type {(text: string, unsafe?: RegExp) => string} */
const escaped = (text, unsafe = /[&<>"]|[^ -~]/gu) =>
  text.replace(unsafe, (character) => `&#${character.codePointAt(0)};`);

/** JSON is full of double quotes, and reads better between single ones. @param {string} value */
const quoted = (value) =>
  value.includes('"') ? `'${escaped(value, /[&<>']|[^ -~]/gu)}'` : `"${escaped(value)}"`;

/** No entity is read inside a script, so JSON's own escapes serve. @param {object} value */
const scriptJson = (value) =>
  formatJson(value).replace(
    /<|[^\n -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** @param {LabContext} lab */
const titleOf = ({ model }) => escaped(model.file.title || "umsrd");

/** @param {LabContext} lab */
function copiedAttributes({ element, state }) {
  const present = COPIED_ATTRIBUTES.filter(
    (name) => element.hasAttribute(name) && !(name === "speed" && state.view.speed),
  );
  return {
    ...Object.fromEntries(present.map((name) => [name, element.getAttribute(name) ?? ""])),
    ...(state.view.embedsFigure && { layout: "figure" }),
  };
}

/**
 * @param {LabContext} lab
 * @returns {import("./share-link.js").Shared}
 */
export function sharedOf({ model, state: { scene, view, outdatesTheory } }, isFigure = false) {
  const sections = view.sections.filter((id) => id !== "share" && !isFigure);
  return {
    problem: model.file,
    schemes: scene.schemes.map(inLowerCase),
    view: { ...view, sections, ...(outdatesTheory && { theory: undefined }) },
  };
}

/**
 * A preset goes by its name, and the view by the keys in which it differs from how that opens.
 * @param {LabContext} lab
 * @param {Record<string, string>} more Further attributes.
 * @param {string} fallback Markup that shows until the element is defined.
 */
function labMarkup(lab, more = {}, fallback = "") {
  const { problem, schemes, view } = sharedOf(lab, lab.state.view.embedsFigure);
  const { source, settings = [] } = lab.model.setup ?? {};
  const preset = typeof source === "string" && /^[\w-]+$/.test(source) ? source : undefined;
  const field = lab.state.scene.fieldNames[0];
  const opening = spelledOut({ ...DEFAULT_VIEW, field, ...PRESET_VIEWS.get(preset)?.view });
  const changes = Object.entries(spelledOut(view)).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(opening[key]),
  );
  const attributes = Object.entries({
    ...(preset && { preset }),
    ...(preset && settings.length > 0 && { settings: settings.join("; ") }),
    compare: schemes.join(" "),
    ...(changes.length > 0 && { view: JSON.stringify(Object.fromEntries(changes)) }),
    ...copiedAttributes(lab),
    ...more,
  }).map(([name, value]) => `${name}=${quoted(String(value))}`);
  const child = preset
    ? ""
    : `\n<script type="application/json">\n${scriptJson(problem)}\n</script>\n`;
  return `<umsrd-lab ${attributes.join(" ")}>${child}${fallback}</umsrd-lab>`;
}

/** @param {LabContext} lab */
export const elementSnippet = (lab) =>
  `<script src="${escaped(scriptAddress())}"></script>\n${labMarkup(lab)}`;

/**
 * It shows the site or, from a host's page, the offline file.
 * @param {LabContext} lab
 * @param {number} height For a host that strips the script.
 */
export async function iframeSnippet(lab, height) {
  const site = siteAddress();
  const attributes = `${new URLSearchParams(copiedAttributes(lab))}`;
  // Before "name=", HTML takes "&" as it is, so the address can be used alone too.
  const address = site
    ? [
        `${escaped(site)}#embed`,
        await encodeLink(sharedOf(lab, lab.state.view.embedsFigure)),
        attributes,
      ]
        .filter(Boolean)
        .join("&")
    : encodeURIComponent(fileName(lab.model.file, ".html"));
  const iframe = (/** @type {string} */ size) =>
    `<iframe title="${titleOf(lab)}" width="100%" ${size} allow="fullscreen" src="${address}"></iframe>`;
  if (lab.state.view.embedsFigure)
    return iframe('style="border: 0; aspect-ratio: 16/9; min-height: 21em"');
  return `${FITTING_SCRIPT}\n${iframe(`height="${height}" style="border: 0"`)}`;
}

/** Only a classic script can write itself out. */
export const canGoOffline = () => typeof umsrdScript === "function";

/**
 * @param {LabContext} lab
 * @param {string} picture A data URL.
 */
const stillMarkup = (lab, picture) => `
<p>This is a still picture, because scripts are turned off here. To run the figure, download this
file and open it in a browser.</p>
<img alt="${titleOf(lab)}" style="max-width: 100%" src="${picture}">
`;

/**
 * @param {LabContext} lab
 * @param {string} picture A data URL, for a host that runs no scripts.
 */
export const offlinePage = (lab, picture) => `<!doctype html>
<html lang="en" data-umsrd-offline>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${escaped(lab.element.theme || "light dark")}">
<link rel="icon" href="data:,">
<title>${titleOf(lab)}</title>
<style>main { max-width: 75em; margin: auto } h1 { font: 1.4em Georgia, serif }</style>
<main>
${lab.state.view.embedsFigure ? "" : `<h1>${titleOf(lab)}</h1>`}
${labMarkup(lab, { remember: "" }, stillMarkup(lab, picture))}
</main>
<script>(${umsrdScript})();</script>
</html>
`;
