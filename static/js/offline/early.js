// @ts-check
// A kept page starts Python before it is parsed and laid out, which is why this is a classic script. `spawning.js` takes it over.

(() => {
  const page = /** @type {{earlyPython?: Worker}} */ (self);
  const { src } = /** @type {HTMLScriptElement} */ (document.currentScript);
  page.earlyPython = new Worker(new URL("workers/python.js", src), { type: "module", name: "early" });
  page.earlyPython.addEventListener("error", () => delete page.earlyPython);
})();
