/**
 * Does costly drawing in a task of its own, so that a frame of many pictures cannot stall the page.
 * @param {boolean | undefined} costly If not, it is done at once.
 * @param {() => void} draw
 */
export function drawInOwnTask(costly, draw) {
  return costly ? new Promise((resolve) => setTimeout(resolve)).then(draw) : draw();
}
