// @ts-check
// A certificate's page is opened anew as soon as its state changes.

import { $ } from "./controls.js";

const PAUSE_MS = 2500;
const PATIENCE_MS = 10_000;
/** @type {HTMLElement} */
const notice = $("#following");
const { url = "", stamp, own = "" } = notice.dataset;

async function follow() {
  if (!document.hidden) {
    const asked = fetch(url, { redirect: "error" }).then((response) => (response.ok ? response.text() : null));
    const now = await Promise.race([asked, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, null))]).catch(() => null);
    notice.hidden = now !== null;
    if (now !== null && now !== stamp) location.replace(own);
  }
  setTimeout(follow, PAUSE_MS);
}

setTimeout(follow, PAUSE_MS);
