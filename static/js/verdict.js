// Asking the server for the verdict, and making sure that only an answer to the present entries is ever shown.

import { $, $$, reveal } from "./controls.js";
import { controlFor, request } from "./entry.js";
import { editWagons } from "./wagons.js";

const PAUSE_MS = 200;
const RETRY_MS = 3000;
const ask = $("#ask");
const result = $("#result");
let timer;
let opened = [];

function show(state) {
  for (const box of [$("#outcome"), $("#bar")]) box.className = { current: "", stale: "stale", lost: "stale lost" }[state];
  $("#entry").classList.toggle("stale", state !== "current");
  result.inert = state !== "current";
  const usable = state === "current" && $("[data-verdict]", result) && !$("[data-faulty]", result);
  for (const button of $$("[data-needs-verdict]")) button.disabled = !usable;
}

function askIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(() => htmx.trigger(ask, "recheck"), delay);
}

function recheck() {
  const text = JSON.stringify(request());
  for (const field of $$("input[name=draft]")) field.value = text;
  show($("#outcome").matches(".lost") ? "lost" : "stale");
  askIn(PAUSE_MS);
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

ask.addEventListener("htmx:beforeRequest", ({ detail }) => {
  detail.xhr.asked = ask.elements.draft.value;
});

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.requestConfig.elt !== ask) return;
  const { xhr } = detail;
  // Sent to the login page: the draft is kept, so go there.
  if (xhr.status === 200 && !xhr.responseURL.endsWith(ask.getAttribute("hx-post"))) location.reload();
  else xhr.accepted = xhr.status === 200 && xhr.asked === ask.elements.draft.value;
  detail.shouldSwap = Boolean(xhr.accepted);
  opened = $$("details[open][id]", result).map((box) => box.id);
});

ask.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => {
  if (xhr.accepted) {
    for (const id of opened) $(`#${id}`)?.setAttribute("open", "");
    markFaults();
    show("current");
    document.dispatchEvent(new Event("verdict:shown"));
  }
});

for (const name of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  ask.addEventListener(name, () => {
    show("lost");
    askIn(RETRY_MS);
  });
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
