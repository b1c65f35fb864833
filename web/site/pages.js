// The site's contents: groups of pages, each reached by its id after the "#".
import { html } from "lit";
import "../lab/lab.js";
import "../views/reports/study.js";
import "./findings.js";
import { presets } from "#core";
import { DISAGREEMENTS } from "./disagreements.js";
import { EXPERIMENTS } from "./experiments.js";
import { LANDING_PAGE } from "./landing.js";
import { LESSON_PAGES } from "./lessons.js";
import { OWN_GROUP } from "./own-pages.js";
import { QUESTIONS } from "./questions.js";
import { turnView } from "./turn.js";

/**
 * @typedef {object} Page
 * @property {string} id
 * @property {string} title
 * @property {string} [kind] Of a numbered page, such as "Lesson".
 * @property {number} [number]
 * @property {{title?: string, description?: string, text: string, wasEdited?: boolean, invitesEdits?: boolean}} [subject]
 *   The title and description in the file of the page's one problem, and what the page says of it.
 * @property {import("lit").TemplateResult} content
 */

/** @typedef {{title: string, pages: Page[]}} Group */

export const HOME = LANDING_PAGE.id;

/** @type {Page} */
const DISAGREEMENTS_PAGE = {
  id: "disagreements",
  title: "Where paper and arithmetic disagree",
  content: html`<p>
      The paper’s three tables are reproduced here to every printed digit, and its central claim
      holds: when the update vanishes, UM-SRD changes nothing. In five places, though, the text and
      the arithmetic part ways. Smaller differences are noted with each experiment.
    </p>
    <umsrd-findings .findings=${DISAGREEMENTS}></umsrd-findings>`,
};

/** @type {Page} */
const QUESTIONS_PAGE = {
  id: "open-questions",
  title: "The paper’s open questions",
  content: html`<p>
      The paper’s conclusion leaves five questions open. We searched each at first order, for the
      paper’s UM-SRD, for SRD and for our split blend. The findings are ours, and none contradicts
      the paper’s theorem. A search that finds nothing is not a proof. Below, α is the small cell’s
      fraction, s is the share of SRD in the blend, and to pre-merge is to average each neighborhood
      before a step.
    </p>
    <umsrd-findings .findings=${QUESTIONS}></umsrd-findings>`,
};

const experiments = EXPERIMENTS.map((one, index) => ({ ...one, id: `paper-${index + 1}` }));

/** @type {Page[]} */
const EXPERIMENT_PAGES = experiments.map(({ id, title, watch, remark }, index) => {
  const number = index + 1;
  const previous = experiments[index - 1] ?? LESSON_PAGES[LESSON_PAGES.length - 1];
  const content = html`<umsrd-lab preset=${id} remember=${id}></umsrd-lab>
    <h2>The paper’s results, recomputed</h2>
    ${remark && html`<p>${remark}</p>`}
    <umsrd-study .request=${{ experiment: number }}></umsrd-study>
    ${turnView("Experiments", previous, experiments[index + 1] ?? DISAGREEMENTS_PAGE)}`;
  const subject = { ...presets.find(({ name }) => name === id), text: watch };
  return { id, title, kind: "Experiment", number, subject, content };
});

/** The presets beyond the paper's, by group. Any that is not named here comes last. */
const PRESET_GROUPS = {
  "Steady states": ["lake", "lake-ripple", "layered-gas", "steady-flow"],
  "Slivers and shapes": ["circle", "sliver", "annulus", "ramp", "thin-plate"],
  Shocks: ["burgers", "sod", "sod-tilted", "cylinder", "double-mach"],
  "Supersonic flow": ["wedge", "airfoil", "nozzle", "supersonic-vortex"],
  "Inlets and shores": ["transonic-airfoil", "nozzle-shock", "river", "harbor"],
  "Moving solids": ["piston", "sound-barrier", "lifted-cylinder", "pitching-airfoil", "boat-wake"],
};

/**
 * @param {(typeof presets)[number]} preset
 * @returns {Page}
 */
function presetPage({ name, title, description }) {
  const content = html`<umsrd-lab preset=${name} remember=${name}></umsrd-lab>`;
  return {
    id: name,
    title: title || name,
    subject: { title, description, text: description },
    content,
  };
}

const placed = [...EXPERIMENT_PAGES.map(({ id }) => id), ...Object.values(PRESET_GROUPS).flat()];
const others = presets.filter(({ name }) => !placed.includes(name));
const groups = Object.entries(PRESET_GROUPS).map(([title, names]) => ({
  title,
  pages: names.flatMap((id) => presets.filter(({ name }) => name === id)).map(presetPage),
}));

/** @type {Group[]} */
export const GROUPS = [
  { title: "Start", pages: [LANDING_PAGE] },
  { title: "Lessons", pages: LESSON_PAGES },
  OWN_GROUP,
  {
    title: "The paper’s experiments",
    pages: [...EXPERIMENT_PAGES, DISAGREEMENTS_PAGE, QUESTIONS_PAGE],
  },
  ...groups,
  { title: "More problems", pages: others.map(presetPage) },
].filter(({ pages }) => pages.length > 0);
