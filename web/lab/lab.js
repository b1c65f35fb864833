// <umsrd-lab>: one problem under several schemes, side by side. docs/embedding.md describes it.
import { css, html } from "lit";
import { define } from "../views/common/define.js";
import { legendStyles } from "../views/common/legend.js";
import { baseStyles, ThemedElement } from "../views/common/themed-element.js";
import { diagramIn } from "../views/panels/diagrams.js";
import {
  chosenView,
  documentParsed,
  draftPlace,
  openingView,
  readSetup,
  selects,
} from "./attributes.js";
import { optionStyles } from "./controls/choice.js";
import { leadingControls } from "./controls/leading.js";
import { messageView } from "./controls/notes.js";
import { sectionStyles, sectionView } from "./controls/sections.js";
import { acceptFile } from "./editing/file-section.js";
import { announce } from "./events.js";
import { keepOwnKeys } from "./keys.js";
import { layoutStyles } from "./layout.js";
import { Draft } from "./model/draft.js";
import { LabModel } from "./model/lab-model.js";
import { Player } from "./model/player.js";
import { Visibility } from "./model/visibility.js";
import { GROUPS, PARTS, SECTIONS, TOOLS } from "./parts.js";

export const SETUP_PROPERTIES = ["preset", "problem", "settings", "compare", "view", "remember"];
/** Names a method for the lessons, which is no part of the element's interface. */
export const SET_UP = Symbol();
const OPENING_PROPERTIES = ["open", "plots", "closeUp"];
/** The most that `layout="figure"` shows. */
const FIGURE_CONTROLS = "play fullscreen";
/** Those that a diagram has no use for. */
const RUN_CONTROLS = "play view overlays drop";

export class Lab extends ThemedElement {
  static properties = {
    preset: {},
    problem: { attribute: false },
    view: {},
    settings: {},
    compare: {},
    field: {},
    quantity: {},
    speed: { type: Number },
    autoplay: { type: Boolean },
    controls: {},
    sections: {},
    open: {},
    plots: {},
    closeUp: { attribute: "close-up" },
    layout: {},
    remember: {},
  };

  static styles = [
    baseStyles,
    // The one inherited property that `all` leaves alone.
    css`.root { direction: ltr; }`,
    legendStyles,
    layoutStyles,
    optionStyles,
    sectionStyles,
    [...Object.values(PARTS), ...GROUPS.map(({ parts }) => parts), SECTIONS]
      .flat()
      .map((part) => part.styles ?? []),
  ];

  #model = new LabModel();
  #draft = new Draft(this.#model, this);
  /**
   * The problem that the properties last asked for. A draft comes back as the lab opens, and not
   * over what a host asks for later.
   */
  #request = { isOpened: false, restoresDraft: true };
  /** @type {unknown[]} The values of those properties for the run that is on show. */
  #openedWith = [];
  #visibility = new Visibility(this);
  #player = new Player(this.#model, this.#visibility);
  /** The work that the last change of any property began. */
  #loading = { done: Promise.resolve(), isRefused: false };

