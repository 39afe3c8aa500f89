// @ts-check
// Which requests the device's copy answers, and what stands in for the server when it is silent.

import { amendState, kept, keyOf, readState, recallState } from "../store.js";
import { forget } from "./updating.js";

/** @import { Release, State } from "../store.js" */

const PATIENCE_MS = 4000;
// What a proxy says when the application behind it is down.
const NO_SERVER = [502, 504];
const MOST_REMEMBERED_PAGES = 50;
/** @type {Map<string, Release | null>} The release that each page came from, so that its files match; null for the server. */
const origins = new Map();

/** @returns {Promise<State>} Broken storage must not take the site with it. */
const state = (read = readState) => read().catch(() => ({}));

/** @param {Request} request */
const fromServer = (request) => fetch(request).then((response) => (NO_SERVER.includes(response.status) ? undefined : response), () => undefined);

/** @returns {Promise<undefined>} */
const patience = () => new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));

/**
 * @param {FetchEvent} event
 * @param {Release | null} release
 */
function noteOrigin(event, release) {
  origins.set(event.resultingClientId, release);
  if (origins.size > MOST_REMEMBERED_PAGES) origins.delete([...origins.keys()][0]);
}

/**
 * A kept page changes its language with no server. `kept.js` then sets the cookie.
 * @param {Request} request
 * @param {Release} release
 */
async function switchLanguage(request, release) {
  const form = await request.clone().formData();
  const [language, next] = [String(form.get("language")), new URL(request.referrer || String(form.get("next")), request.url)];
  if (next.origin !== location.origin || !release.pages[language]?.[next.pathname]) return undefined;
  await amendState({ language });
  return Response.redirect(next, 303);
}

/** @param {FetchEvent} event */
export async function page(event) {
  const { request } = event;
  const { pathname } = new URL(request.url);
  const posted = request.method === "POST";
  if (posted && pathname.endsWith("/logout/")) await forget().catch(() => undefined);
  const { release, language = "", doubted } = await state();
  if (posted && pathname === "/language/" && release && !doubted) {
    const switched = await switchLanguage(request, release).catch(() => undefined);
    if (switched) return switched;
  }

  const copy = posted ? undefined : await kept(release?.pages[language]?.[pathname]);
  const standIn = copy ?? (await kept(release?.needs_server[language]));
  let response;
  if (!standIn) response = await fetch(request);
  else if (!copy) response = await fromServer(request);
  else if (doubted) response = await Promise.race([fromServer(request), patience()]);
  noteOrigin(event, response ? null : (release ?? null));
  if (!response) return copy ?? new Response(standIn?.body, { status: 503, headers: standIn?.headers });

  const spoken = response.headers.get("Content-Language") ?? language;
  const loggedIn = posted && response.type === "opaqueredirect" && /\/login\/$|^\/setup\//.test(pathname);
  if (loggedIn || spoken !== language) await amendState(loggedIn ? { doubted: true } : { language: spoken }).catch(() => undefined);
  return response;
}

/** @param {FetchEvent} event */
export async function file({ request, clientId }) {
  // The Python worker always belongs to the present release.
  const origin = request.destination === "worker" ? undefined : origins.get(clientId);
  const copy = async () => kept((origin ?? (await state(recallState)).release)?.files[new URL(request.url).pathname]?.sha256);
  if (origin === null) return (await fromServer(request)) ?? (await copy()) ?? Response.error();
  return (await copy()) ?? fetch(request);
}

/** @param {string} key */
export const byChecksum = async (key) => (await kept(key.slice(keyOf("").length))) ?? Response.error();
