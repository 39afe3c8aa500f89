// @ts-check
// Loading Pyodide from the kept files. Left to itself it takes one step after another, and copies its whole heap for a snapshot.

import { keyOf } from "../store.js";

/** @import { Release } from "../store.js" */
/** @import { Snapshot } from "./snapshots.js" */

const SMALL_BYTES = 256;

/** Pyodide compiles a tiny module for each of some 260 imported functions, though they have only 30 signatures. */
function shareSmallModules() {
  /** @type {Map<string, WebAssembly.Module>} */
  const known = new Map();
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [bytes]) {
      if (!(bytes instanceof Uint8Array) || bytes.length > SMALL_BYTES) return new Module(bytes);
      const key = bytes.join();
      const module = known.get(key) ?? new Module(bytes.slice());
      known.set(key, module);
      return module;
    },
  });
}

/**
 * Start on all of its files at once. This takes over three of the worker's globals, which only Pyodide uses.
 * @param {Release} release
 * @param {(path: string) => Promise<Response>} keptFile
 * @returns {(snapshot?: Snapshot) => Promise<any>} With no snapshot, one can be made.
 */
export function preparePyodide(release, keptFile) {
  const indexURL = new URL(".", new URL(release.pyodide, location.href)).href;
  /** @param {string} file */
  const pathOf = (file) => new URL(file, indexURL).pathname;
  const wasm = pathOf("pyodide.asm.wasm");
  // Chromium keeps optimised code beside a cached file, if the service worker is asked for it by its key in the cache.
  // A page that was reloaded past the service worker has none to ask.
  const asked = fetch(keyOf(release.files[wasm].sha256)).catch(() => undefined);
  const compiled = WebAssembly.compileStreaming(asked.then((response) => (response?.ok ? response : keptFile(wasm))));
  const modules = Promise.all([import(release.pyodide), import(pathOf("pyodide.asm.mjs"))]);
  const stdlib = keptFile(pathOf("python_stdlib.zip"));
  self.fetch = async (file) => (String(file).endsWith(".zip") ? stdlib : new Response());
  WebAssembly.instantiateStreaming = async (_file, imports) => {
    const module = await compiled;
    return { module, instance: await WebAssembly.instantiate(module, imports) };
  };
  shareSmallModules();
  const lock = keptFile(pathOf("pyodide-lock.json")).then((response) => response.json());
  return async (snapshot) => {
    const [{ loadPyodide }, { default: create }] = await modules;
    /** @param {object} settings */
    async function createPyodideModule(settings) {
      const made = await create(settings);
      // The heap may have grown before the snapshot was made, which Pyodide does not allow for.
      if (snapshot && snapshot.length > made.HEAPU8.length) made.growMemory(snapshot.length);
      await snapshot?.restore(made.HEAPU8);
      return made;
    }
    // No package is ever loaded.
    const lockFileContents = lock.then(({ info }) => ({ info, packages: {} }));
    const options = { indexURL, createPyodideModule, lockFileContents, _loadSnapshot: snapshot?.head, _makeSnapshot: !snapshot };
    // Pyodide would only log a failure to compile, and then wait for ever.
    const [python] = await Promise.all([loadPyodide(options), compiled]);
    return python;
  };
}

/**
 * What a snapshot is made of. The heap is the live one.
 * @param {any} python
 * @returns {{head: Uint8Array, heap: Uint8Array}}
 */
export function memoryOf(python) {
  const { HEAP8, HEAPU8 } = python._module;
  python._module.HEAP8 = new Int8Array();
  try {
    return { head: python.makeMemorySnapshot(), heap: HEAPU8 };
  } finally {
    python._module.HEAP8 = HEAP8;
  }
}
