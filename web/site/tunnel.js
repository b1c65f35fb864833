// The opening picture's flow: a cylinder in a wind tunnel of unit width, at Mach 3. The bow shock
// comes back from the walls and strikes the wake, which then never settles.

/** The stream's speed, where that of sound is 1. */
const MACH = 3;
/** A larger cylinder would choke the tunnel. */
const RADIUS = 0.1;
/** In a unit of time, for each cell across the tunnel, as measured. */
const STEPS = 8;
/** The units of time that should pass in a second. */
const PACE = 0.12;
/** The share of a worker's time that is left for steps, once it has made the frames. */
const STEPPING_SHARE = 0.65;
/** Of cells across the tunnel. Even with the least, the wake stays unsteady. */
const CELLS = { least: 64, most: 280 };
/** In device pixels. Smaller cells would add nothing to see. */
const SMALLEST_CELL = 3;

/**
 * @typedef {object} Shape
 * @property {number} length Of the tunnel.
 * @property {boolean} isTall Whether the gas flows down the screen, and not across it.
 */

/**
 * The finest grid on which the flow keeps its pace. The work grows as the cube of this number.
 * @param {Shape} shape
 * @param {number} speed The cells that the device updates in a second.
 * @param {number} pixels Across the tunnel.
 */
export function cellsAcross({ length }, speed, pixels) {
  const affordable = Math.cbrt((STEPPING_SHARE * speed) / (PACE * STEPS * length));
  const cells = Math.min(affordable, pixels / SMALLEST_CELL, CELLS.most);
  return Math.round(Math.max(cells, CELLS.least));
}

/**
 * @param {Shape} shape
 * @param {number} across Cells.
 */
export function tunnel({ length, isTall }, across) {
  const along = Math.round(length * across);
  const end = along / across;
  /** @type {(downstream: number, side: number) => [number, number]} */
  const at = (downstream, side) => (isTall ? [1 - side, end - downstream] : [downstream, side]);
  // The loupe goes in the even stream ahead of the shock. Off the axis, the wake flaps sooner.
  const [x, y] = [Math.min(0.85, 0.42 + 0.15 * length), 0.463];
  /** @type {Partial<import("../api/problem.js").Problem>} */
  const problem = {
    title: "A cylinder in a wind tunnel",
    grid: isTall
      ? { upper: [1, end], cells: [across, along] }
      : { upper: [end, 1], cells: [along, across] },
    solids: [{ circle: { center: at(x, y), radius: RADIUS } }],
    equation: { type: "euler" },
    initial: { rho: 1.4, p: 1, ...(isTall ? { v: -MACH } : { u: MACH }) },
    boundary: isTall
      ? { top: "initial", bottom: "far_field", left: "wall", right: "wall" }
      : { left: "initial", right: "far_field", bottom: "wall", top: "wall" },
    scheme: { order: 2, integrator: "hancock", cfl: 0.8, target_fraction: 0.8 },
    end_time: 1e6,
  };
  /** @type {Partial<import("../views/state/view.js").View>} */
  const view = {
    field: "schlieren",
    // Fixed, so that no shove can wash the picture out. A shock's gradient grows with the cells.
    range: [0, 1.6 * across],
    closeUp: false,
    showGrid: false,
    showCutCells: false,
    loupe: at(x - 0.3 * RADIUS, y + RADIUS),
    speed: Math.round(PACE * STEPS * across),
  };
  // By then the stream has gone the tunnel's length, and more.
  return { problem, view, stepsToDevelop: Math.round(1.1 * STEPS * across) };
}
