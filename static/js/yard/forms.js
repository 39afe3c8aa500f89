// @ts-check
// A screen's fields: what they add to an event, and keeping what is typed when the screen is drawn again.

import { $, $$ } from "../controls.js";

/** @returns {HTMLInputElement[]} */
const fields = () => $$("#screen :is(input, select)");
/** @param {HTMLInputElement} field */
const isTick = (field) => ["checkbox", "radio"].includes(field.type);
/** @param {HTMLInputElement} field */
const keyOf = (field) => (field.name || field.id) + (field.type === "radio" ? `=${field.value}` : "");
/** @param {HTMLInputElement} field */
const valueOf = (field) => (isTick(field) ? field.checked : field.value);

/** @param {HTMLInputElement} field */
function isChanged(field) {
  if (isTick(field)) return field.checked !== field.defaultChecked;
  return field.value !== (field.defaultValue ?? $("[selected]", field)?.value ?? $("option", field).value);
}

/** @returns {Record<string, string | boolean>} What has been typed and not yet sent. */
export const typedSoFar = () => Object.fromEntries(fields().filter(isChanged).map((field) => [keyOf(field), valueOf(field)]));

/** @param {Record<string, string | boolean>} typed */
export function typeAgain(typed) {
  for (const field of fields()) {
    if (keyOf(field) in typed) Object.assign(field, { [isTick(field) ? "checked" : "value"]: typed[keyOf(field)] });
  }
}

/** The first field that must be filled in and is not. */
export const unfilled = () => fields().find((field) => field.required && (field.validity.valueMissing || !field.value.trim()));

/**
 * A field named "values.x" goes to `values` as x.
 * @param {boolean} changesOnly So that a colleague's correction of another field is not undone.
 * @returns {Record<string, any>}
 */
export function entered(changesOnly) {
  /** @type {Record<string, any>} */
  const found = {};
  for (const field of fields()) {
    if (!field.name || (field.type === "radio" && !field.checked) || (changesOnly && !isChanged(field))) continue;
    const [outer, inner] = field.name.split(".");
    const value = field.type === "checkbox" ? field.checked : field.value;
    found[outer] = inner ? { ...found[outer], [inner]: value } : value;
  }
  return found;
}

/** Show the wagons whose numbers end with what is typed, or failing those, have it anywhere. */
export function search() {
  const digits = $("#search")?.value.replace(/\D/g, "");
  if (digits === undefined) return;
  const rows = $$("#screen [data-number]");
  const byEnd = rows.some((row) => row.dataset.number.endsWith(digits));
  for (const row of rows) row.hidden = digits ? !row.dataset.number[byEnd ? "endsWith" : "includes"](digits) : "aside" in row.dataset;
  $("#not-found").hidden = !digits || rows.some((row) => !row.hidden);
}

/** @param {string} key A digit or the decimal mark; empty erases one. */
export function press(key) {
  /** @type {HTMLInputElement} */
  const reading = $("#reading");
  if (reading.readOnly) return;
  reading.value = key ? (reading.value + key).slice(0, reading.maxLength) : reading.value.slice(0, -1);
  reading.dispatchEvent(new Event("input", { bubbles: true }));
}
