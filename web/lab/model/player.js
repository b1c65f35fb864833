// Moves a lab through time: at a chosen speed, or by a number of steps.

/** In steps a second. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, Infinity];

/** A run that blows up is slowed until it grows by no more than this factor in a second. */
const GROWTH_PER_SECOND = 10;
/** Past this many times its first size, there is nothing more to see of it. */
const WATCHED_GROWTH = 1e6;
const SLOWEST = 1.5;
const SPEED_MEMORY_MILLISECONDS = 250;

const nextFrame = () => new Promise(requestAnimationFrame);

/**
 * The speed at which a run takes about ten seconds.
 * @param {import("../../views/state/lab-state.js").LabState} state
 */
function defaultSpeed({ scene: { problem }, frame }) {
  const timeStep = Math.min(...frame.runs.map(({ summary }) => summary.time_step));
  const steps = problem.steps ?? problem.end_time / timeStep;
  return SPEEDS.find((speed) => steps / speed <= 15) ?? Infinity;
}

/**
 * Somewhat fewer steps than lead to a share of the run, since time steps vary; but at least one.
 * @param {import("../../views/state/lab-state.js").LabState} state
 * @param {number} progress
 */
function stepsToward({ scene: { problem }, frame }, progress) {
  const timeStep = Math.max(...frame.runs.map(({ summary }) => summary.time_step));
  const steps = (progress - frame.progress) * (problem.steps ?? problem.end_time / timeStep);
  return Math.max(1, Math.floor(0.9 * steps));
}

/**
 * The most steps a second at which the eye can follow what happened between two frames.
 * @param {import("../../worker/protocol.js").Frame} before
 * @param {import("../../worker/protocol.js").Frame} after
 */
export function watchableSpeed(before, after) {
  const speeds = after.runs.map(({ summary, samples }, i) => {
    const earlier = before.runs[i];
    if (!earlier || earlier.summary.divergence) return Infinity;
    if (summary.divergence) return SLOWEST;
    const [first, last, now] = [samples[0], earlier.samples.at(-1), samples.at(-1)].map(
      (sample) => sample?.size ?? 0,
    );
    if (!(now > last && now > 1.5 * first && now < WATCHED_GROWTH * first)) return Infinity;
    const growthPerStep = Math.log(now / last) / (summary.steps - earlier.summary.steps || 1);
    return Math.max(SLOWEST, Math.log(GROWTH_PER_SECOND) / growthPerStep);
  });
  return Math.min(...speeds);
}

/** Fires "change" when it starts or stops, or its speed changes. */
export class Player extends EventTarget {
  #model;
  #visibility;
  /** @type {number | undefined} The author's choice, which the reader's in the view overrides. */
  givenSpeed;
  #suitedSpeed = 20;
  /** The steps a second that playing has lately reached. */
  reachedSpeed = 0;
  /** @type {number | undefined} The share of the run that scrub() is heading for. */
  destination;
  /** @type {AbortController | undefined} */
  #motion;

  /**
   * @param {import("./lab-model.js").LabModel} model
   * @param {import("./visibility.js").Visibility} visibility
   */
  constructor(model, visibility) {
    super();
    this.#model = model;
    this.#visibility = visibility;
  }

  get playing() {
    return this.#motion !== undefined;
  }

  get #chosenSpeed() {
    return Number(this.#model.view.speed ?? this.givenSpeed) || undefined;
  }

  get speed() {
    return this.#chosenSpeed ?? this.#suitedSpeed;
  }

  /** @param {import("../../views/state/lab-state.js").LabState} state */
  suitSpeedTo(state) {
    this.#suitedSpeed = defaultSpeed(state);
    this.dispatchEvent(new Event("change"));
  }

  /** Plays, while visible, until paused or at the end. A run that has ended starts again. */
  play() {
    if (this.playing) return;
    const playback = this.#move(async (signal) => {
      if (!(await this.#model.settled()).frame.running) await this.#model.reset();
      let owed = 1;
      let watchable = Infinity;
      let then = performance.now();
      while (this.#mayContinue(signal)) {
        if (!this.#visibility.visible) {
          await this.#visibility.change(signal);
          continue;
        }
        const steps = Math.floor(owed);
        const before = this.#model.state?.frame;
        // Waiting for both keeps the engine from running ahead of the screen.
        const [taken] = await Promise.all([
          steps > 0 ? this.#model.advance(steps) : 0,
          nextFrame(),
        ]);
        const after = this.#model.state?.frame;
        if (before && after && steps > 0) watchable = watchableSpeed(before, after);
        // It slows down for a blow-up, but keeps to a speed that someone has chosen.
        const speed = this.#chosenSpeed ?? Math.min(this.#suitedSpeed, watchable);
        const now = performance.now();
        const weight = Math.min(1, (now - then) / SPEED_MEMORY_MILLISECONDS);
        this.reachedSpeed += weight * ((1000 * taken) / (now - then || 1) - this.reachedSpeed);
        // Steps that did not fit, and time spent in a hidden tab, are not made up for.
        owed = (Number.isFinite(owed) ? owed % 1 : 0) + speed * Math.min((now - then) / 1000, 0.1);
        then = now;
      }
    });
    // The model has recorded any failure, and the lab shows it.
    playback.catch(() => {});
  }

  /**
   * Does something to the runs, and plays on. A run that has ended first starts again.
   * @template T
   * @param {() => Promise<T>} act Is run in the model's queue.
   */
  async playAfter(act) {
    const model = this.#model;
    if (!model.state?.frame.running) {
      await model.reset();
      model.tell({ text: "The run had ended, so it has started again." });
    }
    const result = await model.enqueue(act);
    // Scrubbing counts as playing, but ends by itself.
    if (this.destination !== undefined) this.pause();
    this.play();
    return result;
  }

  /**
   * Takes `count` steps as fast as it can, unless it is paused or comes to the end first.
   * @param {number} count
   */
  async step(count) {
    if (count === 1) {
      // Too short to show as playing.
      this.pause();
      await this.#model.advance(1);
      await this.#model.settled();
      return;
    }
    await this.#move(async (signal) => {
      await this.#model.settled();
      let left = count;
      while (left > 0 && this.#mayContinue(signal)) left -= await this.#model.advance(left);
    });
  }

  /**
   * Goes to a share of the run, back or forward, and shows the frames on the way forward.
   * @param {number} progress
   */
  async scrub(progress) {
    const model = this.#model;
    const scrubbing = this.#move(async (signal) => {
      await model.enqueue(
        async () => signal.aborted || model.accept(await model.runs.jumpToward(progress)),
      );
      while (this.#mayContinue(signal) && model.state && model.state.frame.progress < progress) {
        await model.advance(stepsToward(model.state, progress));
      }
    });
    this.destination = progress;
    // The model has recorded any failure, and the lab shows it.
    await scrubbing.catch(() => {});
  }

  pause() {
    this.destination = undefined;
    this.#motion?.abort();
    this.#motion = undefined;
    this.dispatchEvent(new Event("change"));
  }

  /** @param {AbortSignal} signal */
  #mayContinue(signal) {
    return !signal.aborted && this.#model.state?.frame.running;
  }

  /** @param {(signal: AbortSignal) => Promise<void>} loop */
  async #move(loop) {
    this.#motion?.abort();
    this.destination = undefined;
    const motion = new AbortController();
    this.#motion = motion;
    this.dispatchEvent(new Event("change"));
    try {
      await loop(motion.signal);
      if (this.#model.state) await this.#model.settled();
    } finally {
      if (this.#motion === motion) this.pause();
    }
  }
}
