// The check page.

import { $ } from "./controls.js";
import { canUndo, changed, draft, fromRequest, handedOver, replace, undo } from "./draft.js";
import "./earlier.js";
import { setup } from "./entry.js";
import "./import.js";
import "./issue.js";
import "./stopping.js";
import "./verdict.js";

$("#example").addEventListener("click", () => {
  const { groups, wagons } = setup.examples;
  const { category, descent_permille } = groups;
  replace(fromRequest(draft.entry === "wagons" ? { category, descent_permille, wagons } : groups));
});

$("#clear").addEventListener("click", () => {
  const { railway, station, inspector } = draft.fields;
  replace({ entry: draft.entry, fields: { railway, station, inspector } });
});

$("#undo").addEventListener("click", undo);
document.addEventListener("draft:changed", () => {
  $("#undo").hidden = !canUndo();
});

const earlier = handedOver();
if (earlier) replace({ ...fromRequest(earlier.request), replaces: earlier.replaces });
else changed({ redraw: true });
