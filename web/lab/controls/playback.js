// Play, step and reset, the time scrubber, and the way to full screen.
import { css, html } from "lit";
import { live } from "lit/directives/live.js";
import { formatNumber } from "../../views/common/format.js";
import { canGoBack, stepBack } from "../model/stepping.js";

/** @import { LabContext } from "../model/context.js" */

const SCRUBBER_STOPS = 1000;

const styles = css`
  .transport { display: flex; flex: none; flex-wrap: wrap; align-items: center; gap: 0.1em 0.4em; }
  .transport .primary { width: 5.6em; padding: 0; }
  .timeline { display: flex; flex: 1 1 17em; align-items: center; gap: 0.7em; min-width: 0; margin-left: 0.3em; }
  .timeline input { flex: 1; width: 0; min-width: 0; height: 2em; margin: 0; }
  /* It is wide enough for most runs, so that nothing moves as the numbers change. */
  .clock { flex: none; min-width: 12.5em; font: 0.8125em var(--sans); font-variant-numeric: tabular-nums; white-space: nowrap; }
  .transport .fullscreen { display: grid; place-items: center; width: 2.5em; margin-left: auto; padding: 0; }
  .fullscreen svg { width: 1.15em; fill: none; stroke: currentColor; stroke-width: 1.6; }
  @container (max-width: 38em) { .timeline:nth-child(n + 5) { order: 1; flex-basis: 100%; margin: 0; } }
  @container (max-width: 24em) { .timeline { order: 1; flex-basis: 100%; margin: 0; } }
`;

/** @param {LabContext} lab */
function fullscreenView({ element }) {
  if (!document.fullscreenEnabled) return undefined;
  const isFull = element.matches(":fullscreen");
  // A browser may refuse, which leaves the lab as it was.
  const toggle = () =>
    (isFull ? document.exitFullscreen() : element.requestFullscreen()).catch(() => {});
  const label = isFull ? "Leave full screen" : "Full screen";
  const corners = isFull
    ? "M6 1v5H1M10 1v5h5M6 15v-5H1M10 15v-5h5"
    : "M1 6V1h5M15 6V1h-5M1 10v5h5M15 10v5h-5";
  return html`<button class="fullscreen" aria-label=${label} title=${label} @click=${toggle}>
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${corners} /></svg>
  </button>`;
}

/** @param {LabContext} lab */
function stepButtons(lab) {
  const { model, player, state } = lab;
  const reset = () => {
    player.pause();
    model.reset();
  };
  return html`<button aria-disabled=${!canGoBack(state)} @click=${() => stepBack(lab)}>Back</button>
    <button aria-disabled=${!state.frame.running} @click=${() => player.step(1)}>Step</button>
    <button @click=${reset}>Reset</button>`;
}

/** @param {LabContext} lab */
function timelineView(lab) {
  const { player, state } = lab;
  const { steps, time, running, runs } = state.frame;
  // Runs that stop early fill the slider once it is known where they do.
  const end = state.end || 1;
  const progress = state.frame.progress / end;
  const hasFailed = !running && runs.every(({ summary }) => summary.divergence);
  const scrub = (/** @type {{target: HTMLInputElement}} */ { target }) =>
    player.scrub((end * target.valueAsNumber) / SCRUBBER_STOPS);
  // In a short run a stop is less than a step, and the left arrow would come back to the same one.
  const goBack = (/** @type {KeyboardEvent} */ event) => {
    if (!/^Arrow(Left|Down)$/.test(event.key) || steps > SCRUBBER_STOPS * progress) return;
    event.preventDefault();
    stepBack(lab);
  };
  const stop = Math.round((SCRUBBER_STOPS * (player.destination ?? state.frame.progress)) / end);
  return html`<div class="timeline">
    <input type="range" aria-label="Time" aria-valuetext="t = ${formatNumber(time)}" min="0"
      max=${SCRUBBER_STOPS} .value=${live(String(stop))} @input=${scrub} @keydown=${goBack} />
    <span class="clock">Step ${hasFailed ? `${steps + 1} failed` : steps}, <i>t</i> = ${formatNumber(time)}</span>
  </div>`;
}

/** @param {LabContext} lab */
function view(lab) {
  const { player } = lab;
  const toggle = () => (player.playing ? player.pause() : player.play());
  const start = lab.state.frame.running ? "Play" : "Replay";
  return html`<div class="transport">
    <button class="primary" @click=${toggle}>${player.playing ? "Pause" : start}</button>
    ${lab.offers("step") ? stepButtons(lab) : undefined} ${timelineView(lab)}
    ${lab.offers("fullscreen") ? fullscreenView(lab) : undefined}
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const playbackPart = { id: "play", view, styles };
