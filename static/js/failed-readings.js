// @ts-check
// A reading that the server has failed stands until another is typed: erasing it does not undo it.

import { $, $$, stamp } from "./controls.js";
import { changed, draft, keep } from "./draft.js";

// These name wagons. They are matched with the list, not measured.
const NOT_READINGS = ["tail_wagon", "meeting_wagon"];
/** @type {HTMLInputElement[]} */
const inputs = $$(".field:has(.limit) :is(input, select)").filter((input) => !NOT_READINGS.includes(input.name));
/**
 * Inputs whose last edit was a deletion. What is left in them on the way to blank was never a reading.
 * @type {WeakSet<EventTarget>}
 */
const shrinking = new WeakSet();

/** @returns {Record<string, string>} Kept among the draft's fields, so that another train starts without them. */
const failed = () => draft.fields.failed ?? {};

/** @returns {Record<string, string>} The failed readings whose fields are blank now. */
export function erasedReadings() {
  const erased = inputs.filter((input) => !input.value.trim() && failed()[input.name]);
  return Object.fromEntries(erased.map(({ name }) => [name, failed()[name]]));
}

/**
 * @param {string} name
 * @param {string | undefined} value
 */
function remember(name, value) {
  draft.fields = { ...draft.fields, failed: { ...failed(), [name]: value } };
}

function showErased() {
  for (const note of $$(".erased")) note.remove();
  for (const [name, value] of Object.entries(erasedReadings())) {
    const note = stamp("#erased-note");
    $("b", note).textContent = $(`[name=${name}] option[value="${CSS.escape(value)}"]`)?.text ?? value;
    $("button", note).addEventListener("click", () => {
      remember(name, undefined);
      changed();
    });
    $(`#limit-${name}`).after(note);
  }
}

for (const input of inputs) {
  input.addEventListener("input", (event) => {
    if (event instanceof InputEvent && event.inputType.startsWith("delete")) shrinking.add(input);
    else shrinking.delete(input);
  });
}

document.addEventListener("verdict:shown", () => {
  for (const input of inputs.filter((each) => each.value.trim() && !shrinking.has(each))) {
    const status = $(`#limit-${input.name} [data-status]`)?.dataset.status;
    if (status === "failed") remember(input.name, input.value);
    else if (status && status !== "incomplete") remember(input.name, undefined);
  }
  keep();
});
document.addEventListener("draft:changed", showErased);
