// How each preset opens: the schemes compared, and the view that makes its point.

/** @typedef {{stabilizers?: string[], view?: Partial<import("../../views/state/view.js").View>}} PresetView */

const SPLIT = ["um-srd-split"];
const SRD_AND_SPLIT = ["srd", "um-srd-split"];

/**
 * One large panel.
 * @param {PresetView["view"]} [view]
 */
const alone = (view) => ({ stabilizers: SPLIT, view: { closeUp: false, ...view } });

/** @param {PresetView["view"]} [view] */
const againstSrd = (view) => ({ stabilizers: SRD_AND_SPLIT, view });

/** @type {Map<unknown, PresetView>} */
export const PRESET_VIEWS = new Map(
  Object.entries({
    "steady-flow": againstSrd({ quantity: "change" }),
    lake: againstSrd({ field: "surface", quantity: "change", closeUp: false }),
    "lake-ripple": againstSrd({
      field: "surface",
      levels: { surface: 1 },
      closeUp: false,
      parameters: ["height"],
    }),
    "layered-gas": againstSrd({ quantity: "change", backdrop: true, focus: [0.35, 0.665] }),
    sliver: { stabilizers: ["none", "um-srd", "um-srd-split"] },
    annulus: alone(),
    ramp: alone({ closeUp: true, parameters: ["slope"] }),
    "thin-plate": againstSrd(),
    burgers: againstSrd(),
    sod: againstSrd(),
    "sod-tilted": alone(),
    cylinder: alone(),
    "double-mach": alone(),
    "supersonic-vortex": alone({ quantity: "error" }),
    wedge: alone({ field: "p", parameters: ["mach", "angle"] }),
    airfoil: alone({ parameters: ["mach", "angle"] }),
    nozzle: alone({ field: "u" }),
    "transonic-airfoil": alone({
      field: "mach",
      parameters: ["mach", "angle"],
      plots: ["wall", "lift", "drag"],
      sections: ["plots"],
    }),
    "nozzle-shock": alone({
      field: "mach",
      parameters: ["back_pressure"],
      plots: ["wall"],
      sections: ["plots"],
    }),
    river: againstSrd({
      field: "speed",
      closeUp: false,
      difference: true,
      parameters: ["discharge"],
      plots: ["residual", "drag"],
      sections: ["plots"],
    }),
    harbor: alone({ field: "surface", backdrop: true, parameters: ["height"] }),
  }),
);
