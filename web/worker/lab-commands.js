// A lab's commands, a line for each file. Every export is a function of the LabSession and then of
// the caller's arguments: `session.call("seek", 10)` runs `seek(session, 10)`.
export * from "./exact-solution.js";
export * from "./lab-document.js";
export * from "./lab-files.js";
export * from "./lab-history.js";
export * from "./lab-inputs.js";
export { frameAt, inspect } from "./lab-inspection.js";
export * from "./lab-stepping.js";
