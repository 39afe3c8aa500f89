// @ts-check
// Making Python workers. A kept page loads this ahead of its other scripts, so that Python starts while they do.

/** @param {string} name */
const make = (name) => new Worker(new URL("workers/python.js", import.meta.url), { type: "module", name });

let early = document.querySelector("#offline-status[data-code]") && make("early");
const discard = () => (early = null);
early?.addEventListener("error", discard);

export function spawn() {
  const worker = early ?? make("");
  discard();
  return worker;
}
