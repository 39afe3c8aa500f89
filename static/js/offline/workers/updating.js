// @ts-check
// Bringing the device's copy up to the server's, whole or not at all, and clearing it at a log-out.

import { amendState, checksumsOf, FILES, keyOf, NEWS, NORMS, readState, REGISTER, storedChecksums } from "../store.js";
import { free } from "./memory.js";

/** @import { Listed, News, Release } from "../store.js" */

const LOCK = "brakeweb-update";
// A change of norms is smaller than this, and must not wait for an answer.
const UNASKED_BYTES = 1_000_000;
const AT_ONCE = 4;
const FIRST_BUFFER_BYTES = 1 << 16;
const STALL_MS = 60_000;
const SECURITY_HEADERS = ["Content-Security-Policy", "X-Frame-Options", "X-Content-Type-Options", "Referrer-Policy", "Cross-Origin-Opener-Policy"];
const channel = new BroadcastChannel(NEWS);
let running = new AbortController();

/** @param {News} news */
const tell = (news) => channel.postMessage(news);

/** @param {BufferSource} content */
async function checksum(content) {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * @param {Uint8Array<ArrayBuffer>} body It is used up.
 * @param {string} type
 * @param {Headers} from The server's headers, whose policies the copy keeps.
 * @param {string} [expected]
 */
async function keep(body, type, from, expected) {
  const sha256 = await checksum(body);
  if (expected && sha256 !== expected) throw new Error("The file is not the one that was listed");
  const headers = new Headers({ "Content-Type": type });
  for (const name of SECURITY_HEADERS) if (from.has(name)) headers.set(name, from.get(name) ?? "");
  // A blob leaves this process at once.
  const response = new Response(new Blob([body]), { headers });
  free(body.buffer);
  await (await caches.open(FILES)).put(keyOf(sha256), response);
  return sha256;
}

/**
 * Read to the end, leaving nothing for the collector: Python starts in this process as soon as a download ends.
 * @param {ReadableStream<Uint8Array>} stream
 * @param {(length: number) => void} onChunk
 */
async function readAll(stream, onChunk) {
  const reader = stream.getReader({ mode: "byob" });
  let [buffer, length] = [new ArrayBuffer(FIRST_BUFFER_BYTES), 0];
  for (;;) {
    if (length === buffer.byteLength) {
      const larger = new Uint8Array(4 * length);
      larger.set(new Uint8Array(buffer));
      free(buffer);
      buffer = larger.buffer;
    }
    const { done, value } = await reader.read(new Uint8Array(buffer, length));
    if (!value) throw new Error("The download was called off");
    buffer = value.buffer;
    if (done) return new Uint8Array(buffer, 0, length);
    length += value.length;
    onChunk(value.length);
  }
}

/**
 * @param {string} address
 * @param {AbortController} control Aborted too if the connection falls silent.
 * @param {(length: number) => void} [onChunk]
 */
async function download(address, control, onChunk) {
  const watch = () => setTimeout(() => control.abort(), STALL_MS);
  let timer = watch();
  try {
    const response = await fetch(address, { cache: "no-store", redirect: "error", priority: "low", signal: control.signal });
    if (!response.ok || !response.body) throw new Error(`${address}: ${response.status}`);
    const body = await readAll(response.body, (length) => {
      clearTimeout(timer);
      timer = watch();
      onChunk?.(length);
    });
    return { body, headers: response.headers };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Each file that arrives stays, so a broken download goes on from there.
 * @param {[string, Listed][]} files
 * @param {number} bytes
 * @param {AbortController} control
 */
async function downloadAll(files, bytes, control) {
  let [done, told] = [0, -1];
  const queue = files.values();
  const lane = async () => {
    for (const [address, { sha256, size, length }] of queue) {
      const { body, headers } = await download(address, control, (more) => {
        done += (size * more) / length;
        const percent = Math.floor((100 * done) / bytes);
        if (percent > told && bytes > UNASKED_BYTES) tell({ type: "progress", share: (told = percent) / 100 });
      });
      await keep(body, headers.get("Content-Type") ?? "", headers, sha256);
    }
  };
  for (const outcome of await Promise.allSettled(Array.from({ length: AT_ONCE }, lane))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
}

/** @param {...(Release | undefined)} releases */
async function dropAllBut(...releases) {
  const needed = new Set(releases.flatMap(checksumsOf));
  const cache = await caches.open(FILES);
  for (const sha256 of await storedChecksums()) if (!needed.has(sha256)) await cache.delete(keyOf(sha256));
}

/**
 * @template T, U
 * @param {Record<string, T>} record
 * @param {(value: T) => Promise<U>} change
 * @returns {Promise<Record<string, U>>}
 */
async function mapValues(record, change) {
  return Object.fromEntries(await Promise.all(Object.entries(record).map(async ([name, value]) => [name, await change(value)])));
}

/**
 * @param {boolean} metered
 * @param {AbortController} control
 */
async function bringUpToDate(metered, control) {
  const before = await readState();
  const { body, headers } = await download("/offline/release/", control);
  /** @type {Release & {language: string}} The pages and the depot's data come as text. */
  const { language, ...listed } = JSON.parse(new TextDecoder().decode(body));
  // An expired login must not take away the pages that its unsent work needs.
  if (before.release?.user && !listed.user) throw new Error("The login has expired");

  const stored = await storedChecksums();
  const missing = Object.entries(listed.files).filter(([, file]) => !stored.has(file.sha256));
  const bytes = missing.reduce((sum, [, file]) => sum + file.size, 0);
  if (metered && !before.agreed && bytes > UNASKED_BYTES) return tell({ type: "ask", bytes });
  await downloadAll(missing, bytes, control);

  /** @param {string} html */
  const keepPage = (html) => keep(new TextEncoder().encode(html), "text/html; charset=utf-8", headers);
  const release = {
    ...listed,
    pages: await mapValues(listed.pages, (pages) => mapValues(pages, keepPage)),
    needs_server: await mapValues(listed.needs_server, keepPage),
    depot: await keep(new TextEncoder().encode(listed.depot), "application/json", headers),
  };
  control.signal.throwIfAborted();
  await amendState({ release, doubted: false, agreed: false, ...(!before.language && { language }) });
  tell({ type: "updated" });
  // A page that is loading just now still needs the files that it came with.
  await dropAllBut(release, before.release);
}

/** @param {{metered: boolean, agreed: boolean}} terms */
export async function update({ metered, agreed }) {
  if (agreed) await amendState({ agreed });
  await navigator.locks.request(LOCK, { ifAvailable: !agreed }, async (lock) => {
    if (!lock) return;
    try {
      await bringUpToDate(metered, (running = new AbortController()));
    } catch (error) {
      tell({ type: "failed", full: error instanceof DOMException && error.name === "QuotaExceededError" });
    }
  });
}

/** Drop the pages and the site's data. The code stays, so the next user need not download it again. */
export async function forget() {
  running.abort();
  await navigator.locks.request(LOCK, async () => {
    const { release } = await readState();
    const files = Object.fromEntries(Object.entries(release?.files ?? {}).filter(([address]) => ![NORMS, REGISTER].includes(address)));
    const bare = release && { ...release, files, pages: {}, depot: "", user: "", stamp: "", version: "" };
    await dropAllBut(bare);
    await amendState({ release: bare });
  });
  tell({ type: "forgotten" });
}
