// The entry point of index.html: the site or, after "#embed", one lab alone, for an iframe.
// An offline file that is saved from the site holds this script too, and starts neither.
import "../lab/embed-script.js";
import { serveParent, setAttributes } from "../lab/embed-frame.js";
import { Lab } from "../lab/lab.js";
import { siteAddress } from "../lab/sharing/embed-code.js";
import { decodeLink, LINK_PREFIX } from "../lab/sharing/share-link.js";

const addressed = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** @param {Record<string, string>} parameters */
function showLab({ embed: _, share, ...attributes }) {
  const main = document.createElement("main");
  const body = document.createElement("body");
  body.append(main);
  document.body = body;
  // The site's own style goes with its layout.
  document.querySelector("style")?.remove();
  if (/^(light|dark)$/.test(attributes.theme)) {
    document.documentElement.style.colorScheme = attributes.theme;
  }
  const lab = new Lab();
  const show = () => {
    main.role = null;
    main.replaceChildren(lab);
  };
  const open = async () => {
    // Whatever is right in the address is kept, for a host that mends the rest.
    const entries = Object.entries(attributes);
    const known = entries.filter(([name]) => Lab.observedAttributes.includes(name));
    setAttributes(lab, Object.fromEntries(known));
    if (share !== undefined) {
      const { problem, schemes, view } = await decodeLink(LINK_PREFIX + share);
      Object.assign(lab, {
        problem,
        view: lab.view ?? view,
        compare: lab.compare ?? schemes.join(" "),
      });
    }
    setAttributes(lab, attributes);
    show();
  };
  const opened = open();
  opened.catch(({ message }) => Object.assign(main, { role: "alert", textContent: message }));
  serveParent(lab, { opened, mend: show });
}

if (siteAddress()) {
  const embedded = "embed" in addressed();
  addEventListener("hashchange", () => (embedded || "embed" in addressed()) && location.reload());
  if (embedded) showLab(addressed());
  else import("./main.js");
}
