// Cuts drawing into short tasks, between which the page can respond.

/** All the drawing in one task shares this time. */
const DRAWING_MILLISECONDS = 8;

/** @type {number | undefined} When the present slice ends. */
let deadline;
/** @type {Promise<void> | undefined} Settles in a later task, where a new slice may begin. */
let nextSlice;

/** Begins a slice if there is none. */
function hasTimeLeft() {
  if (deadline !== undefined) return performance.now() < deadline;
  deadline = performance.now() + DRAWING_MILLISECONDS;
  // Unlike a timer, a message is not held back when nested, or in a hidden tab.
  const { port1, port2 } = new MessageChannel();
  nextSlice = new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      deadline = undefined;
      resolve();
    };
  });
  port2.postMessage(null);
  return true;
}

/**
 * Work that fits in the present slice is done before this returns.
 * @param {Generator<void, void>} work It may be paused wherever it yields.
 */
export async function inSlices(work) {
  do {
    while (!hasTimeLeft()) await nextSlice;
  } while (!work.next().done);
}

/**
 * @template Result
 * @param {Generator<void, Result>} work
 */
export function atOnce(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
