// @ts-check
// Why the server would not take the train that is entered, each reason a link to its control.

import { $, reveal } from "./controls.js";
import { controlFor } from "./entry.js";

/** @param {{field?: string, message: string}} error */
function item({ field, message }) {
  const row = document.createElement("li");
  const control = field && controlFor(field);
  if (!control) return Object.assign(row, { textContent: message });
  const link = Object.assign(document.createElement("a"), { href: "#entry", textContent: message });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    reveal(control);
  });
  row.append(link);
  return row;
}

/** @param {{field?: string, message: string}[]} errors */
export function showObstacles(errors) {
  const box = $("#obstacles");
  $("ul", box).replaceChildren(...errors.map(item));
  box.hidden = false;
  box.scrollIntoView({ block: "nearest" });
}
