// @ts-check
// The worker that runs the site's own Python. It is sent a release to start from, and then calls.

import { kept, NORMS, readState, REGISTER } from "../store.js";
// Named here so that it is fetched with the others, and not after them.
import "./memory.js";
import { memoryOf, preparePyodide } from "./pyodide.js";
import { findSnapshot, writeSnapshot } from "./snapshots.js";

/** @import { Release } from "../store.js" */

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
 * @param {string} code
 */
async function prepare(python, words, code) {
  python.FS.writeFile("/words.json", words);
  python.runPython(`
import os, sys
sys.path.insert(0, "${BUNDLE}")
import ${RUNTIME} as runtime
with open("/words.json", encoding="utf-8") as file:
    runtime.prepare(file.read())
os.remove("/words.json")`);
  try {
    await writeSnapshot(code, memoryOf(python));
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
  const load = preparePyodide(release, part);
  const snapshot = cold ? undefined : await findSnapshot(release.code);
  const [python, bundle, register, norms, depot] = await Promise.all([
    load(snapshot),
    bytes("/offline/parts/python.zip"),
    bytes(REGISTER),
    part(NORMS).then((response) => response.text()),
    stored(release.depot).then((response) => response.text()),
  ]);
  // A snapshot holds no files.
  python.FS.writeFile(BUNDLE, bundle, { canOwn: true });
  python.FS.writeFile(REGISTER_FILE, register, { canOwn: true });
  if (!snapshot) await prepare(python, await (await part("/offline/parts/words.json")).text(), release.code);
  call = python.pyimport(RUNTIME).load(norms, depot, REGISTER_FILE);
  return snapshot ? "snapshot" : "cold";
}

// One that is made ahead of its page's scripts does not wait to be told.
const early = self.name === "early" && readState().then(async ({ release }) => release && { ...release, how: await start(release, false) });

/**
 * @param {Release} release
 * @param {boolean} cold
 */
async function started(release, cold) {
  if (!early) return start(release, cold);
  const begun = await early;
  if (begun?.version !== release.version || begun.depot !== release.depot) throw new Error("The release has changed");
  return begun.how;
}

self.addEventListener("message", async (event) => {
  const { id, release, cold, name, payload, language, now_ms } = /** @type {MessageEvent} */ (event).data;
  try {
    postMessage({ id, answer: release ? await started(release, cold) : call(name, payload, language, now_ms / 1000) });
  } catch (error) {
    // After an exception of Python's own the interpreter is still sound.
    postMessage({ id, error: String(error), fatal: Boolean(release) || !(error instanceof Error && error.name === "PythonError") });
  }
});
