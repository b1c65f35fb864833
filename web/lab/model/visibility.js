// Whether a reader can see an element.

const FADE_CHECK_MILLISECONDS = 250;

export class Visibility {
  #element;
  #onScreen = false;
  /** @type {(value?: unknown) => void} Ends the wait in change(). */
  #wake = () => {};
  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#wake();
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
  change(signal) {
    return new Promise((resolve) => {
      this.#wake = resolve;
      signal.onabort = resolve;
      // No observer reports opacity.
      if (this.#onScreen) setTimeout(resolve, FADE_CHECK_MILLISECONDS);
    });
  }
}
