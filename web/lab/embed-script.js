// The entry point of umsrd.js: defines the element and, in an offline file, serves the parent.
import { serveParent } from "./embed-frame.js";

const lab = document.querySelector("[data-umsrd-offline] umsrd-lab");
lab?.addEventListener("edit", (event) => {
  const heading = document.querySelector("h1");
  if (heading) heading.textContent = Reflect.get(event, "detail").title || "umsrd";
});
if (lab) serveParent(/** @type {import("./lab.js").Lab} */ (lab));
