// Opens the files that a reader chooses or drops: outlines and a bed, or a problem with its own.
import { MAX_FILE_BYTES } from "../../api/description.js";

/** @import { LabModel } from "../model/lab-model.js" */

/**
 * The core decodes the bytes. One byte past its limit is enough for it to refuse them.
 * @param {File} file
 */
async function read(file) {
  const bytes = new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer());
  return { name: file.name, bytes };
}

/**
 * @param {LabModel} model
 * @param {FileList | null} list
 * @param {string} [origin] The control beside which to show a refusal.
 */
export async function openFiles(model, list, origin) {
  const files = [...(list ?? [])];
  if (files.length === 0) return;
  const { sections, closeUp } = model.view;
  const interpret = async () =>
    model.remote.call("readFiles", await Promise.all(files.map(read)), model.state?.scene.problem);
  // In the queue, so that a file that cannot be read is reported as one that is refused.
  const { problem, solids, bed } = await model.enqueue(interpret, origin).catch(() => Object());
  if (problem) {
    const opening = { sections, closeUp };
    model.editor.change((setup) => ({ ...setup, source: problem, settings: [] }), {
      origin,
      opening,
    });
  } else if (solids) {
    const add = (/** @type {import("../../api/types.js").ProblemJson} */ file) => {
      file.solids = [...(file.solids ?? []), ...solids];
      if (bed) file.equation.bed = bed;
    };
    model.editor.edit(add, { origin });
  }
}
