import { html } from "lit";
import { live } from "lit/directives/live.js";
import { SPEEDS } from "../model/player.js";

/** @param {import("../model/context.js").LabContext} lab */
function view({ model, player, offers }) {
  if (!offers("play")) return undefined;
  const { speed } = player;
  const text = speed === Infinity ? "fastest" : `${speed} step${speed === 1 ? "" : "s"}/s`;
  const choose = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    const chosen = SPEEDS[target.valueAsNumber];
    model.show({ speed: chosen === Infinity ? "Infinity" : chosen });
  };
  return html`<div class="options">
    <label>
      Speed
      <input type="range" min="0" max=${SPEEDS.length - 1} aria-valuetext=${text} @input=${choose}
        .value=${live(String(SPEEDS.findIndex((option) => option >= speed)))} />
      <span aria-hidden="true">${text}</span>
    </label>
  </div>`;
}

/** @type {import("../model/context.js").Part} */
export const speedPart = { id: "speed", view };
