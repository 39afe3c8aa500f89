// @ts-check
// A verdict from this device lacks the stopping distance, which needs numpy. The server is asked for it afterwards.

import { $ } from "./controls.js";
import { refresh, version } from "./offline/runtime.js";

const PAUSE_MS = 700;
let timer = 0;

/** @param {HTMLElement} gap */
async function fill(gap) {
  if (!gap.isConnected || $("#outcome").matches(".stale")) return;
  const body = new URLSearchParams({ draft: $("input[name=draft]").value });
  const answer = await (await fetch("/offline/stopping/", { method: "POST", body, redirect: "error", priority: "low" })).json();
  if (answer.version !== version()) await refresh();
  // A later verdict has taken the gap out of the page.
  else if (gap.isConnected) gap.outerHTML = answer.html;
}

document.addEventListener("verdict:shown", () => {
  const gap = $("#stopping[data-from-server]");
  clearTimeout(timer);
  // The gap already says what an unanswered request means.
  if (gap) timer = setTimeout(() => fill(gap).catch(() => undefined), PAUSE_MS);
});
