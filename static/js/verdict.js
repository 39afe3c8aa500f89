// Getting the verdict, and making sure that only an answer to the present entries is ever shown.

import { hereOrThere } from "./asking.js";
import { $, $$, reveal } from "./controls.js";
import { controlFor, request } from "./entry.js";
import { isPreferred, isReady, judge } from "./offline/runtime.js";
import { patch } from "./patching.js";
import { editWagons } from "./wagons.js";

const PAUSE_MS = 200;
const RETRY_MS = 3000;
const ANSWER_MS = 10_000;
const result = $("#result");
// Replaced at each edit, which also calls off its request.
let turn = new AbortController();
let timer;
let inertTimer;
let judging = false;
let loggedOut = false;

function show(state) {
  for (const box of [$("#outcome"), $("#bar")]) box.className = { current: "", stale: "stale", lost: "stale lost" }[state];
  $("#entry").classList.toggle("stale", state !== "current");
  // This restyles every figure, which an answer from this device would only have to undo.
  clearTimeout(inertTimer);
  if (state !== "current" && isPreferred()) inertTimer = setTimeout(() => (result.inert = true), PAUSE_MS);
  else result.inert = state !== "current";
  const usable = state === "current" && $("[data-verdict]", result) && !$("[data-faulty]", result);
  for (const button of $$("[data-needs-verdict]")) button.disabled = !usable;
}

function markFaults() {
  for (const note of $$("#entry [data-note]")) note.remove();
  for (const control of $$("#entry [aria-invalid]")) for (const name of ["aria-invalid", "aria-describedby"]) control.removeAttribute(name);
  $$("[data-faulty]", result).forEach((item, index) => {
    const control = controlFor(item.dataset.field);
    if (!control) return;
    const note = Object.assign(document.createElement("small"), { id: `fault-${index}`, className: "fault", textContent: item.textContent });
    note.dataset.note = "";
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", note.id);
    (control.closest(".field")?.querySelector(".under") ?? control.closest(".wagon, div")).append(note);
  });
}

function draw(html) {
  const opened = $$("details[open][id]", result).map((box) => box.id);
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const part of $$("[data-into]", content)) {
    part.remove();
    const place = document.getElementById(part.dataset.into);
    if (place) patch(place, part);
  }
  for (const id of opened) content.getElementById(id)?.setAttribute("open", "");
  patch(result, content);
  markFaults();
  show("current");
  document.dispatchEvent(new Event("verdict:shown"));
}

async function fromServer(draft, { signal }) {
  const control = new AbortController();
  const limit = setTimeout(() => control.abort(), ANSWER_MS);
  signal.addEventListener("abort", () => control.abort());
  try {
    signal.throwIfAborted();
    const response = await fetch(result.dataset.url, { method: "POST", body: new URLSearchParams({ draft }), redirect: "manual", signal: control.signal });
    loggedOut = response.type === "opaqueredirect";
    return response.ok ? await response.text() : null;
  } catch {
    return null;
  } finally {
    clearTimeout(limit);
  }
}

async function ask() {
  const [mine, draft] = [turn, $("input[name=draft]").value];
  // Edits that come while this device is judging are answered together, afterwards.
  const here = (judging = isPreferred());
  const html = await hereOrThere("check", () => mine.signal.throwIfAborted() ?? draft, () => fromServer(draft, mine));
  if (here) judging = false;
  if (mine !== turn) return here && askIn(0);
  if (html) return draw(html);
  // The draft is kept, so nothing is lost by going there.
  if (loggedOut) return location.assign("/login/");
  show("lost");
  askIn(RETRY_MS);
}

function askIn(delay) {
  clearTimeout(timer);
  if (delay) timer = setTimeout(ask, delay);
  else ask();
}

function askAgain() {
  turn.abort();
  turn = new AbortController();
  if (!judging) askIn(isPreferred() ? 0 : PAUSE_MS);
}

function recheck() {
  const text = JSON.stringify(request());
  for (const field of $$("input[name=draft]")) field.value = text;
  show($("#outcome").matches(".lost") && !isReady() ? "lost" : "stale");
  askAgain();
}

/** A kept page names the edition that was in force when it was kept. */
async function nameEdition() {
  $("[name=edition] option[value='']").text = JSON.parse(await judge("in_force", {})).label;
}

result.addEventListener("click", (event) => {
  const car = event.target.closest("[data-position]");
  if (car) editWagons(car.dataset.position);
  const field = event.target.closest("[data-field]")?.dataset.field;
  const control = field && controlFor(field);
  if (!control) return;
  event.preventDefault();
  if (control.matches(".edit")) editWagons(Number(control.closest("li").dataset.index) + 1, field.split(".")[1]);
  else reveal(control);
});

document.addEventListener("draft:changed", recheck);
// The norms may have changed while the page lay unseen.
document.addEventListener("visibilitychange", () => document.hidden || recheck());
window.addEventListener("online", recheck);
document.addEventListener("offline:changed", ({ detail }) => {
  const current = !$("#outcome").matches(".stale");
  // A request that is on its way to the server may as well go on.
  if (current ? detail.otherRules : isReady()) recheck();
  // Nothing casts doubt on the verdict, so its buttons stay in use.
  else if (isPreferred()) askAgain();
  nameEdition().catch(() => undefined);
});
