// @ts-check
// The worker that runs the site's own Python. It is sent a release to start from, and then calls.

import { kept, NORMS, REGISTER } from "../store.js";

/** @import { Release } from "../store.js" */

const SNAPSHOTS = "brakeweb-snapshot";
const BUNDLE = "/brakeweb.zip";
const REGISTER_FILE = "/register.json";
const RUNTIME = "calculations.portable.phone.runtime";
/** @type {(name: string, payload: string, language: string, timestamp_s: number) => string} */
let call;

/** @param {string | undefined} sha256 */
async function stored(sha256) {
  const response = await kept(sha256);
  if (!response) throw new Error("A kept file is missing");
  return response;
}

/**
 * Import everything, and leave a snapshot of the memory for the next start. Without one that start is only slower.
 * @param {any} python
 * @param {string} words
 * @param {string} key
 */
async function prepare(python, words, key) {
  python.FS.writeFile("/words.json", words);
  python.runPython(`
import os, sys
sys.path.insert(0, "${BUNDLE}")
import ${RUNTIME} as runtime
with open("/words.json", encoding="utf-8") as file:
    runtime.prepare(file.read())
os.remove("/words.json")`);
  try {
    await caches.delete(SNAPSHOTS);
    await (await caches.open(SNAPSHOTS)).put(key, new Response(python.makeMemorySnapshot()));
  } catch (error) {
    console.warn(error);
  }
}

/**
 * @param {Release} release
 * @param {boolean} cold Whether to pass over the snapshot.
 */
async function start(release, cold) {
  /** @param {string} address */
  const part = (address) => stored(release.files[address]?.sha256);
  /** @param {string} address */
  const bytes = async (address) => new Uint8Array(await (await part(address)).arrayBuffer());
  const key = `/offline/snapshot/${release.code}`;
  const snapshot = cold ? undefined : await caches.match(key, { cacheName: SNAPSHOTS });
  const [python, bundle, register, norms, depot] = await Promise.all([
    import(release.pyodide).then(({ loadPyodide }) =>
      loadPyodide({ indexURL: new URL(".", new URL(release.pyodide, location.href)).href, ...(snapshot ? { _loadSnapshot: snapshot.arrayBuffer() } : { _makeSnapshot: true }) }),
    ),
    bytes("/offline/parts/python.zip"),
    bytes(REGISTER),
    part(NORMS).then((response) => response.text()),
    stored(release.depot).then((response) => response.text()),
  ]);
  // A snapshot holds no files.
  python.FS.writeFile(BUNDLE, bundle, { canOwn: true });
  python.FS.writeFile(REGISTER_FILE, register, { canOwn: true });
  if (!snapshot) await prepare(python, await (await part("/offline/parts/words.json")).text(), key);
  call = python.pyimport(RUNTIME).load(norms, depot, REGISTER_FILE);
  return snapshot ? "snapshot" : "cold";
}

self.addEventListener("message", async (event) => {
  const { id, release, cold, name, payload, language, now_ms } = /** @type {MessageEvent} */ (event).data;
  try {
    postMessage({ id, answer: release ? await start(release, cold) : call(name, payload, language, now_ms / 1000) });
  } catch (error) {
    // After an exception of Python's own the interpreter is still sound.
    postMessage({ id, error: String(error), fatal: Boolean(release) || !(error instanceof Error && error.name === "PythonError") });
  }
});
