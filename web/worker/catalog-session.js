/** Questions to the core that need no simulation. */
export class CatalogSession {
  #solver;

  /** @param {import("./protocol.js").Solver} solver */
  constructor(solver) {
    this.#solver = solver;
  }

  presets() {
    return this.#solver.presets();
  }
}
