// How fast this device steps a gas, measured in the worker that will then run the opening picture.
import { Remote } from "../worker/client.js";
import { tunnel } from "./tunnel.js";

/** Small enough to take some steps at once on a slow phone. */
const TRIAL = tunnel({ length: 2, isTall: false }, 80).problem;
const STEPS_PER_SLICE = 4;
/** Long enough for the browser to optimize the core, and too short to be felt as a wait. */
const MILLISECONDS = 200;

async function measure() {
  const remote = new Remote("lab");
  try {
    await remote.call("load", { source: TRIAL, settings: [] }, "um-srd-split");
    const { values } = await remote.call("show", { field: "rho", quantity: "value" });
    // Other work can only slow a slice down, so the quickest counts.
    let quickest = Infinity;
    for (let goal = STEPS_PER_SLICE, spent = 0; spent < MILLISECONDS; goal += STEPS_PER_SLICE) {
      const { stepping, framing } = await remote.call("advance", goal);
      // A coarse clock may not tick at all.
      quickest = Math.min(quickest, Math.max(stepping, 1));
      spent += Math.max(stepping + framing, 1);
    }
    return (1000 * STEPS_PER_SLICE * values.length) / quickest;
  } finally {
    await remote.call("dispose");
  }
}

/** @type {Promise<number> | undefined} */
let measured;

/** The cells that it updates in a second; 0 if the core fails, which the lab will then report. */
export function deviceSpeed() {
  measured ??= measure().catch(() => 0);
  return measured;
}
