// A run as a video, recorded from the lab's own pictures as it plays.

import { download } from "../controls/files.js";
import { figureCanvas, headingOf } from "./figure-export.js";

/** MP4 comes first, since slide programs play it. */
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm"];
const BITS_PER_SECOND = 6e6;
const LONGEST_MILLISECONDS = 60_000;
/** The last picture is held for this long. */
const HOLD_MILLISECONDS = 700;

/** The type that this browser can record, if any. */
export const videoType = () =>
  TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));

/** @type {WeakSet<object>} The labs that are being recorded. */
export const recording = new WeakSet();

/**
 * Plays the run from its start, and saves it once it ends or is paused.
 * @param {HTMLElement} root The lab's.
 * @param {import("../model/context.js").LabContext} lab
 */
async function record(root, { element, model, player, palette }) {
  await element.reset();
  const { canvas, draw } = figureCanvas(root, palette, devicePixelRatio);
  const drawFrame = () =>
    draw(headingOf(model), (context, picture) => {
      const own = picture.renderRoot.querySelector("canvas");
      if (own) context.drawImage(own, 0, 0, own.clientWidth, own.clientHeight);
    });
  drawFrame();
  const mimeType = videoType();
  const recorder = new MediaRecorder(canvas.captureStream(30), {
    mimeType,
    videoBitsPerSecond: BITS_PER_SECOND,
  });
  /** @type {Promise<Blob>} */
  const result = new Promise((resolve) => {
    recorder.ondataavailable = ({ data }) => resolve(data);
  });
  /** @type {(milliseconds: number, goesOn: () => boolean) => Promise<void>} */
  const film = async (milliseconds, goesOn) => {
    for (const end = performance.now() + milliseconds; performance.now() < end && goesOn(); ) {
      drawFrame();
      await new Promise(requestAnimationFrame);
    }
  };
  recorder.start();
  player.play();
  await film(LONGEST_MILLISECONDS, () => player.playing);
  if (player.playing) {
    model.tell({
      text: "A video lasts at most a minute, so this one stops here. A higher speed fits more of the run in.",
    });
  }
  player.pause();
  await film(HOLD_MILLISECONDS, () => model.state !== undefined);
  recorder.stop();
  const video = await result;
  if (video.size === 0) throw new Error("This browser recorded no video.");
  download(video, model, mimeType?.includes("mp4") ? ".mp4" : ".webm");
}

/**
 * @param {HTMLElement} root The lab's.
 * @param {import("../model/context.js").LabContext} lab
 */
export async function saveVideo(root, lab) {
  const { model } = lab;
  recording.add(model);
  await record(root, lab).catch((error) => model.refuse(error));
  recording.delete(model);
  model.changed();
}
