// @ts-check
// Loading Pyodide from the kept files. Left to itself it takes one step after another, each by way of the service worker.

/**
 * Start on all of its files at once. This takes over two of the worker's globals, which only Pyodide uses.
 * @param {string} address Of pyodide.mjs.
 * @param {(path: string) => Promise<Response>} keptFile
 * @returns {(snapshot?: {bytes: Uint8Array, filled: Promise<void>}) => Promise<any>} With no snapshot, one can be made.
 */
export function preparePyodide(address, keptFile) {
  const indexURL = new URL(".", new URL(address, location.href)).href;
  self.fetch = (file) => keptFile(new URL(String(file), indexURL).pathname);
  const compiled = WebAssembly.compileStreaming(fetch("pyodide.asm.wasm"));
  const modules = Promise.all([import(address), import(`${indexURL}pyodide.asm.mjs`)]);
  WebAssembly.instantiateStreaming = async (_file, imports) => {
    const module = await compiled;
    return { module, instance: await WebAssembly.instantiate(module, imports) };
  };
  return async (snapshot) => {
    const [{ loadPyodide }, { default: create }] = await modules;
    /** @param {object} settings */
    const createPyodideModule = async (settings) => (await Promise.all([create(settings), snapshot?.filled]))[0];
    const options = { indexURL, createPyodideModule, _loadSnapshot: snapshot?.bytes, _makeSnapshot: !snapshot };
    // Pyodide would only log a failure to compile, and then wait for ever.
    const [python] = await Promise.all([loadPyodide(options), compiled]);
    return python;
  };
}
