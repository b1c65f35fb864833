// Sod's presets were released with formulas where they now have `riemann`. The core drops the exact
// solution when a setting changes the data of a Riemann problem, so such settings get the formulas back.

const PARAMETERS = {
  p_star: "0.30313017805064707",
  c: "sqrt(1.4)",
  u_star: "5*c*(1 - p_star^(1/7))",
  rho_shocked: "0.125*(6*p_star + 0.1)/(p_star + 0.6)",
  shock: "u_star/(1 - 0.125/rho_shocked)",
  tail: "1.2*u_star - c",
};

const OF_FORMULAS = new RegExp(
  `^\\s*(initial|exact|parameters\\.(${Object.keys(PARAMETERS).join("|")}))\\b`,
  "i",
);

/**
 * @param {string} d The distance past the jump.
 * @param {Record<string, string>} shares By component, the factor of the speed along the tube.
 */
function exactOf(d, shares) {
  /** @type {(...states: (string | number)[]) => string} From left to right. */
  const piecewise = (left, fan, behind, ahead, right) =>
    `if(${d} < -c*t, ${left}, if(${d} < tail*t, ${fan}, if(${d} < u_star*t, ${behind}, if(${d} < shock*t, ${ahead}, ${right}))))`;
  const sound = `(5/6 - ${d}/(6*c*t))`;
  const speed = piecewise(0, `(c + ${d}/t)/1.2`, "u_star", "u_star", 0);
  return {
    rho: piecewise(1, `${sound}^5`, "p_star^(1/1.4)", "rho_shocked", 0.125),
    ...Object.fromEntries(Object.entries(shares).map(([name, share]) => [name, share + speed])),
    p: piecewise(1, `${sound}^7`, "p_star", "p_star", 0.1),
  };
}

/** @type {Map<unknown, object>} */
const EXACT = new Map([
  ["sod", exactOf("(x - 0.5)", { u: "" })],
  ["sod-tilted", exactOf("(x*cos(pi/6) + y/2)", { u: "cos(pi/6)*", v: "0.5*" })],
]);

/**
 * A setup's settings, as the core is to get them.
 * @param {Pick<import("./protocol.js").Setup, "source" | "settings">} setup
 */
export function settingsFor({ source, settings }) {
  const exact = EXACT.get(source);
  const has = (/** @type {RegExp} */ key) => settings.some((setting) => key.test(setting));
  if (!exact || !has(OF_FORMULAS) || has(/^\s*riemann\b/i)) return settings;
  return [
    `parameters=${JSON.stringify(PARAMETERS)}`,
    `exact=${JSON.stringify(exact)}`,
    ...settings,
  ];
}
