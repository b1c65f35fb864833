// Opens the files that a reader chooses or drops: outlines and a bed, a state, or a problem with its own.
import { MAX_FILE_BYTES } from "../../api/description.js";

/** @import { ProblemJson } from "../../api/types.js" */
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
 * The water's surface stays where it was.
 * @param {ProblemJson} file
 * @param {object} bed
 */
function layBed({ initial, equation }, bed) {
  if ("h" in initial) {
    initial.surface = equation.bed ? `(${initial.h}) + (${equation.bed})` : initial.h;
    delete initial.h;
  }
  equation.bed = bed;
}

/**
 * @param {LabModel} model
 * @param {number} others How many solids were there before.
 */
const overlapNotice = (model, others) => ({
  text: "The shape was added in the middle of the box. Where it overlaps another solid, they act as one.",
  action: {
    label: others > 1 ? "Remove the others" : "Remove the other",
    act: () => model.editor.edit((file) => file.solids.splice(0, others)),
  },
});

/**
 * The formulas stay, for the sides that use them.
 * @param {LabModel} model
 * @param {string} table
 * @param {string} [origin]
 */
async function startFrom(model, table, origin) {
  await model.editor.editFormulas((file) => Object.assign(file.initial, { table }), { origin });
  const action = { label: "Go back", act: () => model.editor.go("undo") };
  model.tell({ text: "The run now starts from the state in that file.", action });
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
  const { problem, solids, bed, table } = await model
    .enqueue(interpret, origin)
    .catch(() => Object());
  const replace = async () => {
    const opening = { sections, closeUp };
    await model.editor.change((setup) => ({ ...setup, source: problem, settings: [] }), {
      origin,
      opening,
    });
    const action = { label: "Go back", act: () => model.editor.go("undo") };
    model.tell({ text: "The file has opened as a new problem.", action });
  };
  const add = (/** @type {ProblemJson} */ file) => {
    file.solids = [...(file.solids ?? []), ...solids];
    if (bed) layBed(file, bed);
  };
  const others = model.file.solids?.length ?? 0;
  try {
    // A bed that leaves the present water no room opens as a lake of its own.
    if (solids)
      await model.editor[bed ? "editFormulas" : "edit"](add, { origin }).catch((refusal) =>
        problem ? replace() : Promise.reject(refusal),
      );
    else if (problem) await replace();
    else if (table) await startFrom(model, table, origin);
  } catch {
    // The lab shows the refusal.
    return;
  }
  if (!problem && solids && others > 0) model.tell(overlapNotice(model, others));
}
