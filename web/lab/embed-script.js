// The entry point of umsrd.js: defines the element and, in an offline file, serves the parent.
import { serveParent } from "./embed-frame.js";

const lab = document.querySelector("[data-umsrd-offline] umsrd-lab");
if (lab) serveParent(/** @type {import("./lab.js").Lab} */ (lab));
