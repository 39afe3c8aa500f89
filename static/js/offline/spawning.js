// @ts-check
// Making Python workers. The first may be the one that `early.js` has started.

const page = /** @type {{earlyPython?: Worker}} */ (self);

export function spawn() {
  const worker = page.earlyPython ?? new Worker(new URL("workers/python.js", import.meta.url), { type: "module" });
  delete page.earlyPython;
  return worker;
}
