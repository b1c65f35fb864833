// The presets on the landing page. The build runs each for its thumbnail, which shows `field` at
// the share `progress` of the run, measured from `level` if there is one.

/** @type {{preset: string, field: string, progress: number, level?: number}[]} */
export const GALLERY = [
  { preset: "cylinder", field: "schlieren", progress: 1 },
  { preset: "harbor", field: "surface", progress: 0.72, level: 0 },
  { preset: "sound-barrier", field: "schlieren", progress: 0.85 },
  { preset: "boat-wake", field: "surface", progress: 0.85, level: 0 },
  { preset: "wedge", field: "p", progress: 0.6 },
  { preset: "double-mach", field: "rho", progress: 1 },
  { preset: "airfoil", field: "schlieren", progress: 0.6 },
  { preset: "annulus", field: "u", progress: 0.12 },
];
