// @ts-check
// The site's Python on this device, as pages use it. Importing this starts it, and keeps it up to date.
// "offline:changed" fires on `document` when any answer below may have changed: readiness, version or edition in force.
// Its `detail.otherRules` is false when only readiness has, so that an answer on the screen may stay while it is asked again.

import { reckon } from "./clock.js";
import { Engine } from "./engine.js";
import { begun, changes, link } from "./syncing.js";

export { refresh } from "./syncing.js";

const TICK_MS = 30_000;
/** @type {Engine | undefined} */
let engine;
let announced = "";
/** @type {string | null} */
let announcedVersion = null;
let edition = "";

export const isReady = () => engine?.state === "ready";
export const isBroken = () => engine?.state === "broken";

/** Of the code, norms and words that `judge` uses; null until they are on the device. */
export const version = () => engine?.release.version ?? null;

/** The server's time in milliseconds, as well as this device can tell. */
export const now = () => reckon()?.now ?? Date.now();

/** Whether the server is known to have another version. */
export function isOutdated() {
  const server = reckon();
  return Boolean(link.release && server && server.heard > link.release.now_ms && server.version !== link.release.version);
}

/** Whether to ask here first. While an update is on its way, a server that answers knows better. */
export const isPreferred = () => isReady() && !(link.reachable && isOutdated());

/** @returns {Promise<boolean>} Whether `judge` works. It waits for a start that is under way, but not for a download. */
export async function ready() {
  await begun;
  while (engine?.state === "starting") await new Promise((resolve) => document.addEventListener("offline:changed", resolve, { once: true }));
  return isReady();
}

/**
 * Call one of `FUNCTIONS` in calculations/portable/phone/functions.py, in the page's language.
 * It rejects if the runtime is not ready, or the function raises.
 * @param {string} name
 * @param {string | object} payload JSON, or what to make it from.
 * @returns {Promise<string>}
 */
export async function judge(name, payload) {
  if (!engine || !isReady()) throw new Error("The runtime is not ready");
  const text = typeof payload === "string" ? payload : JSON.stringify(payload);
  return engine.ask({ name, payload: text, language: document.documentElement.lang, now_ms: now() });
}

function announce(otherEdition = false) {
  const standing = JSON.stringify([engine?.state, version(), isPreferred()]);
  if (standing === announced && !otherEdition) return;
  const otherRules = otherEdition || isOutdated() || (announcedVersion !== null && announcedVersion !== version());
  [announced, announcedVersion] = [standing, version()];
  if (isReady()) document.documentElement.dataset.offline = "ready";
  else delete document.documentElement.dataset.offline;
  document.dispatchEvent(new CustomEvent("offline:changed", { detail: { otherRules } }));
}

/** An edition may come into force while the page lies open, or the server may correct the time. */
async function watchEdition() {
  const before = edition;
  edition = await judge("in_force", {}).catch(() => before);
  if (before && edition !== before) announce(true);
}

function follow() {
  const { release } = link;
  const same = release?.version === engine?.release.version && release?.depot === engine?.release.depot;
  // A download may have brought back the file for want of which it failed.
  if (!same || (isBroken() && release?.now_ms !== engine?.release.now_ms)) {
    engine?.stop();
    engine = release && new Engine(release, follow);
    if (release?.user) navigator.storage?.persist?.();
  }
  announce();
  watchEdition();
}

changes.addEventListener("change", follow);
setInterval(watchEdition, TICK_MS);
