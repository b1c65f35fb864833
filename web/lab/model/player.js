// Moves a lab through time: at a chosen speed, or by a number of steps.

/** In steps a second. */
export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, Infinity];

const nextFrame = () => new Promise(requestAnimationFrame);

/**
 * The speed at which a run takes about ten seconds.
 * @param {import("../../views/state/lab-state.js").LabState} state
 */
export function defaultSpeed({ scene: { problem }, frame }) {
  const steps = problem.steps ?? problem.end_time / frame.runs[0].summary.time_step;
  return SPEEDS.find((speed) => steps / speed <= 15) ?? Infinity;
}

/** Fires "change" when it starts or stops, or its speed changes. */
export class Player extends EventTarget {
  #model;
  #visibility;
  #speed = 20;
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

  get speed() {
    return this.#speed;
  }

  set speed(stepsPerSecond) {
    this.#speed = stepsPerSecond;
    this.dispatchEvent(new Event("change"));
  }

  /** Plays, while visible, until paused or at the end. A run that has ended starts again. */
  play() {
    if (this.playing) return;
    const playback = this.#move(async (signal) => {
      if (!(await this.#model.settled()).frame.running) await this.#model.reset();
      let owed = 1;
      let then = performance.now();
      while (this.#mayContinue(signal)) {
        if (!this.#visibility.visible) {
          await this.#visibility.change(signal);
          continue;
        }
        const steps = Math.floor(owed);
        // Waiting for both keeps the engine from running ahead of the screen.
        await Promise.all([steps > 0 && this.#model.advance(steps), nextFrame()]);
        const now = performance.now();
        // Steps that did not fit, and time spent in a hidden tab, are not made up for.
        owed =
          (Number.isFinite(owed) ? owed % 1 : 0) + this.#speed * Math.min((now - then) / 1000, 0.1);
        then = now;
      }
    });
    // The model has recorded any failure, and the lab shows it.
    playback.catch(() => {});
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

  pause() {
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
