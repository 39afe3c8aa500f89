// @ts-check
// Stopwatches and countdowns. Each is a stored moment and the clock, so it is right after a lock or a reload.

import { $, $$ } from "../controls.js";
import { buzz, stayAwake } from "./attention.js";
import { now } from "./exchange.js";
import { recall, remember } from "./memory.js";
import { train, viewShown } from "./shown.js";

const TICK_MS = 200;
// The longest reading that a certificate takes. A timer older than this was abandoned.
const LONGEST_MS = 3_600_000;
/** @type {Map<string, number>} By timer, how many of its stages had passed at the last tick. */
const passed = new Map();
let awaited = 0;

/** @param {string} view */
const keyOf = (view) => `${train} ${view} timer`;

/**
 * @param {string} view
 * @returns {number | undefined} Milliseconds since that screen's timer started.
 */
export function elapsed(view) {
  const started = recall(keyOf(view), LONGEST_MS);
  return started && Math.max(Date.now() - started, 0);
}

/** @param {string} view */
export const reset = (view) => remember(keyOf(view), undefined);

/** @param {number} seconds */
const clockText = (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

/** @param {string} action */
export function operate(action) {
  const [view, reading] = [viewShown(), $("[data-stopwatch]")];
  const seconds = (elapsed(view) ?? 0) / 1000;
  remember(keyOf(view), action === "start" ? Date.now() : undefined);
  if (action === "stop") {
    reading.value = reading.dataset.stopwatch === "up" ? Math.ceil(seconds) : Math.floor(seconds);
    reading.dispatchEvent(new Event("input", { bubbles: true }));
  }
  tick();
}

/** @param {number | undefined} time */
function countDown(time) {
  const clock = $("[data-stages]");
  /** @type {number[]} */
  const stages = clock.dataset.stages.split(" ").map(Number);
  const ahead = stages.filter((stage) => stage * 1000 > (time ?? 0));
  clock.textContent = clockText(ahead.length ? Math.ceil(ahead[0] - (time ?? 0) / 1000) : 0);
  const count = stages.length - ahead.length;
  if (count > (passed.get(viewShown()) ?? count)) buzz();
  passed.set(viewShown(), count);
  return time === undefined ? "idle" : ahead.length ? "running" : "ended";
}

/** @param {number | undefined} time */
function readingPhase(time) {
  const reading = $("#reading");
  reading.readOnly = time !== undefined;
  reading.placeholder = time === undefined ? "" : (time / 1000).toLocaleString(document.documentElement.lang, { minimumFractionDigits: 1, maximumFractionDigits: 1, useGrouping: false });
  return reading.readOnly ? "running" : reading.value ? "typed" : "idle";
}

/** The wait after a step belongs to the train, so both phones count it down alike. "wait:ended" fires at its end. */
function followWait() {
  const left = Number($(".screen")?.dataset.waitEnds ?? 0) - now();
  if (left > 0) awaited = left + now();
  for (const clock of $$("[data-until]")) clock.textContent = clockText(Math.max(Math.ceil((clock.dataset.until - now()) / 1000), 0));
  if (awaited && awaited <= now()) {
    awaited = 0;
    buzz();
    document.dispatchEvent(new Event("wait:ended"));
  } else if (left <= 0 && !$("[data-wait-ends]")) {
    awaited = 0;
  }
  return left > 0;
}

export function tick() {
  const time = elapsed(viewShown());
  const phase = $("[data-stages]") ? countDown(time) : $("#reading") ? readingPhase(time) : "idle";
  for (const part of $$(".screen [data-when]")) part.hidden = !part.dataset.when.split(" ").includes(phase);
  stayAwake(followWait() || phase === "running");
}

setInterval(tick, TICK_MS);
