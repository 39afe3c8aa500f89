// @ts-check
// Logging out by a form with `data-log-out` leaves nothing of the user or the depot on the device.
// First a cancelable "offline:log-out" fires on the form, and bubbles. Whoever cancels it may call `detail.proceed()` later.

import { NEWS } from "./store.js";

// Of the names in web storage and IndexedDB that are cleared.
const OURS = "brakeweb.";
const PATIENCE_MS = 5000;
let leaving = false;

function clearStorage() {
  for (const storage of [localStorage, sessionStorage]) {
    for (const key of Object.keys(storage)) if (key.startsWith(OURS)) storage.removeItem(key);
  }
}

async function clearDatabases() {
  const names = (await indexedDB.databases()).map(({ name }) => name ?? "").filter((name) => name.startsWith(OURS));
  // One that is open elsewhere goes as soon as that page lets go of it.
  const drop = (/** @type {string} */ name) => new Promise((end) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess: end, onerror: end, onblocked: end }));
  await Promise.all(names.map(drop));
}

async function clearKept() {
  const worker = (await navigator.serviceWorker?.getRegistration())?.active;
  // Other tabs hear of it from the service worker, if there is one.
  if (!worker) return new BroadcastChannel(NEWS).postMessage({ type: "forgotten" });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ type: "forget" }, [port2]);
  await new Promise((resolve) => (port1.onmessage = resolve));
}

/** @param {HTMLFormElement} form */
async function logOut(form) {
  leaving = true;
  const clearing = Promise.allSettled([clearStorage, clearDatabases, clearKept].map(async (clear) => clear()));
  await Promise.race([clearing, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  form.submit();
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement && form.matches("[data-log-out]"))) return;
  event.preventDefault();
  const detail = { proceed: () => logOut(form) };
  if (form.dispatchEvent(new CustomEvent("offline:log-out", { bubbles: true, cancelable: true, detail }))) logOut(form);
});

// Another tab has logged out. This one holds a draft of its own, and would store it again.
new BroadcastChannel(NEWS).addEventListener("message", ({ data }) => {
  if (data.type !== "forgotten" || leaving) return;
  leaving = true;
  clearStorage();
  location.replace("/login/");
});
