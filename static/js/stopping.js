// @ts-check
// A verdict from this device lacks the stopping distance, which needs numpy. The server is asked for it afterwards.

import { $ } from "./controls.js";
import { refresh, version } from "./offline/runtime.js";

const PAUSE_MS = 700;
let timer = 0;
let turn = 0;
// Of the last chart. The gap keeps it, or the buttons below would jump from under a finger.
let height = 0;
const measure = () => (height = $("#stopping")?.offsetHeight ?? 0);

/** @param {HTMLElement} gap */
async function fill(gap) {
  const mine = turn;
  const body = new URLSearchParams({ draft: $("input[name=draft]").value });
  const answer = await (await fetch("/offline/stopping/", { method: "POST", body, redirect: "error", priority: "low" })).json();
  if (answer.version !== version()) await refresh();
  else if (mine === turn) {
    gap.outerHTML = answer.html;
    measure();
  }
}

function callOff() {
  turn++;
  clearTimeout(timer);
}

document.addEventListener("draft:changed", callOff);
document.addEventListener("verdict:shown", () => {
  const gap = $("#stopping[data-from-server]");
  callOff();
  if (!gap) return void ($("#stopping") && measure());
  gap.style.minHeight = `${height}px`;
  // The gap already says what an unanswered request means.
  timer = setTimeout(() => fill(gap).catch(() => (height = 0)), PAUSE_MS);
});
