// Reads what a lab is to run from its attributes and children.
import { partsOf } from "../worker/scheme-text.js";
import { fingerprintOf } from "./model/draft-storage.js";
import { PRESET_VIEWS } from "./model/preset-views.js";
import { checkedKeys } from "./model/shared-view.js";

/** An element is connected before the parser has reached its children. */
export async function documentParsed() {
  if (document.readyState !== "loading") return;
  await new Promise((resolve) => {
    document.addEventListener("readystatechange", resolve, { once: true });
  });
}

/**
 * @param {string | undefined} text
 * @param {RegExp} separator
 */
function items(text, separator) {
  return (text ?? "")
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** @param {import("./lab.js").Lab} lab */
function sourceOf(lab) {
  const child = lab.querySelector('script[type="application/json"]');
  return lab.problem ?? child?.textContent ?? lab.preset;
}

/** @param {string | undefined} list */
const names = (list) => items(list, /[\s,]/);

/**
 * Whether an attribute that lists names holds this one. An absent attribute holds them all.
 * @param {string | null | undefined} list
 * @param {string} name
 */
export const selects = (list, name) => typeof list !== "string" || names(list).includes(name);

/**
 * The keys of the view that attributes set.
 * @param {import("./lab.js").Lab} lab
 * @returns {Partial<import("../views/state/view.js").View>}
 */
export function chosenView({ open, plots, closeUp }) {
  return {
    ...(typeof open === "string" && { sections: names(open) }),
    ...(plots !== undefined && { plots: plots ? names(plots) : undefined }),
    ...(closeUp && { closeUp: closeUp !== "off" }),
  };
}

/** @param {import("./lab.js").Lab["view"]} view */
function givenView(view) {
  let given = view;
  try {
    if (typeof view === "string") given = JSON.parse(view);
  } catch {
    throw new Error("The view attribute is not JSON.");
  }
  return checkedKeys(given, "The view");
}

/** @param {import("./lab.js").Lab} lab */
export const openingView = (lab) => ({
  ...PRESET_VIEWS.get(sourceOf(lab))?.view,
  ...givenView(lab.view),
  ...chosenView(lab),
  ...(lab.speed && { speed: undefined }),
});

/**
 * @param {import("./lab.js").Lab} lab
 * @returns {import("../worker/protocol.js").Setup}
 */
export function readSetup(lab) {
  const source = sourceOf(lab);
  if (!source) throw new Error("Give a preset attribute, or a problem in a child script.");
  const schemes = partsOf(lab.compare ?? "", /[\s,]/).filter(Boolean);
  return {
    source,
    settings: items(lab.settings, /;/),
    schemes: schemes.length > 0 ? schemes : PRESET_VIEWS.get(source)?.schemes,
  };
}

/** What an author has asked of a lab, whatever its white space. @param {import("./lab.js").Lab} lab */
const requestOf = (lab) =>
  JSON.stringify([sourceOf(lab), lab.settings, lab.compare]).replace(/\s|\\[nrt]/g, "");

/**
 * Labs with no name of their own go by the page's address, and then by their problem and order.
 * @param {import("./lab.js").Lab} lab
 * @returns {import("./model/draft.js").Place | undefined}
 */
export function draftPlace(lab) {
  if (typeof lab.remember !== "string") return undefined;
  const root = /** @type {ParentNode} */ (lab.getRootNode());
  const labs = /** @type {(typeof lab)[]} */ ([...root.querySelectorAll("umsrd-lab")]).filter(
    ({ remember }) => remember === lab.remember,
  );
  const requests = labs.map(requestOf);
  const others = requests.map((request, i) => {
    const repeats = requests.slice(0, lab.remember ? 0 : i).filter((one) => one === request);
    return fingerprintOf(request + repeats.length);
  });
  const place = labs.indexOf(lab);
  if (place < 0) return undefined;
  return {
    name: lab.remember || location.href,
    fingerprint: others[place],
    others,
    isFirst: place === 0,
  };
}
