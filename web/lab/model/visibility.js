// Whether a reader can see an element.

const FADE_CHECK_MILLISECONDS = 250;

export class Visibility {
  #element;
  #onScreen = false;
  #changes = new EventTarget();
  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#changes.dispatchEvent(new Event("change"));
  });

  /** @param {import("lit").LitElement} element */
  constructor(element) {
    this.#element = element;
    element.addController(this);
  }

  hostConnected() {
    this.#observer.observe(this.#element);
  }

  hostDisconnected() {
    this.#observer.disconnect();
    this.#onScreen = false;
  }

  /** A deck leaves its other slides on screen, and makes them transparent. */
  get visible() {
    const options = { checkOpacity: true, checkVisibilityCSS: true };
    return this.#onScreen && (this.#element.checkVisibility?.(options) ?? true);
  }

  /**
   * Resolves when `visible` may have changed, or on an abort.
   * @param {AbortSignal} signal
   */
  async change(signal) {
    const waiting = new AbortController();
    await new Promise((resolve) => {
      this.#changes.addEventListener("change", resolve, { signal: waiting.signal });
      signal.addEventListener("abort", resolve, { signal: waiting.signal });
      // No observer reports opacity.
      if (this.#onScreen) setTimeout(resolve, FADE_CHECK_MILLISECONDS);
    });
    waiting.abort();
  }
}