  constructor() {
    super();
    /** @type {string | undefined} */
    this.preset = undefined;
    /** @type {Partial<import("../api/problem.js").Problem> | undefined} */
    this.problem = undefined;
    /** @type {Partial<import("../views/state/view.js").View> | string | undefined} To open on; text is JSON. */
    this.view = undefined;
    /** @type {string | undefined} */
    this.settings = undefined;
    /** @type {string | undefined} */
    this.compare = undefined;
    /** @type {string | undefined} */
    this.field = undefined;
    /** @type {import("../views/state/view.js").View["quantity"] | undefined} */
    this.quantity = undefined;
    /** @type {number | undefined} */
    this.speed = undefined;
    this.autoplay = false;
    /** @type {string | undefined} */
    this.controls = undefined;
    /** @type {string | undefined} */
    this.sections = undefined;
    /** @type {string | undefined} */
    this.open = undefined;
    /** @type {string | undefined} */
    this.plots = undefined;
    /** @type {string | undefined} */
    this.closeUp = undefined;
    /** @type {"figure" | "picture" | undefined} */
    this.layout = undefined;
    /** @type {string | undefined} The name under which the reader's changes are stored. */
    this.remember = undefined;
    this.addEventListener("fullscreenchange", () => this.requestUpdate());
    for (const source of [this.#model, this.#player]) {
      source.addEventListener("change", () => this.requestUpdate());
    }
    announce(this.#model, this);
    keepOwnKeys(this);
  }

  /** Settles once the problem is loaded and drawn. Rejects if the core refuses it. */
  get ready() {
    return this.updateComplete.then(() => this.#drawnAfter(this.#loading.done));
  }

  async step(count = 1) {
    if (!(Number.isInteger(count) || count === Infinity) || count < 0) {
      throw new RangeError("The number of steps must be a whole number, at least 0.");
    }
    await this.ready;
    await this.#drawnAfter(this.#player.step(count));
  }

  async play() {
    await this.ready;
    this.#player.play();
  }

  async pause() {
    await this.ready;
    this.#player.pause();
    await this.#drawnAfter(this.#model.settled());
  }

  async reset() {
    await this.pause();
    await this.#drawnAfter(this.#model.reset());
  }

  /** Discards the reader's changes. */
  async startOver() {
    await this.pause();
    await this.#drawnAfter(this.#model.startOver());
  }

  /**
   * Starts over, and then changes some values as a reader would.
   * @param {Record<string, string>} values
   */
  async [SET_UP](values) {
    await this.startOver();
    if (Object.keys(values).length > 0) await this.#drawnAfter(this.#model.set(values));
  }

  /**
   * As `umsrd run --json` prints it.
   * @param {string} [scheme] As in `compare`. By default the first with the problem's own stabilizer
   *   or, if that is not shown, the last.
   */
  async summary(scheme) {
    await this.ready;
    const { scene, frame } = await this.#model.settled();
    const wanted = scheme ?? scene.problem.scheme.stabilizer;
    const run =
      frame.runs.find((one) => one.scheme === scheme) ??
      frame.runs.find((one) => one.stabilizer === wanted);
    if (scheme && !run) throw new RangeError(`This lab does not run "${scheme}".`);
    return structuredClone((run ?? frame.runs[frame.runs.length - 1]).summary);
  }

  connectedCallback() {
    super.connectedCallback();
    if (this.hasUpdated) this.#load();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#player.pause();
    this.#model.release();
  }

  /** @param {import("lit").PropertyValues} changed */
  willUpdate(changed) {
    if (changed.has("speed"))
      this.#player.givenSpeed = Number(this.speed) > 0 ? this.speed : undefined;
    const asked = SETUP_PROPERTIES.filter((name) => changed.has(name));
    if ((!this.hasUpdated || asked.length > 0) && this.#startsAgain(asked)) return;
    if (OPENING_PROPERTIES.some((name) => changed.has(name))) {
      const show = () => this.#model.show(chosenView(this));
      this.#await(this.#loading.done.then(show));
    }
    if (changed.has("speed")) this.#model.show({ speed: undefined });
    if (changed.has("field") || changed.has("quantity")) {
      const show = () => this.#showField();
      this.#await(
        this.#loading.done.then(show, () => (this.#model.state ? show() : this.#start())),
      );
    }
  }

  /**
   * Takes up a change of setup, and says whether that starts the run again.
   * @param {string[]} names The properties that have changed.
   */
  #startsAgain(names) {
    const { state } = this.#model;
    const isPutBack = this.#setupValues().every((value, i) => value === this.#openedWith[i]);
    if (state && this.#loading.isRefused && isPutBack) {
      // The run that a refusal left on show is what is asked for again.
      this.#request.isOpened = true;
      this.#await(Promise.resolve());
      this.#model.dismiss();
      return false;
    }
    if (state && this.#request.isOpened && names.join() === "view") {
      this.#await(this.#changeView());
    } else {
      const restoresDraft = this.#request.restoresDraft || names.includes("remember");
      this.#request = { isOpened: false, restoresDraft };
      this.#load();
    }
    return true;
  }

  render() {
    const { state, failure } = this.#model;
    const drop = (/** @type {DragEvent} */ event) =>
      this.layout !== "figure" && selects(this.sections, "file") && acceptFile(event, this.#model);
    return html`<div class="root" @dragover=${drop} @drop=${drop}>
      ${state ? this.#partsView(state) : html`<p class="note loading ${this.layout ?? ""}" ?hidden=${Boolean(failure)}>Loading…</p>`}
      ${messageView({ model: this.#model, draft: this.#draft }, this.renderRoot)}
    </div>`;
  }

  /** @param {import("../views/state/lab-state.js").LabState} state */
  #partsView(state) {
    const isFigure = this.layout === "figure";
    const unused = state.view.eigenvalues ? RUN_CONTROLS : `${RUN_CONTROLS} schemes`;
    const offers = (/** @type {string} */ control) =>
      selects(this.controls, control) &&
      !(diagramIn(state) && selects(unused, control)) &&
      (!isFigure || selects(FIGURE_CONTROLS, control));
    const offersSection = (/** @type {string} */ id) => !isFigure && selects(this.sections, id);
    const leading =
      isFigure || typeof this.controls === "string"
        ? undefined
        : leadingControls(state, this.preset);
    const lab = {
      element: this,
      model: this.#model,
      player: this.#player,
      draft: this.#draft,
      state,
      palette: this.palette,
      tools: TOOLS,
      offers,
      offersSection,
      leading,
    };
    const viewsOf = (/** @type {import("./model/context.js").Part[]} */ parts) =>
      parts.map(({ id, view }) => (!id || offers(id) ? view(lab) : undefined));
    const groups = GROUPS.map((group) => {
      const views = viewsOf(group.parts);
      return leading && views.some(Boolean)
        ? sectionView({ ...group, view: () => views }, lab, "group")
        : views;
    });
    const sections = SECTIONS.filter(({ id }) => offersSection(id));
    return html`<div class="lab ${isFigure ? "figure" : ""} ${leading ? "brief" : ""} ${window === top ? "" : "framed"}">
      <div class="main"><div class="stage">${viewsOf(PARTS.stage)}</div>${viewsOf(PARTS.belowStage)}</div>
      <div class="side">${viewsOf(PARTS.side)}${groups}${sections.map((one) => sectionView(one, lab))}</div>
    </div>${viewsOf(PARTS.foot)}`;
  }

  /** @param {Promise<unknown>} work */
  async #drawnAfter(work) {
    await work;
    await this.#model.settled();
    await this.updateComplete;
    const plots = /** @type {NodeListOf<import("lit").LitElement>} */ (
      this.renderRoot.querySelectorAll("umsrd-plot, umsrd-chart")
    );
    await Promise.all(Array.from(plots, (plot) => plot.updateComplete));
  }

  #load() {
    this.#player.pause();
    this.#await(documentParsed().then(() => this.#start()));
  }

