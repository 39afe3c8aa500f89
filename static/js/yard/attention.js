// @ts-check
// Keeping the screen awake, and telling an inspector who is not looking at it.

const BUZZ_MS = [400, 150, 400];
const TONE_HZ = 880;
const TONE_S = 0.6;
/** @type {Promise<WakeLockSentinel | null> | null} */
let lock = null;
/** @type {AudioContext | undefined} */
let audio;

/** @param {boolean} wanted */
export function stayAwake(wanted) {
  if (wanted && !document.hidden) {
    lock ??= navigator.wakeLock?.request("screen").catch(() => null) ?? null;
  } else {
    lock?.then((held) => held?.release());
    lock = null;
  }
}

/** A phone that cannot vibrate, or lies in a thick pocket, still sounds. */
export function buzz() {
  navigator.vibrate?.(BUZZ_MS);
  if (audio?.state !== "running") return;
  const tone = new OscillatorNode(audio, { frequency: TONE_HZ });
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + TONE_S);
}

// A browser takes the lock back whenever the page is hidden, and lets sound begin only at a touch.
document.addEventListener("visibilitychange", () => stayAwake(false));
document.addEventListener("click", () => (audio ??= new AudioContext()).resume().catch(() => undefined));
