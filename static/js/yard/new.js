// @ts-check
// Putting the train that is entered on the board.

import { $, $$ } from "../controls.js";
import { changed, draft, keep, lineFields, replace, typed as asTyped } from "../draft.js";
import { request, yardFields } from "../entry.js";
import { showObstacles } from "../obstacles.js";
import { judge } from "../offline/runtime.js";
import { exchange, itemFor, outcomes, owner } from "./exchange.js";
import { worksHere } from "./here.js";
import { BLANK, everything, newId, unsaved, write } from "./store.js";

/** @import { Fault, Item } from "./store.js" */

const MOST_NOTES = 30;
/** @type {HTMLSelectElement} */
const direction = $("[name=direction]");
/** @type {HTMLButtonElement} */
const button = $("#start");

/** @type {Map<string, object>} The depot's, by name. */
let directions = new Map();

/** @returns {Record<string, string | boolean>} */
const directionFigures = () => asTyped(directions.get(direction.value) ?? {});

async function offerDirections() {
  const blank = (await everything(owner)).sheets.get(BLANK);
  if (!blank) return;
  directions = new Map(Object.entries(blank.sheet.directions));
  direction.replaceChildren(direction.options[0], ...[...directions.keys()].map((name) => new Option(name, name)));
  direction.value = directions.has(draft.fields.direction) ? draft.fields.direction : "";
  $("#directions").hidden = !directions.size;
  followDirection();
}

/** A direction's figures are shown in their own controls, which it then holds. */
function followDirection() {
  const figures = directionFigures();
  for (const name of ["descent_permille", "three_aspect_block", "within_one_railway"]) $(`[name=${name}]`).disabled = name in figures;
  document.body.classList.toggle("directed", directions.has(direction.value));
  $("#documents").hidden = draft.entry !== "groups";
  // Readings that came with the train stay in sight, since they go with it.
  $("#test").hidden = !$$("#test input").some((input) => input.value) && !$("#test .erased");
  if (Object.entries(figures).every(([name, value]) => draft.fields[name] === value)) return;
  Object.assign(draft.fields, figures);
  changed({ redraw: true });
}

function typed() {
  /** @type {{severity: string, message: string}[]} */
  const notes = draft.entry === "wagons" ? (draft.notes ?? []) : [];
  const assumptions = notes.filter((note) => note.severity !== "info").slice(0, MOST_NOTES).map(({ message }) => ({ message: message.slice(0, 1000) }));
  return { ...request(), ...yardFields(), ...directionFigures(), assumptions, replaces: draft.replaces?.id };
}

/**
 * @param {Item} item
 * @returns {Promise<Fault[] | undefined>}
 */
async function start(item) {
  const blank = (await everything(owner)).sheets.get(BLANK);
  const here = blank && worksHere() && (await judge("yard_start", { sheet: blank.sheet, typed: item.body }).then(JSON.parse, () => null));
  if (here?.errors) return here.errors;
  await write({ put: [item], keep: here ? [{ id: item.train, owner, version: 0, sheet: here.sheet }] : [] });
  if (here && !unsaved.size) return undefined;
  await exchange();
  const outcome = outcomes.get(item.id) ?? { errors: [{ message: $("#obstacles").dataset.unsent }] };
  // The draft still holds the train.
  await write({ drop: [item.id] });
  return outcome.errors;
}

button.addEventListener("click", async () => {
  button.disabled = true;
  // Kept in the draft, so that pressing again after a lost answer makes no second train.
  const train = (draft.fields.uid ??= newId());
  keep();
  const errors = await start(await itemFor(train, "start", typed()));
  button.disabled = false;
  if (errors?.[0].code === "key_reused") delete draft.fields.uid;
  if (errors) return showObstacles(errors);
  replace({ entry: draft.entry, fields: { ...lineFields(), descent_permille: "", three_aspect_block: false } });
  location.assign(`${$("#unsent-work").dataset.trainUrl}?id=${train}`);
});

document.addEventListener("draft:changed", followDirection);
followDirection();
offerDirections().then(() => exchange()).then(offerDirections);
