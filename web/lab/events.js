// The events that a lab fires for its host. docs/embedding.md describes them.
import { toFailure } from "../worker/protocol.js";

export const LAB_EVENTS = ["step", "end", "error", "edit"];

/**
 * None bubbles: a window would take "error" for an uncaught exception.
 * @param {import("./model/lab-model.js").LabModel} model
 * @param {EventTarget} element
 */
export function announce(model, element) {
  /** @type {(type: string, detail: object) => boolean} */
  const fire = (type, detail) => element.dispatchEvent(new CustomEvent(type, { detail }));
  let seen = { steps: 0, running: true, failure: model.failure };
  let lastEdit = "";
  model.addEventListener("change", () => {
    const { state, failure } = model;
    const before = seen;
    seen = { steps: state?.frame.steps ?? 0, running: state?.frame.running ?? true, failure };
    if (failure && failure !== before.failure) fire("error", toFailure(failure));
    if (!state) return;
    const { title = "", description = "" } = model.file;
    const edit = {
      edited: model.isEdited,
      title,
      description,
      ...(model.hasOnlyInputs && { onlyInputs: true }),
    };
    const thisEdit = model.isEdited ? JSON.stringify(edit) : "";
    if (thisEdit !== lastEdit) fire("edit", edit);
    lastEdit = thisEdit;
    const { steps, time, running, runs } = state.frame;
    if (steps !== before.steps) fire("step", { steps, time });
    if (running || !before.running) return;
    // A run may have steps left, where another has used up its own.
    const status = Object.fromEntries(
      runs.map(({ scheme, summary }) => [scheme, summary.divergence ? "diverged" : "finished"]),
    );
    fire("end", { steps, time, status });
  });
}
