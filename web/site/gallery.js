// The presets on the landing page, with the best of each group first, and how web/thumbnails.mjs
// pictures them.

/**
 * @typedef {object} Entry
 * @property {string} preset
 * @property {number[]} cells In place of the preset's own.
 * @property {number} [time] By default, the preset's end.
 * @property {string} [settings] Further changes to the problem.
 * @property {number[]} crop The x and y of the picture's middle, and its width.
 * @property {Partial<import("../views/state/view.js").View>} [view] Changes to the preset's own.
 */

/** These nearly halve the work. */
const LONG_STEPS = "scheme.cfl=0.8; scheme.target_fraction=0.8";

/** @type {{title: string, text: string, entries: Entry[]}[]} */
export const GALLERY = [
  {
    title: "Moving solids",
    text: "The grid stays still, and the solid cuts it anew in every step.",
    entries: [
      {
        preset: "sound-barrier",
        cells: [416, 168],
        time: 2.3,
        crop: [1.8, 0, 1.55],
        settings: `grid.lower=[0,-0.525]; grid.upper=[2.6,0.525]; ${LONG_STEPS}`,
      },
      { preset: "boat-wake", cells: [432, 216], crop: [28, 0, 32], settings: LONG_STEPS },
      {
        preset: "lifted-cylinder",
        cells: [420, 140],
        time: 0.14,
        crop: [0.37, 0.1, 0.3],
        settings: `grid.upper=[0.6,0.2]; ${LONG_STEPS}`,
      },
    ],
  },
  {
    title: "Shocks in gas",
    text: "Shocks reflect, cross, and leave slip lines that roll up.",
    entries: [
      {
        preset: "cylinder",
        cells: [440, 440],
        time: 0.2,
        crop: [0.5, 0.5, 0.98],
        settings: LONG_STEPS,
      },
      { preset: "double-mach", cells: [540, 315], crop: [1.72, 1.2, 1.6], settings: LONG_STEPS },
      {
        preset: "airfoil",
        cells: [360, 270],
        time: 1.2,
        crop: [0.65, 0.02, 1.8],
        settings: LONG_STEPS,
      },
    ],
  },
  {
    title: "Water",
    text: "Waves and rivers run over a bed, and wet and dry its shores.",
    entries: [
      { preset: "harbor", cells: [300, 200], time: 7.9, crop: [12, 8, 24] },
      { preset: "lake-ripple", cells: [280, 280], time: 0.62, crop: [0.5, 0.4, 1] },
      {
        preset: "river",
        cells: [200, 80],
        time: 20,
        crop: [29, 12, 27],
        view: { showStreamlines: true },
      },
    ],
  },
  {
    title: "The small-cell problem",
    text: "On a coarse grid you can see each sliver, and what is done about it.",
    entries: [
      {
        preset: "circle",
        cells: [24, 15],
        time: 0.001,
        crop: [0.83, 0.52, 1.2],
        view: { handles: false },
      },
      {
        preset: "annulus",
        cells: [32, 32],
        time: 0.06,
        crop: [1.3, 2.15, 2.1],
        view: { showNeighborhoods: true },
      },
      {
        preset: "ramp",
        cells: [24, 24],
        time: 0.1,
        crop: [0.5, 0.5, 1],
        view: { showNeighborhoods: true },
      },
    ],
  },
];
