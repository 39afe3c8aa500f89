// The train's fields, groups and locomotives, and the request that they make. No brake figure is computed here.

import { $, $$, fill, stamp, valueOf, valuesOf } from "./controls.js";
import { changed, draft } from "./draft.js";
import { erasedReadings } from "./failed-readings.js";

export const setup = JSON.parse($("#setup").textContent);
const LISTS = { groups: "#group-row", locomotives: "#locomotive-row", consists: "#consist-row" };
const OF_THE_YARD = ["track", "direction"];
const OWN_FIGURES = ["mass_t", "axles", "pressing_tf"];

const countsLocomotives = () => setup.countsLocomotives.includes($("[name=category]").value);
const isJoined = () => setup.joined.includes($("[name=category]").value);
const hasJoints = () => isJoined() && draft.entry === "wagons";
const inUse = (box) => ["", draft.entry, countsLocomotives() && "traction", hasJoints() && "joints"].includes(box.dataset.fields);
const filledRows = (name) => $$(`#${name} > .row`).filter((row) => Object.values(valuesOf(row)).some((value) => value.trim()));

function rowValues(row) {
  const values = valuesOf(row);
  if (values.series) for (const name of OWN_FIGURES) delete values[name];
  return values;
}

const fieldsInUse = () => Object.assign({}, ...$$("[data-fields]").filter(inUse).map(valuesOf));

/** What a train on the board has, and a check does not take. */
export const yardFields = () => Object.fromEntries(OF_THE_YARD.map((name) => [name, fieldsInUse()[name]]));

/** The check request, read from what is on the screen. */
export function request() {
  const { documented_mass_t, ...body } = fieldsInUse();
  for (const name of OF_THE_YARD) delete body[name];
  Object.assign(body, erasedReadings());
  if (isJoined() && filledRows("consists").length) body.consists = filledRows("consists").map(rowValues);
  if (countsLocomotives()) body.locomotives = filledRows("locomotives").map(rowValues);
  if (draft.entry === "wagons") return { ...body, mass_t: documented_mass_t, wagons: draft.wagons };
  const groups = filledRows("groups").map(rowValues);
  return groups.length ? { ...body, groups } : body;
}

/** The control that an error's field, such as "groups[1].axles", belongs to. */
export function controlFor(field) {
  const [, name, index, inner] = /^(\w*)(?:\[(\d+)\])?\.?(\w*)/.exec(field);
  if (name === "wagons") return index ? $("#wagons").children[index]?.querySelector(`[name="${inner}"], .edit`) : $("#adder input");
  if (name in LISTS) return index ? filledRows(name)[index]?.querySelector(`[name="${inner}"]`) : $(`#${name} input`);
  return $(`[data-fields] [name="${name === "mass_t" && draft.entry === "wagons" ? "documented_mass_t" : name}"]`);
}

function showParts() {
  $("#by-groups").hidden = draft.entry !== "groups";
  $("#by-wagons").hidden = draft.entry !== "wagons";
  $("#joined").hidden = !isJoined();
  $("#joints").hidden = !hasJoints();
  $("#traction").hidden = !countsLocomotives();
  for (const row of $$("#locomotives > .row")) $(".own", row).hidden = Boolean($("[name=series]", row).value);
}

for (const box of $$("[data-fields]")) {
  box.addEventListener("input", ({ target }) => {
    draft.fields[target.name] = valueOf(target);
    changed();
  });
}

for (const [name, template] of Object.entries(LISTS)) {
  const box = $(`#${name}`);
  const keep = () => {
    draft[name] = [...box.children].map(valuesOf);
    changed();
  };
  box.addEventListener("input", keep);
  box.addEventListener("click", ({ target }) => {
    if (!target.matches(".remove")) return;
    target.closest(".row").remove();
    box.nextElementSibling.focus();
    keep();
  });
  box.nextElementSibling.addEventListener("click", () => {
    $("input, select", box.appendChild(stamp(template))).focus();
    keep();
  });
  document.addEventListener("draft:redraw", () => {
    box.replaceChildren(...draft[name].map(() => stamp(template)));
    draft[name].forEach((record, index) => fill(box.children[index], record));
  });
}

$(".switch").addEventListener("input", ({ target }) => {
  draft.entry = target.value;
  changed();
});

document.addEventListener("draft:redraw", () => {
  for (const box of $$("[data-fields]")) fill(box, draft.fields);
  $(`[name=entry][value=${draft.entry}]`).checked = true;
  // A condition that is switched on must not sit folded away.
  for (const ticked of $$("[data-fields] details :checked:is(input)")) ticked.closest("details").open = true;
});
document.addEventListener("draft:changed", showParts);
