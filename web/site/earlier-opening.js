// The opening figure of earlier releases, which kept its readers' changes. Those must still open.
import { html } from "lit";
import { firstVersionKey, keysUnder, read } from "../lab/model/draft-storage.js";

const NAME = "start";

/** A draft is found by this text, so it must not change. */
const PROBLEM = {
  title: "A supersonic stream past a cylinder",
  grid: { upper: [1.6, 1], cells: [88, 55] },
  solids: [{ circle: { center: [0.45, 0.503], radius: 0.115 } }],
  equation: { type: "euler" },
  initial: { rho: 1.4, u: 3, p: 1 },
  boundary: { left: "initial", right: "far_field", bottom: "wall", top: "wall" },
  scheme: { order: 2, cfl: 0.45 },
  end_time: 2,
};

const VIEW = { field: "rho", follow: true, closeUp: false, handles: true };

/** Such a draft opens unasked, as its release promised. That stores it anew, so it does so once. */
export const hasFirstVersionDraft = () =>
  Boolean(read(firstVersionKey(NAME))) && keysUnder(NAME).length === 0;

export const hasDraft = () => [firstVersionKey(NAME), ...keysUnder(NAME)].some(read);

export const earlierLab = html`<umsrd-lab .problem=${PROBLEM} .view=${VIEW} compare="um-srd-split"
  autoplay controls="play" sections="" remember=${NAME}></umsrd-lab>`;
