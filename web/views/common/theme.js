// Every color and typeface. Canvases read a palette; style sheets read the same values as
// custom properties, such as var(--ink).

export const FONTS = {
  serif: 'Charter, "Bitstream Charter", "Sitka Text", Cambria, Palatino, P052, Georgia, serif',
  sans: 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif',
};

// The stabilizers' hues are Okabe and Ito's, darkened or lightened to stand out from the paper.
const light = {
  paper: "#fffefb",
  surface: "#f5f3ed",
  ink: "#1d2025",
  muted: "#595e67",
  rule: "#cfccc3",
  grid: "#ebe9e2",
  accent: "#0b5c94",
  danger: "#b3261e",
  solid: "#c9c7c0",
  neighborhood: "#f0d24a",
  none: "#bf4d00",
  srd: "#0072b2",
  "um-srd": "#00845f",
  "um-srd-split": "#a8487f",
  flux: "#946c00",
};

/** @typedef {typeof light} Palette */

/** @type {Palette} */
const dark = {
  paper: "#16181c",
  surface: "#20232a",
  ink: "#e8e6e1",
  muted: "#a7abb3",
  rule: "#434852",
  grid: "#282c33",
  accent: "#82bdec",
  danger: "#ff9a8f",
  solid: "#4a4e57",
  neighborhood: "#d9bd45",
  none: "#f58b45",
  srd: "#56b4e9",
  "um-srd": "#35c79a",
  "um-srd-split": "#e29ac4",
  flux: "#e6c34a",
};

export const PALETTES = { light, dark };

/** @param {Palette} palette */
export const themeOf = (palette) => (palette === dark ? "dark" : "light");

/** The hues that panels take in turn, where their stabilizers do not tell them apart. */
const PANEL_HUES = ["srd", "none", "um-srd", "um-srd-split", "flux", "ink"];

/**
 * A stabilizer with no color of its own is drawn in ink.
 * @param {Palette} palette
 * @param {string} role A stabilizer, or a panel's place, as in "panel-0".
 */
export function colorOf(palette, role) {
  const [, place] = role.match(/^panel-(\d+)$/) ?? [];
  const hue = place ? PANEL_HUES[Number(place) % PANEL_HUES.length] : role;
  return palette[/** @type {keyof Palette} */ (hue)] ?? palette.ink;
}

/** @param {keyof typeof PALETTES} scheme */
function declarations(scheme) {
  const tokens = Object.entries({ ...PALETTES[scheme], ...FONTS });
  return `color-scheme: ${scheme};${tokens.map(([name, value]) => `--${name}: ${value};`).join("")}`;
}

/**
 * Rules that give `selector` the tokens of the reader's preferred scheme.
 * @param {string} selector
 */
export function tokenRules(selector) {
  return `${selector} {${declarations("light")}}
    @media (prefers-color-scheme: dark) {${selector} {${declarations("dark")}}}`;
}

/** The same for an element, whose `theme` attribute overrides the preference. */
export const HOST_TOKEN_RULES = `${tokenRules(":host")}
  :host([theme="light"]) {${declarations("light")}}
  :host([theme="dark"]) {${declarations("dark")}}`;
