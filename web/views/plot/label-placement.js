// Finds a label a place that is clear of lines and of earlier labels, on a canvas or in SVG.

/** @import { Box } from "./viewport.js" */

/** Between a label and a line's middle, between samples of a line, and the farthest move sideways. */
const [GAP, SAMPLE, REACH] = [2.5, 3, 20];
/** How far a label would move rather than cover one sample, or another label. */
const DETOUR = { line: 1e3, label: 1e7 };

export class LabelPlacement {
  /** @type {number[][]} */
  #samples = [];
  /** @type {Box[]} */
  #labels = [];
  #room;

  /** @param {Box} room Labels stay within it. */
  constructor(room) {
    this.#room = room;
  }

  /** @param {number[][]} points The corners of a line to keep off. */
  avoid(points) {
    const { left, top, width, height } = this.#room;
    // A diverging curve goes far out of sight, and almost straight up.
    const near = points.map(([x, y]) => [
      Math.max(left - REACH, Math.min(left + width + REACH, x)),
      Math.max(top - REACH, Math.min(top + height + REACH, y)),
    ]);
    for (const [k, [x, y]] of near.entries()) {
      const [fromX, fromY] = near[k - 1] ?? [x, y];
      const [lastX, lastY] = this.#samples.at(-1) ?? [];
      if (Math.hypot(x - lastX, y - lastY) < 0.5) continue;
      const count = Math.ceil(Math.hypot(x - fromX, y - fromY) / SAMPLE) || 1;
      for (let i = 0; i < count; i++)
        this.#samples.push([x + ((fromX - x) * i) / count, y + ((fromY - y) * i) / count]);
    }
  }

  /** @type {(x: number, y: number, radius: number) => void} */
  avoidCircle(x, y, radius) {
    const angles = Array.from({ length: 22 }, (_, k) => 0.3 * k);
    this.avoid(angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
  }

  /**
   * Takes the nearest clear place to the wanted one, or else the one that covers the least.
   * @param {Box} wanted
   * @param {boolean} [mayUseEdge] Whether, if no place is clear, to take one along the top or the
   *   bottom, from which the caller clears the lines.
   * @returns {Box & {isAtEdge?: boolean}}
   */
  place(wanted, mayUseEdge) {
    let best = this.#search(wanted, this.#samples, mayUseEdge ? DETOUR.line : Infinity);
    const isAtEdge = mayUseEdge && best.cost >= DETOUR.line;
    if (isAtEdge) {
      const isHigh = wanted.top < this.#room.top + this.#room.height / 2;
      best = this.#search({ ...wanted, top: isHigh ? -Infinity : Infinity }, []);
    }
    this.#labels.push(best);
    return { ...best, isAtEdge };
  }

  /** @type {(wanted: Box, samples: number[][], dearest?: number) => Box & {cost: number}} */
  #search({ left, top, width, height }, samples, dearest = Infinity) {
    const room = this.#room;
    const [right, bottom] = [room.left + room.width - width, room.top + room.height - height];
    const startX = Math.max(room.left, Math.min(right, left));
    const startY = Math.max(room.top, Math.min(bottom, top));
    let best = { left: startX, top: startY, width, height, cost: dearest };
    /** 0, 2, −2, 4, −4 and so on. @param {number} shift */
    const after = (shift) => (shift > 0 ? -shift : 2 - shift);
    // Sideways is dearer, since it takes a value away from its cell.
    for (let dx = 0; dx <= REACH && 2 * dx < best.cost; dx = after(dx)) {
      const x = startX + dx;
      if (dx && (x < room.left || x > right)) continue;
      const under = samples.filter(([at]) => at > x - GAP && at < x + width + GAP);
      for (let dy = 0; dy < room.height && dy < best.cost; dy = after(dy)) {
        const y = startY + dy;
        if (dy && (y < room.top || y > bottom)) continue;
        let cost = Math.hypot(2 * dx, dy);
        for (const other of this.#labels) {
          const isBeside = other.left > x + width + GAP || x > other.left + other.width + GAP;
          if (!isBeside && other.top < y + height && y < other.top + other.height)
            cost += DETOUR.label;
        }
        for (let i = 0; i < under.length && cost < best.cost; i++)
          if (under[i][1] > y - GAP && under[i][1] < y + height + GAP) cost += DETOUR.line;
        if (cost < best.cost) best = { left: x, top: y, width, height, cost };
      }
    }
    return best;
  }
}
