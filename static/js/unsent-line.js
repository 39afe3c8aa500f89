// @ts-check
// Keeps what is typed for a line on the reverse, so that a reload or a failed request loses none of it.

import { $, $$ } from "./controls.js";

/** @type {HTMLFormElement} */
const form = $("#line");
// A line that was written changes the count of lines, and so leaves its entries behind.
const key = `brakeweb.line ${location.pathname} ${form.getAttribute("action")} ${$("[name=after_entry]").value}`;
/** @returns {HTMLInputElement[]} */
const typedIn = () => $$("input:not([type=hidden]), select", form);

function keep() {
  const entries = typedIn().map((control) => [control.name, control.type === "checkbox" ? control.checked : control.value]);
  sessionStorage.setItem(key, JSON.stringify(entries));
}

/** Rows share their names, so each control takes the next value of its name. */
function restore() {
  /** @type {[string, string | boolean][]} */
  const entries = JSON.parse(sessionStorage.getItem(key) ?? "[]");
  for (const control of typedIn()) {
    const at = entries.findIndex(([name]) => name === control.name);
    if (at < 0) continue;
    const [[, value]] = entries.splice(at, 1);
    if (value !== control.value && value) control.closest("details")?.setAttribute("open", "");
    if (typeof value === "boolean") control.checked = value;
    else control.value = value;
  }
}

if (!("sent" in form.dataset)) restore();
// Going back to a posted page would be an error page. As a plain one it comes back with what was typed.
else history.replaceState(null, "", location.href);

form.addEventListener("input", () => {
  keep();
  // The answer on screen was to other entries.
  for (const part of $$("#outcome > :not(details)")) part.hidden = true;
});
