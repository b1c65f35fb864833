// The inspected cell, drawn large enough to read however small it is, beside its true size.
import { css, html, svg } from "lit";
import { formatNumber } from "../../views/common/format.js";
import { extent, span, widen } from "../../views/common/ranges.js";
import { outlineOf } from "../../views/layers/field-layers.js";
import { LabelPlacement } from "../../views/plot/label-placement.js";
import { fractionOf, regionAround, volumesAround } from "../../views/state/cells.js";

/**
 * @typedef {object} MagnifiedCell
 * @property {import("../../api/types.js").Geometry} geometry
 * @property {number} volume
 * @property {number[]} members Of the neighborhoods that hold it.
 * @property {Record<number, import("../../worker/lab-inspection.js").CellStates> | undefined} cells
 * @property {"before" | "star" | "averaged" | "after"} state
 * @property {number} component
 * @property {boolean} fluxes Whether they are drawn.
 */

const WIDTH = 340;
/** In cells, by dimension. */
export const MAGNIFIER_REACH = { 1: 2, 2: 1 };

export const magnifierStyles = css`
  .magnifier { display: block; width: 100%; overflow: visible; font: 11px var(--sans); }
  .magnifier text { fill: var(--ink); text-anchor: middle; stroke: var(--paper); stroke-width: 2.5; stroke-opacity: 0.7; paint-order: stroke; }
  .magnifier text.faint { fill: var(--muted); stroke: none; }
  .magnifier text.flux { fill: var(--accent); }
  .magnifier .cell { fill: var(--paper); stroke: var(--rule); fill-rule: evenodd; cursor: pointer; }
  .magnifier .member { fill: color-mix(in srgb, var(--neighborhood) 22%, var(--paper)); }
  .magnifier .chosen { fill: color-mix(in srgb, var(--neighborhood) 50%, var(--paper)); stroke: var(--accent); }
  .magnifier .solid { fill: var(--solid); }
  .magnifier :is(text, .mark, .beam) { pointer-events: none; }
  .magnifier .beam { fill: var(--accent); fill-opacity: 0.13; }
  .magnifier .mark { fill: none; stroke: var(--accent); stroke-width: 1.5; stroke-linecap: round; }
  .magnifier .level { stroke: var(--ink); stroke-width: 2.5; stroke-linecap: butt; }
  .magnifier .former { stroke: var(--muted); stroke-width: 1; stroke-dasharray: 4 3; }
`;

/** @type {(text: string, x: number, y: number, kind?: string) => unknown} */
const label = (text, x, y, kind = "") => svg`<text class=${kind} x=${x} y=${y}>${text}</text>`;

/**
 * A label that keeps off the lines. Its width is a guess, since it is not yet in the document.
 * @type {(placement: LabelPlacement, text: string, x: number, y: number, kind?: string, reach?: number) => unknown}
 */
function clearLabel(placement, text, x, y, kind, reach = Infinity) {
  const width = 6.4 * text.length;
  const { left, top } = placement.place({ left: x - width / 2, top: y - 9, width, height: 10 });
  const isNear = Math.hypot(left + width / 2 - x, top + 9 - y) < reach;
  return isNear ? label(text, left + width / 2, top + 9, kind) : "";
}

/** A power of ten takes the room of two digits. */
const brief = (/** @type {number} */ value) =>
  formatNumber(value, formatNumber(value).length > 8 ? 2 : 4);
const times = (/** @type {number} */ ratio) => `${formatNumber(ratio, 2)} times`;
const pathOf = (/** @type {number[][][]} */ loops) =>
  loops.map((loop) => `M${loop.join("L")}Z`).join("");

/**
 * @param {number[]} middle
 * @param {number[]} direction Unit, with y downward.
 * @param {number} share Of the largest flux, with its sign.
 */
function arrow([x, y], [right, down], share) {
  if (!(Math.abs(share) > 1e-9)) return "";
  const half = 4 + 9 * Math.abs(share);
  const angle = (Math.atan2(down * share, right * share) * 180) / Math.PI;
  return svg`<path class="mark" transform="translate(${x} ${y}) rotate(${angle})" d="M${-half} 0H${half}m-4 -3l4 3l-4 3" />`;
}

/** @type {(magnified: MagnifiedCell, i: number) => string} */
const kindOf = ({ volume, members }, i) =>
  `cell ${i === volume ? "chosen" : members.includes(i) ? "member" : ""}`;

/**
 * Cells of equal width, over a strip at the true scale.
 * @param {MagnifiedCell} magnified
 * @param {(volume: number) => void} choose
 */
