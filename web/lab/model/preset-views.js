// How each preset opens: the schemes compared, the view that makes its point, and any controls
// that must be in view in place of those that controls/leading.js would choose.

/** @typedef {{schemes?: string[], leading?: string[], view?: Partial<import("../../views/state/view.js").View>}} PresetView */

const SPLIT = ["um-srd-split"];
const SRD_AND_SPLIT = ["srd", "um-srd-split"];

/**
 * One large panel.
 * @param {PresetView["view"]} [view]
 */
const alone = (view) => ({ schemes: SPLIT, view: { closeUp: false, ...view } });

/** @param {PresetView["view"]} [view] */
const againstSrd = (view) => ({ schemes: SRD_AND_SPLIT, view });

/**
 * The angle of the weak oblique shock, from the closed form of the theta-beta-Mach relation for
 * gamma = 1.4 (Rudd and Lewis, 1998). It is NaN once the shock detaches.
 */
function obliqueShockAngle() {
  const [slope, a, b] = ["tan(angle*pi/180)", "(1 + 0.2*mach^2)", "(mach^2 - 1)"];
  const lambda = `sqrt(${b}^2 - 3*${a}*(1 + 1.2*mach^2)*${slope}^2)`;
  const chi = `(${b}^3 - 9*${a}*(${a} + 0.6*mach^4)*${slope}^2)/${lambda}^3`;
  return `atan((${b} + 2*${lambda}*cos((4*pi + acos(${chi}))/3))/(3*${a}*${slope}))`;
}

/** @param {string} x Where the Rankine-Hugoniot conditions put a plane shock. */
const incidentShock = (x) => [{ label: "Incident shock, in theory", x, y: "0", angle: "pi/2" }];

/** @type {Map<unknown, PresetView>} */
export const PRESET_VIEWS = new Map(
  Object.entries({
    "paper-1": { leading: ["cells"] },
    "paper-4": { leading: ["p", "tau"] },
    "steady-flow": againstSrd({ quantity: "change" }),
    lake: againstSrd({ field: "surface", quantity: "change", closeUp: false }),
    "lake-ripple": againstSrd({
      field: "surface",
      levels: { surface: 1 },
      closeUp: false,
      parameters: ["height"],
    }),
    "layered-gas": againstSrd({ quantity: "change", backdrop: true, focus: [0.35, 0.665] }),
    sliver: { schemes: ["none", "um-srd", "um-srd-split"] },
    circle: alone({ diagram: "cut-cells", handles: true, parameters: ["cx", "cy", "radius"] }),
    annulus: alone(),
    ramp: alone({ closeUp: true, parameters: ["slope"] }),
    "thin-plate": againstSrd(),
    burgers: againstSrd(),
    sod: againstSrd(),
    "sod-tilted": alone(),
    cylinder: alone({ field: "schlieren", theory: incidentShock("0.2 + 2*t") }),
    "double-mach": alone({ field: "schlieren", theory: incidentShock("1/6 + 10*t") }),
    "supersonic-vortex": alone({ quantity: "error" }),
    wedge: alone({
      field: "p",
      parameters: ["mach", "angle"],
      showStreamlines: true,
      showTheory: true,
      theory: [
        {
          label: "Oblique-shock theory",
          x: "0.2",
          y: "0",
          angle: obliqueShockAngle(),
          otherwise: "the shock has detached, since the wedge is too steep",
        },
      ],
    }),
    airfoil: alone({ field: "schlieren", parameters: ["mach", "angle"] }),
    nozzle: alone({ field: "mach", showContours: true }),
    "transonic-airfoil": alone({
      field: "mach",
      showContours: true,
      parameters: ["mach", "angle"],
      plots: ["wall", "lift", "drag"],
    }),
    "nozzle-shock": alone({
      field: "mach",
      parameters: ["back_pressure"],
      plots: ["wall"],
    }),
    river: againstSrd({
      field: "speed",
      closeUp: false,
      difference: true,
      parameters: ["discharge"],
      plots: ["residual", "drag"],
    }),
    harbor: alone({ field: "surface", levels: { surface: 0 }, parameters: ["height"] }),
    piston: alone({
      field: "p",
      closeUp: true,
      focus: [1, 0.13],
      line: [
        [0.03, 0.2],
        [0.97, 0.2],
      ],
      parameters: ["speed"],
    }),
    "sound-barrier": alone({ field: "schlieren", parameters: ["acceleration"] }),
    "lifted-cylinder": alone({ field: "schlieren", parameters: ["density"] }),
    "pitching-airfoil": alone({
      field: "mach",
      showContours: true,
      parameters: ["amplitude", "period"],
      plots: ["lift", "wall"],
    }),
    "boat-wake": alone({
      field: "surface",
      levels: { surface: 0 },
      parameters: ["froude", "weave"],
    }),
  }),
);
