// @ts-check
// The stalled train's page. It is an ordinary form, which this answers in place so that it needs no connection.

import { hereOrThere } from "./asking.js";
import { $, $$, fill, valuesOf } from "./controls.js";

const ANSWER_MS = 10_000;
/** @type {HTMLFormElement} */
const form = $("#stalled");
/** @type {HTMLElement} */
const answer = $("#answer");
let turn = 0;

/** @param {URLSearchParams} query */
function fromServer(query) {
  return fetch(`?${query}`, { redirect: "error", signal: AbortSignal.timeout(ANSWER_MS) })
    .then(async (response) => $("#answer", new DOMParser().parseFromString(await response.text(), "text/html")).innerHTML)
    .catch(() => null);
}

function markFaults() {
  for (const note of $$(".fault", form)) note.remove();
  for (const control of $$("[aria-invalid]", form)) control.removeAttribute("aria-invalid");
  for (const fault of $$("[data-fault]", answer)) {
    const control = $(`[name="${fault.dataset.fault}"]`, form);
    control?.setAttribute("aria-invalid", "true");
    control?.closest(".field").querySelector(".under").append(Object.assign(document.createElement("small"), { className: "fault", textContent: fault.textContent }));
  }
}

/** The address holds the entries that are answered. */
async function solve() {
  const [mine, query] = [++turn, new URLSearchParams(location.search)];
  answer.replaceChildren();
  const html = await hereOrThere("holding", () => Object.fromEntries(query), () => fromServer(query));
  if (mine !== turn) return;
  $("#unanswered").hidden = html !== null;
  answer.innerHTML = html ?? "";
  markFaults();
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  history.replaceState(null, "", `?${new URLSearchParams(valuesOf(form))}`);
  await solve();
  ($("#held") ?? $("[aria-invalid]", form))?.scrollIntoView({ block: "nearest" });
});

// The answer on screen was to other entries.
form.addEventListener("input", () => {
  turn++;
  answer.replaceChildren();
});
document.addEventListener("offline:changed", () => $("#held") && solve());

// A kept page is blank, whatever its address says.
if (location.search && !answer.children.length) {
  fill(form, Object.fromEntries(new URLSearchParams(location.search)));
  solve();
}
