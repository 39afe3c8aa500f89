// @ts-check
// What the device keeps. Files are stored by checksum, and one record names those in use: writing it is the whole switch.

/**
 * @typedef {{sha256: string, size: number, length: number}} Listed
 *
 * @typedef {object} Release
 * @property {string} version
 * @property {string} code The part of the version that is not the site's data.
 * @property {string} stamp Of this user's pages and depot data.
 * @property {string} user
 * @property {number} now_ms The server's time when it was listed.
 * @property {string} pyodide
 * @property {Record<string, Listed>} files By address.
 * @property {Record<string, Record<string, string>>} pages Checksums by language and path.
 * @property {Record<string, string>} needs_server Checksums by language.
 * @property {string} depot A checksum; empty after a log-out, when the release cannot judge.
 *
 * @typedef {object} State
 * @property {Release} [release]
 * @property {string} [language]
 * @property {boolean} [doubted] Someone has logged in since the pages were kept.
 * @property {boolean} [agreed] To the download in hand, on a metered connection.
 *
 * @typedef {{type: "progress", share: number} | {type: "ask", bytes: number} | {type: "failed", full: boolean}
 *   | {type: "updated" | "forgotten"}} News
 */

export const FILES = "brakeweb-files";
export const NEWS = "brakeweb-offline";
export const NORMS = "/offline/parts/norms.json";
export const REGISTER = "/offline/parts/register.json";
const STATE = { cacheName: "brakeweb-state", key: "/offline/state" };

/** @param {string} sha256 */
export const keyOf = (sha256) => `/offline/kept/${sha256}`;

/** @param {string | undefined} sha256 */
export const kept = async (sha256) => (sha256 ? caches.match(keyOf(sha256), { cacheName: FILES }) : undefined);

/** @param {Release} [release] */
export function checksumsOf(release) {
  if (!release) return [];
  const pages = [...Object.values(release.pages), release.needs_server].flatMap((each) => Object.values(each));
  return [...Object.values(release.files).map((file) => file.sha256), ...pages, release.depot].filter(Boolean);
}

export async function storedChecksums() {
  const requests = await (await caches.open(FILES)).keys();
  return new Set(requests.map(({ url }) => url.slice(url.lastIndexOf("/") + 1)));
}

/** @type {Promise<State> | undefined} */
let lastRead;

/** @returns {Promise<State>} */
export function readState() {
  return (lastRead = caches.match(STATE.key, { cacheName: STATE.cacheName }).then((response) => response?.json() ?? {}));
}

/** The state with no trip to the storage. Only for the service worker, which makes every change to it. */
export const recallState = () => lastRead?.catch(readState) ?? readState();

/** @param {State} changes */
export function amendState(changes) {
  return navigator.locks.request(STATE.cacheName, async () => {
    const next = JSON.stringify({ ...(await readState()), ...changes });
    await (await caches.open(STATE.cacheName)).put(STATE.key, new Response(next));
    lastRead = undefined;
  });
}