function lineFigure(magnified, choose) {
  const { geometry, volume, cells, state, component } = magnified;
  const [edges] = geometry.edges;
  const shown = volumesAround(geometry, volume, MAGNIFIER_REACH[1]);
  const width = (WIDTH - 2) / shown.length;
  const total = shown.reduce((length, i) => length + geometry.sizes[i], 0);
  const trueX = (/** @type {number} */ i) =>
    1 + ((edges[i] - edges[shown[0]]) / total) * (WIDTH - 2);
  const known = cells ? shown.map((i) => cells[i]) : [];
  // One scale for the whole stage, so that each phase's move can be seen.
  const range = widen(
    extent(
      known.flatMap((cell) => [
        cell.before[component],
        cell.star[component],
        cell.after[component],
      ]),
    ),
  );
  const y = (/** @type {number} */ value) =>
    Number.isFinite(value) ? 124 - (84 * (value - range[0])) / span(range) : 82;
  const largest = Math.max(
    ...known.flatMap(({ faces }) => faces.map(({ flux }) => Math.abs(flux[component]))),
  );
  const boxes = shown.map((i, k) => {
    const left = 1 + k * width;
    const cut = geometry.cut_cells.some((one) => one.volume === i);
    return svg`<path class=${kindOf(magnified, i)} @click=${() => choose(i)}
        d="M${left} 18h${width}V146h${-width}ZM${trueX(i)} 204H${trueX(i + 1)}v12H${trueX(i)}Z" />
      ${label(String(i), left + width / 2, 12, i === volume ? "" : "faint")}
      ${cut || i === volume ? svg`<path class="beam" d="M${left} 146h${width}L${trueX(i + 1)} 204H${trueX(i)}Z" />` : ""}
      ${cut ? label(`widened ${times(total / shown.length / geometry.sizes[i])}`, left + width / 2, 182) : ""}`;
  });
  const marks = known.map((cell, k) => {
    const left = 1 + k * width;
    const face = magnified.fluxes && k > 0 && cell.faces.find(({ normal }) => normal[0] < 0);
    const placement = new LabelPlacement({ left, top: 20, width, height: 114 });
    for (const value of [cell.before[component], cell[state][component]])
      placement.avoid([left, left + width].map((x) => [x, y(value)]));
    return svg`<path class="mark former" d="M${left} ${y(cell.before[component])}h${width}" />
      <path class="mark level" d="M${left} ${y(cell[state][component])}h${width}" />
      ${clearLabel(placement, brief(cell[state][component]), left + width / 2, y(cell[state][component]) - 7)}
      ${face ? [arrow([left, 138], [-1, 0], face.flux[component] / largest), label(brief(Math.abs(face.flux[component])), left, 159, "flux")] : ""}`;
  });
  return svg`${boxes}${marks}${label("The same cells at their true widths", WIDTH / 2, 231, "faint")}`;
}

/**
 * Fits a cell into `size` about the origin, y downward. A thin one is stretched across its length.
 * @param {number[][]} points
 * @param {number} size
 */
function lensFor(points, size) {
  const [origin] = points;
  const sides = points.map((p, k) =>
    [0, 1].map((axis) => points[(k + 1) % points.length][axis] - p[axis]),
  );
  const longest = sides.reduce((a, b) => (Math.hypot(b[0], b[1]) > Math.hypot(a[0], a[1]) ? b : a));
  const [ux, uy] = longest.map((part) => part / Math.hypot(...longest));
  const turned = (/** @type {number[]} */ [x, y]) => [
    (x - origin[0]) * ux + (y - origin[1]) * uy,
    (y - origin[1]) * ux - (x - origin[0]) * uy,
  ];
  const [lengthwise, crosswise] = [0, 1].map((axis) => extent(points.map((p) => turned(p)[axis])));
  const along = size / Math.max(span(lengthwise), span(crosswise));
  const thin = span(crosswise) > 0 && span(crosswise) < 0.15 * span(lengthwise);
  const across = thin ? (0.45 * size) / span(crosswise) : along;
  const place = (/** @type {number[]} */ point) => {
    const [u, v] = turned(point);
    const a = (u - (lengthwise[0] + lengthwise[1]) / 2) * along;
    const b = (v - (crosswise[0] + crosswise[1]) / 2) * across;
    return [a * ux - b * uy, -(a * uy + b * ux)];
  };
  return { along, across, place };
}

/**
 * The block of cells at the true scale, and the inspected one alone.
 * @param {MagnifiedCell} magnified
 * @param {(volume: number) => void} choose
 */
