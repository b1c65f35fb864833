// The names of what a lab shows.
import { formatNumber } from "./format.js";

/** @type {Record<string, string>} A field with no title goes by its name. */
const TITLES = {
  rho: "Density ρ",
  u: "Velocity u",
  v: "Velocity v",
  p: "Pressure p",
  h: "Depth h",
  surface: "Surface",
  speed: "Speed",
  mach: "Mach number",
  froude: "Froude number",
  entropy: "Entropy",
  vorticity: "Vorticity",
  schlieren: "Schlieren",
};

/** @type {Record<string, string>} */
const SYMBOLS = { rho: "ρ", mach: "Mach", froude: "Froude" };

/** @param {string} name A key or a choice in a problem file, such as "every-step". */
export const titleOf = (name) => name[0].toUpperCase() + name.slice(1).replace(/[-_]/g, " ");

/** @param {string} field One of a system's. */
export const fieldTitle = (field) => TITLES[field] ?? field;

/** @param {string} reason For a divergence. It may begin with a field's key. */
export const inWords = (reason) =>
  reason.replace(/^\w+/, (key) => (key in TITLES ? `the ${TITLES[key].toLowerCase()}` : key));

/** @param {string} field */
export const fieldSymbol = (field) => SYMBOLS[field] ?? field;

/** @param {import("../../worker/protocol.js").PlottedField} plotted */
export function plottedLabel({ field, quantity, levels }) {
  const symbol = fieldSymbol(field);
  if (quantity !== "value") return `${quantity} in ${symbol}`;
  return levels?.[field] ? `${symbol} − ${formatNumber(levels[field])}` : symbol;
}

/**
 * The name of a load on all of a problem's solids.
 * @param {"lift" | "drag" | "moment"} load
 * @param {import("../../api/types.js").ProblemJson} problem
 */
export const loadTitle = (load, { solids, reference }) =>
  titleOf(`${solids.length > 1 ? "total " : ""}${load}${reference ? " coefficient" : ""}`);
