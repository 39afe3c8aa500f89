// @ts-check
// The theme that the user chose over the device's. This is a classic script, so that it runs before the first paint.

(() => {
  const KEY = "brakeweb.theme";
  const root = document.documentElement;
  const device = matchMedia("(prefers-color-scheme: dark)");

  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : device.matches);

  function markSwitches() {
    for (const button of document.querySelectorAll("[data-theme-switch][aria-pressed]")) {
      button.setAttribute("aria-pressed", String(isDark()));
    }
  }

  function restore() {
    try {
      const chosen = localStorage.getItem(KEY);
      if (chosen === "dark" || chosen === "light") root.dataset.theme = chosen;
    } catch {
      // Storage is blocked, so the device's theme holds.
    }
    markSwitches();
  }

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element && target.closest("[data-theme-switch]"))) return;
    root.dataset.theme = isDark() ? "light" : "dark";
    markSwitches();
    try {
      localStorage.setItem(KEY, root.dataset.theme);
    } catch {
      // Storage is blocked or full, so the choice lasts for this page.
    }
  });

  restore();
  document.addEventListener("DOMContentLoaded", markSwitches);
  device.onchange = markSwitches;
  // The choice may have been made in another tab, or while this page lay in the history.
  window.addEventListener("storage", restore);
  window.addEventListener("pageshow", restore);
})();
