// @ts-check
// Watching the server's version, and having the service worker follow it.

import { hear } from "./clock.js";
import { checksumsOf, NEWS, readState, storedChecksums } from "./store.js";

/** @import { News, Release } from "./store.js" */

const POLL_MS = 20_000;
const ANSWER_MS = 15_000;
const QUIET_MS = 5000;

export const link = {
  /** @type {"insecure" | "untrusted" | "unsupported" | null} Why this page can never work offline. */
  obstacle: !isSecureContext ? "insecure" : navigator.serviceWorker && navigator.locks && self.caches && self.WebAssembly ? null : "unsupported",
  /** @type {Release | undefined} The one on the device, if it can judge. */
  release: undefined,
  /** @type {boolean | undefined} Whether the server answered last time. */
  reachable: undefined,
  expired: false,
  /** @type {News | undefined} Of the download in hand. */
  news: undefined,
};
/** Fires "change" after any change of `link`. */
export const changes = new EventTarget();
const changed = () => changes.dispatchEvent(new Event("change"));
/** @type {Promise<ServiceWorkerRegistration | undefined> | undefined} */
let registered;
let watching = false;

async function readRelease() {
  const { release } = await readState();
  link.release = release?.depot ? release : undefined;
  changed();
}

async function serviceWorker() {
  registered ??= navigator.serviceWorker.register("/service-worker.js", { type: "module", updateViaCache: "none" }).catch((error) => {
    if (error.name === "SecurityError" && !link.release) link.obstacle = "untrusted";
    return undefined;
  });
  if ((await registered) || navigator.serviceWorker.controller) return (await navigator.serviceWorker.ready).active;
  // It may only have been the connection.
  registered = undefined;
  link.news = { type: "failed", full: false };
  changed();
  return null;
}

/** @param {boolean} [agreed] Whether the user has just agreed to a download on a metered connection. */
export async function download(agreed = false) {
  const { connection } = /** @type {{connection?: {saveData?: boolean, type?: string}}} */ (navigator);
  const metered = Boolean(connection?.saveData) || connection?.type === "cellular";
  (await serviceWorker())?.postMessage({ type: "update", metered, agreed });
}

async function isWhole() {
  const [{ release, doubted }, stored] = await Promise.all([readState(), storedChecksums()]);
  return !doubted && checksumsOf(release).every((sha256) => stored.has(sha256)) && Boolean(await navigator.serviceWorker.getRegistration());
}

/** Ask the server for its version now, and fetch whatever differs. */
export async function refresh() {
  if (link.obstacle || !watching) return;
  /** @type {{version: string, stamp: string, user: string, admitted: boolean, now_ms: number} | null} */
  const server = await fetch("/offline/version/", { signal: AbortSignal.timeout(ANSWER_MS) })
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
  link.reachable = Boolean(server?.version);
  if (!server?.version) return void changed();
  const { release } = link;
  hear(server, release?.version);
  link.expired = !server.admitted || Boolean(release?.user && !server.user);
  const current = server.version === release?.version && server.stamp === release.stamp && (await isWhole());
  if (current) link.news = undefined;
  changed();
  // A question stands until it is answered, or the connection changes.
  if (!current && !link.expired && link.news?.type !== "ask") await download();
}

function watch() {
  if (watching) return;
  watching = true;
  const ifSeen = () => document.hidden || refresh();
  setInterval(ifSeen, POLL_MS);
  document.addEventListener("visibilitychange", ifSeen);
  for (const name of ["online", "offline"]) window.addEventListener(name, refresh);
  /** @type {{connection?: EventTarget}} */ (navigator).connection?.addEventListener?.("change", () => link.news?.type === "ask" && download());
  refresh();
}

/** The first download keeps off the line until there is a verdict, or the user pauses. */
function watchWhenQuiet() {
  let timer = setTimeout(watch, QUIET_MS);
  for (const name of ["input", "click"]) {
    document.addEventListener(name, () => {
      clearTimeout(timer);
      timer = setTimeout(watch, QUIET_MS);
    });
  }
  document.addEventListener("verdict:shown", () => document.querySelector("[data-verdict]") && setTimeout(watch, 500));
}

async function begin() {
  if (link.obstacle) return;
  new BroadcastChannel(NEWS).addEventListener("message", async (/** @type {MessageEvent<News>} */ { data }) => {
    const settled = data.type === "updated" || data.type === "forgotten";
    link.news = settled ? undefined : data;
    if (settled) await readRelease();
    else changed();
  });
  try {
    await readRelease();
  } catch {
    link.obstacle = "unsupported";
    return;
  }
  if (link.release) watch();
  else watchWhenQuiet();
}

/** Settles once the device's storage has been read. */
export const begun = begin();
