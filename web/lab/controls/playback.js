// Play, step, reset and speed, and how far the run has come.
import { css, html } from "lit";
import { live } from "lit/directives/live.js";
import { formatNumber } from "../../views/common/format.js";
import { SPEEDS } from "../model/player.js";
import { canGoBack, stepBack } from "../model/stepping.js";

const styles = css`
  .transport { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5em; }
  .transport .primary { width: 6em; }
  .transport label, .clock { font: 0.875em var(--sans); font-variant-numeric: tabular-nums; }
  .transport label { display: flex; align-items: center; gap: 0.6em; min-height: 2.5em; margin-left: 0.6em; }
  .transport input { width: 7em; }
  .transport label span { min-width: 6.5em; color: var(--muted); }
  .clock { margin-left: auto; }
  .timeline { display: block; width: 100%; margin: 0.7em 0 0.9em; }
`;

/** @param {import("../model/context.js").LabContext} lab */
function speedView({ player }) {
  const { speed } = player;
  const text = speed === Infinity ? "fastest" : `${speed} step${speed === 1 ? "" : "s"}/s`;
  const choose = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    player.speed = SPEEDS[target.valueAsNumber];
  };
  return html`<label>
    Speed
    <input type="range" min="0" max=${SPEEDS.length - 1} aria-valuetext=${text} @input=${choose}
      .value=${live(String(SPEEDS.findIndex((option) => option >= speed)))} />
    <span aria-hidden="true">${text}</span>
  </label>`;
}

/** @param {import("../model/context.js").LabContext} lab */
function view(lab) {
  const { model, player } = lab;
  const { running, steps, time, progress } = lab.state.frame;
  const toggle = () => (player.playing ? player.pause() : player.play());
  const reset = () => {
    player.pause();
    model.reset();
  };
  const start = running ? "Play" : "Replay";
  return html`<div class="transport">
      <button class="primary" @click=${toggle}>${player.playing ? "Pause" : start}</button>
      <button ?hidden=${!lab.offers("step")} aria-disabled=${!canGoBack(lab.state)} @click=${() => stepBack(lab)}>Back</button>
      <button ?hidden=${!lab.offers("step")} aria-disabled=${!running} @click=${() => player.step(1)}>Step</button>
      <button ?hidden=${!lab.offers("step")} @click=${reset}>Reset</button>
      ${lab.offers("speed") ? speedView(lab) : undefined}
      <span class="clock">Step ${steps}, <i>t</i> = ${formatNumber(time)}</span>
    </div>
    <progress class="timeline" aria-label="Progress of the run" .value=${progress}></progress>`;
}

/** @type {import("../model/context.js").Part} */
export const playbackPart = { id: "play", view, styles };