function planeFigure(magnified, choose) {
  const { geometry, volume, cells, state, component } = magnified;
  const { x: xs, y: ys } = regionAround(geometry, volume, MAGNIFIER_REACH[2]);
  const scale = 156 / Math.max(span(xs), span(ys));
  const toBlock = (/** @type {number[]} */ [x, y]) => [
    1 + (x - xs[0]) * scale,
    20 + (ys[1] - y) * scale,
  ];
  const centerOf = (/** @type {number} */ i) => toBlock([geometry.x[i], geometry.y[i]]);
  const loopsOf = (/** @type {number} */ i) => outlineOf(geometry, i);
  const shown = volumesAround(geometry, volume, MAGNIFIER_REACH[2]);
  const roomy = shown.filter((i) => i !== volume && cells && fractionOf(geometry, i) > 0.3);

  const [lensX, lensY] = [254, 98];
  const { along, across, place } = lensFor(loopsOf(volume).flat(), 84);
  const toLens = (/** @type {number[]} */ point) =>
    place(point).map((part, axis) => part + (axis ? lensY : lensX));
  const [x, y] = centerOf(volume);
  const cell = cells?.[volume];
  const faces = cell && magnified.fluxes ? cell.faces : [];
  const largest = Math.max(...faces.map(({ flux }) => Math.abs(flux[component])));
  const lens = loopsOf(volume).map((loop) => loop.map(toLens));
  const blocks = shown.map((i) => loopsOf(i).map((loop) => loop.map(toBlock)));
  const placement = new LabelPlacement({ left: 0, top: 12, width: WIDTH, height: 174 });
  for (const loop of [...lens, ...blocks.flat()]) placement.avoid([...loop, loop[0]]);
  placement.avoidCircle(x, y, 4);
  placement.avoidCircle(lensX, lensY, 84);
  for (const { center, normal } of faces) {
    const [atX, atY] = toLens(center);
    placement.avoid([-13, 13].map((way) => [atX + way * normal[0], atY - way * normal[1]]));
  }
  const fluxes = faces.map(({ center, normal: [right, up], flux }) => {
    const [atX, atY] = toLens(center);
    const text = formatNumber(Math.abs(flux[component]), 3);
    const beside = Math.abs(up) < 0.4 ? -7 : 4;
    return [
      arrow([atX, atY], [right, -up], flux[component] / largest),
      clearLabel(placement, text, atX + 24 * right, atY - 22 * up + beside, "flux"),
    ];
  });
  // A value that has no room in its own cell is left out, lest it pass for a neighbor's.
  const values = roomy.map((i) => {
    const text = formatNumber(cells?.[i][state][component], 3);
    const [atX, atY] = centerOf(i);
    return clearLabel(
      placement,
      text.length > 7 ? formatNumber(cells?.[i][state][component], 1) : text,
      atX,
      atY + 4,
      "",
      14,
    );
  });
  const power =
    across === along
      ? [`Magnified ${times(along / scale)}`]
      : [`${times(along / scale)} as long,`, `${times(across / scale)} as thick`];
  return svg`<rect class="solid" x="1" y="20" width=${span(xs) * scale} height=${span(ys) * scale} />
    ${shown.map((i, k) => svg`<path class=${kindOf(magnified, i)} d=${pathOf(blocks[k])} @click=${() => choose(i)} />`)}
    <path class="beam" d="M${x} ${y}L${lensX} ${lensY - 82}v164Z" />
    <circle class="mark" cx=${x} cy=${y} r="4" />
    ${values}
    <circle class="cell" cx=${lensX} cy=${lensY} r="84" />
    <path class="cell chosen" d=${pathOf(lens)} />
    ${fluxes} ${cell && !magnified.fluxes ? clearLabel(placement, formatNumber(cell[state][component]), lensX, lensY + 4) : ""}
    ${label("True shapes", 79, 198, "faint")} ${power.map((text, k) => label(text, lensX, 198 + 14 * k))}`;
}

/**
 * @param {MagnifiedCell} magnified
 * @param {(volume: number) => void} choose
 */
export function magnifierView(magnified, choose) {
  const flat = magnified.geometry.dimension === 1;
  return html`<svg class="magnifier" viewBox="0 ${flat ? 0 : 10} ${WIDTH} ${flat ? 236 : 208}" role="img"
    aria-label="Cell ${magnified.volume}, magnified">${(flat ? lineFigure : planeFigure)(magnified, choose)}</svg>`;
}