  /** @param {Promise<void>} done */
  #await(done) {
    const loading = { done, isRefused: false };
    this.#loading = loading;
    // The lab shows the failure, whether or not anyone awaits `ready`.
    done.catch(() => {
      loading.isRefused = true;
    });
  }

  #setupValues() {
    return SETUP_PROPERTIES.map((name) => Reflect.get(this, name) ?? null);
  }

  async #start() {
    // In the queue, a fault in the view is recorded like any other.
    const opening = await this.#model.enqueue(async () => openingView(this));
    if (!this.isConnected) return;
    // A lab that is put back keeps what the reader made of it.
    await (this.#request.isOpened ? this.#model.reset() : this.#open(opening));
    this.#autoplay();
  }

  #autoplay() {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (this.autoplay && !still) this.#player.play();
  }

  /** Another view starts the run again, but keeps the reader's problem. */
  async #changeView() {
    const model = this.#model;
    const values = this.#setupValues();
    this.#player.pause();
    await model.load(
      (setup) => setup,
      undefined,
      await model.enqueue(async () => openingView(this)),
    );
    await this.#keepAsOpened(values);
    this.#autoplay();
  }

  /** @param {unknown[]} values Of the properties that the model has just taken up. */
  async #keepAsOpened(values) {
    this.#openedWith = values;
    if (this.field || this.quantity) await this.#showField();
    if (this.#model.original) this.#model.original.view = this.#model.view;
  }

  /** @param {Partial<import("../views/state/view.js").View>} opening */
  async #open(opening) {
    const request = this.#request;
    const values = this.#setupValues();
    const model = this.#model;
    await model.open(() => readSetup(this), opening);
    await this.#keepAsOpened(values);
    if (request !== this.#request) return;
    await this.#draft.open(draftPlace(this), request.restoresDraft);
    if (model.state) this.#player.suitSpeedTo(model.state);
    request.isOpened = true;
    // Also of a request that has come meanwhile.
    this.#request.restoresDraft = false;
  }

  async #showField() {
    const { scene } = await this.#model.settled();
    const opening = openingView(this);
    await this.#model.show({
      field: this.field || (opening.field ?? scene.fieldNames[0]),
      quantity: this.quantity || (opening.quantity ?? "value"),
    });
  }
}

define("umsrd-lab", Lab);
