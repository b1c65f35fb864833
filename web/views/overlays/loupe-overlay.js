// A magnified inset of the cells at one place on a wall, which goes along with its solid.
import { least } from "d3-array";
import { trace, walls } from "../layers/field-layers.js";
import { circle, fill, stroke } from "../plot/drawing.js";
import { addLabel, avoided } from "../plot/labels.js";
import { prepare } from "../plot/plot.js";
import { Viewport } from "../plot/viewport.js";
import { loupePlace } from "../state/loupe-place.js";
import { inspectorOverlay } from "./inspector-overlay.js";

/** @import { Layer, Picture, SlowLayer } from "../plot/plot.js" */

/** From the loupe's center to its rim. */
const REACH_IN_CELLS = 4;
/** As a share of the picture's shorter side. */
const RADIUS = 0.2;
/** No wall may come within this many radii of its center, which leaves room for a bow shock. */
const CLEARANCE = 1.9;
/** In the plot's units: the foot of a bare picture, which has Play and the hand's readout. */
const FOOT = 48;

/**
 * The grid and the cut cells, in colors that show on any field.
 * @param {import("../../api/types.js").Geometry} geometry
 * @returns {Layer}
 */
const cells = (geometry) => (canvas) => {
  const { context, viewport, palette } = canvas;
  for (const x of geometry.edges[0]) context.rect(viewport.x(x), 0, 0.6, 1e4);
  for (const y of geometry.edges[1]) context.rect(0, viewport.y(y), 1e4, 0.6);
  fill(context, `${palette.ink}60`);
  context.beginPath();
  for (const { outline } of geometry.cut_cells) trace(canvas, outline);
  fill(context, "#3b9fe8b0");
  stroke(context, palette.ink);
};

/**
 * @param {import("../state/lab-state.js").LabState} state
 * @param {import("../../worker/protocol.js").RunFrame} run
 * @param {Picture["layers"]} data The field's colors.
 * @returns {SlowLayer[]}
 */
export function loupeOverlay(state, run, data) {
  const { scene, view } = state;
  const { geometry } = scene;
  const place = view.loupe && loupePlace(state, run.panel, view.loupe);
  if (!place) return [];
  const [atX, atY] = place.point;
  const [right, up] = place.facing;
  const reach = REACH_IN_CELLS * (geometry.edges[0][1] - geometry.edges[0][0]);
  const linked = { ...state, view: { ...view, showNeighborhoods: true } };
  const links = inspectorOverlay({ state: linked, run: undefined, closeUp: true });
  const layers = [...data, cells(geometry), walls(geometry), ...links];

  /** @type {SlowLayer["prepare"]} */
  function* loupe(canvas) {
    const { context, viewport, palette } = canvas;
    const { left, top, width, height } = viewport.box;
    const radius = RADIUS * Math.min(width, height);
    const [spotX, spotY] = [viewport.x(atX), viewport.y(atY)];
    const spot = viewport.x(atX + reach) - spotX;
    // Such cells are already as large as the loupe would show them.
    if (spot >= radius) return () => {};

    // It keeps to the corner that the wall first faced, until a solid comes near.
    const inset = 1.12 * radius;
    /** @type {(right: boolean, up: boolean) => number[]} */
    const corner = (right, up) => [
      left + (right ? width - inset : inset),
      top + (up ? inset : height - inset - FOOT),
    ];
    const room = (/** @type {number[]} */ [x, y]) =>
      geometry.walls.reduce(
        (gap, at, i, all) =>
          i % 2 ? gap : Math.min(gap, Math.hypot(viewport.x(at) - x, viewport.y(all[i + 1]) - y)),
        CLEARANCE * radius,
      );
    const corners = [up, !up].flatMap((level) => [corner(right, level), corner(!right, level)]);
    const [x, y] = least(corners, (one) => -room(one)) ?? [];

    const near = new Viewport(
      { x: [atX - reach, atX + reach], y: [atY - reach, atY + reach] },
      { left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius },
    );
    const drawInside = yield* prepare({ ...canvas, viewport: near }, { layers });
    /** The two circles, and their outer tangents. @type {Layer} */
    const frame = ({ context }) => {
      circle(context, x, y, radius);
      stroke(context, palette.accent, 2.5);
      circle(context, spotX, spotY, spot);
      stroke(context, palette.accent, 1.5);
      const toward = Math.atan2(spotY - y, spotX - x);
      const spread = Math.acos((radius - spot) / Math.hypot(spotX - x, spotY - y));
      for (const angle of [toward - spread, toward + spread]) {
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
        context.moveTo(x + radius * dx, y + radius * dy);
        context.lineTo(spotX + spot * dx, spotY + spot * dy);
      }
      stroke(context, palette.accent, 0.75);
    };
    return () => {
      context.save();
      circle(context, x, y, radius);
      fill(context, palette.solid);
      context.clip();
      drawInside();
      context.restore();
      avoided(frame)(canvas);
      // Beside the loupe or else over or under it, whichever the tangents leave clear.
      const [inward, down] = [left + width / 2 - x, top + height / 2 - y].map(Math.sign);
      const at =
        Math.abs(spotY - y) > Math.abs(spotX - x)
          ? { x: x + inward * (radius + 4), y: y - 0.6 * down * radius, side: inward }
          : { x, y: y + down * (radius + 13) };
      addLabel(canvas, { text: "Cut cells and neighborhoods", ...at, isFramed: true });
    };
  }
  return [{ prepare: loupe }];
}
