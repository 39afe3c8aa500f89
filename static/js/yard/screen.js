// @ts-check
// Putting a drawn screen on the page, without losing what is typed or moving anything under a finger.

import { $, $$ } from "../controls.js";
import { search, typeAgain, typedSoFar } from "./forms.js";
import { recall, remember } from "./memory.js";
import { train, viewShown } from "./shown.js";
import { tick } from "./timers.js";

// A gloved finger often lands twice, and the second must not confirm the next step.
const SETTLE_MS = 350;
const TYPED_FOR_MS = 1_800_000;
/** @type {HTMLElement} */
export const box = $("#screen");
/** @type {Map<string, number>} */
const scrolled = new Map();
let [shownHtml, pressed] = ["", Promise.resolve()];

/** @param {string} view */
const typedKey = (view) => `${train} ${view} typed`;
/**
 * A walk and the choice of where it stopped show one list.
 * @param {string} view
 */
const listOf = (view) => view.replace(/^stop\./, "");

/** What was typed on this screen has been taken. A search stays. */
export function clearTyped() {
  const { search: digits } = typedSoFar();
  remember(typedKey(viewShown()), digits ? { search: digits } : undefined);
  shownHtml = "";
}

/** @param {string} text Empty hides it. */
export function refuse(text) {
  Object.assign($("#refusal") ?? $("#problem"), { textContent: text, hidden: !text });
}

export function settle() {
  box.classList.add("settling");
  setTimeout(() => box.classList.remove("settling"), SETTLE_MS);
}

/** Resolves once no finger is on the screen. */
export const untouched = () => pressed;

/** @param {{view: string, html: string}} screen */
export function show({ view, html }) {
  if (html === shownHtml) return;
  const [before, focused, opened] = [viewShown(), $(":focus", box), $$("details[open]", box).map(({ id }) => id)];
  const refusal = view === before && shownHtml ? ($("#refusal:not([hidden])")?.textContent ?? "") : "";
  if (before) scrolled.set(listOf(before), $(".body").scrollTop);
  if (before && view !== before && !view.startsWith("wagon.") && $("#search")) remember(typedKey(before), undefined);
  box.innerHTML = shownHtml = html;
  typeAgain(recall(typedKey(view), TYPED_FOR_MS) ?? {});
  search();
  tick();
  refuse(refusal);
  if (view === before) {
    for (const id of opened) $(`#${id}`)?.setAttribute("open", "");
    if (focused?.matches("input, select, h2")) $(focused.id ? `#${focused.id}` : focused.name ? `[name="${focused.name}"]` : "h2", box)?.focus({ preventScroll: true });
  } else {
    settle();
    ($("#reading") ?? $("h2", box)).focus({ preventScroll: true });
  }
  $(".body").scrollTop = view === before || $("#search") ? (scrolled.get(listOf(view)) ?? 0) : 0;
}

box.addEventListener("input", () => {
  remember(typedKey(viewShown()), typedSoFar());
  search();
  tick();
});

box.addEventListener("pointerdown", () => {
  pressed = new Promise((resolve) => {
    // A little later, so that the click lands on what was pressed.
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => setTimeout(resolve, 30), { once: true });
    setTimeout(resolve, 1500);
  });
});
