// @ts-check
// The service worker.

import { keyOf } from "../store.js";
import { byChecksum, file, page } from "./answering.js";
import { forget, update } from "./updating.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const UNTOUCHED = ["/api/", "/yard/sync/"];
const KEPT_FOLDERS = ["/static/", "/offline/pyodide/"];

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  /** @param {string[]} folders */
  const under = (folders) => folders.some((folder) => pathname.startsWith(folder));
  if (origin !== location.origin || under(UNTOUCHED)) return;
  if (event.request.mode === "navigate") event.respondWith(page(event));
  else if (event.request.method === "GET" && under(KEPT_FOLDERS)) event.respondWith(file(event));
  else if (under([keyOf("")])) event.respondWith(byChecksum(pathname));
});

worker.addEventListener("message", (event) => {
  if (event.data.type === "update") event.waitUntil(update(event.data));
  if (event.data.type === "forget") event.waitUntil(forget().finally(() => event.ports[0].postMessage(null)));
});
