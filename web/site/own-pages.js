// The pages for a reader's own problem: starting points to edit, and what a share link holds.
import { html } from "lit";
import { decodeLink, LINK_PREFIX } from "../lab/sharing/share-link.js";

/** @import { Page } from "./pages.js" */

const WALLS = { left: "wall", right: "wall", bottom: "wall", top: "wall" };

const ISLAND = [
  [1.05, 0.47],
  [1.12, 0.37],
  [1.26, 0.34],
  [1.37, 0.39],
  [1.5, 0.38],
  [1.56, 0.48],
  [1.49, 0.6],
  [1.35, 0.67],
  [1.2, 0.65],
  [1.13, 0.56],
];

const STARTS = [
  {
    id: "own",
    text: "Draw solids in the path of a shock, and press Play. A click in the gas sets off a blast.",
    problem: {
      title: "Draw in a shock’s path",
      parameters: { pressure: 4.5 },
      grid: { upper: [2, 1], cells: [240, 120] },
      solids: [{ circle: { center: [0.8, 0.5], radius: 0.15 } }],
      equation: { type: "euler", gamma: 1.4 },
      initial: {
        rho: "if(x < 0.3, 1.4*(6*pressure + 1)/(pressure + 6), 1.4)",
        u: "if(x < 0.3, 5*(pressure - 1)/sqrt(42*pressure + 7), 0)",
        p: "if(x < 0.3, pressure, 1)",
      },
      boundary: { ...WALLS, left: "initial", right: "outflow" },
      scheme: { order: 2, cfl: 0.45 },
      end_time: 0.7,
    },
    compare: "um-srd-split",
    view: { field: "schlieren" },
  },
  {
    id: "own-pond",
    text: "Drag the island, draw more, and click to drop ripples. With no drop, the water stays still.",
    problem: {
      title: "Shape a pond",
      parameters: { drop: 0.2, slope: 0.2 },
      grid: { upper: [2, 1], cells: [160, 80] },
      solids: [{ polygon: ISLAND }],
      equation: { type: "shallow_water", gravity: 1, bed: "slope*x" },
      initial: { h: "1 - slope*x + drop*exp(-100*((x - 0.5)^2 + (y - 0.5)^2))" },
      boundary: WALLS,
      scheme: { order: 2, cfl: 0.45 },
      end_time: 2,
    },
    compare: "um-srd-split",
    view: { field: "surface", levels: { surface: 1 } },
  },
  {
    id: "own-line",
    text: "Drag the small cell and its size, type a wave, and see which schemes carry it through.",
    problem: {
      title: "Send a wave through a sliver",
      parameters: { a: 1, k: 1 },
      grid: { cells: [60], small_cells: [{ position: 0.5, fraction: 0.05 }] },
      equation: { type: "advection", velocity: ["a"] },
      initial: { u: "sin(2*pi*k*x)" },
      exact: { u: "sin(2*pi*k*mod(x - a*t, 1))" },
      end_time: 1,
    },
    compare: "srd um-srd um-srd-split",
  },
];

/** @type {import("./pages.js").Group} */
export const OWN_GROUP = {
  title: "Your own problem",
  pages: STARTS.map(({ id, text, problem, compare, view: own }) => {
    const closeUp = !problem.solids;
    const view = {
      sections: ["edit"],
      parameters: Object.keys(problem.parameters),
      closeUp,
      ...own,
    };
    const subject = {
      title: problem.title,
      text: `${text} A problem file can be dropped on the figure.`,
      invitesEdits: true,
    };
    const content = html`<umsrd-lab .problem=${problem} .view=${view} compare=${compare} remember=${id}></umsrd-lab>`;
    return { id, title: problem.title, subject, content };
  }),
};

/** @param {string} id What follows the "#". */
export const isLink = (id) => id.startsWith(LINK_PREFIX);

/**
 * @param {string} id A share link.
 * @returns {Promise<Page>}
 */
export async function sharedPage(id) {
  try {
    const { problem, schemes, view } = await decodeLink(id);
    const [title, description] = [problem.title, problem.description].map((text) =>
      typeof text === "string" ? text : "",
    );
    const lab = html`<umsrd-lab .problem=${problem} .view=${view} compare=${schemes.join(" ")} remember></umsrd-lab>`;
    const text = `${title}${title && description ? ". " : ""}${description}`;
    const subject = { title, description, text, wasEdited: view.edited };
    return { id, title: "A shared problem", subject, content: lab };
  } catch (error) {
    const content = html`<p role="alert">${/** @type {Error} */ (error).message}</p>`;
    return { id, title: "A shared problem", content };
  }
}
