// The wagon list: adding, editing singly or by range, and removing.

import { $, controls, fill, stamp, valueOf, valuesOf } from "./controls.js";
import { amend, changed, draft } from "./draft.js";

const MOST_WAGONS = 1000;
const list = $("#wagons");
const adder = $("#adder");
const dialog = $("#editor");
const editor = $("form", dialog);
let edited = new Set();

function describe(wagon, tareWord) {
  const option = (name, code) => [...adder.elements[name].options].find((item) => item.value === code)?.text ?? code;
  const label = (name) => $("span", adder.elements[name].closest("label")).textContent;
  return [
    option("type", wagon.type ?? "freight"),
    `${tareWord} ${wagon.tare_assumed ? "≈" : ""}${wagon.tare_t || "?"}`,
    wagon.shoes && option("shoes", wagon.shoes),
    wagon.mode && option("mode", wagon.mode),
    wagon.axles && String(wagon.axles) !== "4" && `${label("axles")}: ${wagon.axles}`,
    wagon.pressing_tf && `${label("pressing_tf")}: ${wagon.pressing_tf}`,
    wagon.stroke_mm && `${label("stroke_mm")}: ${wagon.stroke_mm}`,
    ...["hand_brake", "load_sensing", "through_pipe", "dangerous_goods"].map((name) => String(wagon[name]) === "true" && label(name)),
  ].filter(Boolean).join(" · ");
}

/** Where tares are unknown the documented mass is the only mass, so it cannot outlive a change of wagons or loads. */
function withoutStaleMass() {
  const mass = $("[name=documented_mass_t]");
  if (!mass.value || draft.wagons.every((wagon) => wagon.tare_t)) return draft.fields;
  mass.placeholder = `${mass.dataset.was} ${mass.value}`;
  mass.value = "";
  return { ...draft.fields, documented_mass_t: "" };
}

function row(wagon, index) {
  const item = stamp("#wagon-row");
  item.dataset.index = index;
  $("b", item).textContent = index + 1;
  fill(item, { brake_on: true, ...wagon });
  for (const control of item.querySelectorAll("[data-label]")) control.ariaLabel = `${control.dataset.label} ${index + 1}`;
  $("small", item).textContent = describe(wagon, $(".edit", item).dataset.tare);
  return item;
}

/** The zero-based indexes that "5, 12-18" names, or null if it names anything outside the train. */
function indexes(text) {
  const found = new Set();
  for (const part of text.split(/[,;]/)) {
    const match = /^\s*(\d+)\s*(?:[-–—]\s*(\d+)\s*)?$/.exec(part);
    const [first, last] = match ? [Number(match[1]), Number(match[2] ?? match[1])] : [0, 0];
    if (first < 1 || last < first || last > draft.wagons.length) return null;
    for (let position = first; position <= last; position++) found.add(position - 1);
  }
  return found;
}

/** Show what the chosen wagons have in common. A field in which they differ shows as mixed until it is changed. */
function showShared() {
  const chosen = [...(indexes(editor.elements.positions.value) ?? [])].map((index) => draft.wagons[index]);
  for (const control of controls(editor)) {
    if (control.name === "positions" || edited.has(control.name) || !chosen.length) continue;
    const usual = control.type === "checkbox" ? control.defaultChecked : { type: "freight", axles: "4" }[control.name] ?? "";
    const mixed = new Set(chosen.map((wagon) => String(wagon[control.name] ?? usual))).size > 1;
    fill(control.parentElement, mixed ? {} : chosen[0]);
    if (control.type === "checkbox") control.indeterminate = mixed;
    else if (control.tagName === "SELECT" && mixed) control.selectedIndex = -1;
    else if (control.tagName === "INPUT") Object.assign(control, { placeholder: mixed ? "…" : "", value: mixed ? "" : control.value });
  }
}

export function editWagons(positions, field = "positions") {
  edited = new Set();
  editor.elements.positions.value = positions;
  $(".fault", editor).hidden = true;
  showShared();
  dialog.showModal();
  (editor.elements[field] ?? editor.elements.positions).focus();
}

adder.addEventListener("input", () => {
  draft.adder = valuesOf(adder);
  changed();
});

adder.addEventListener("submit", (event) => {
  event.preventDefault();
  const { count, ...wagon } = valuesOf(adder);
  const sound = /^\s*[1-9]\d*\s*$/.test(count) && draft.wagons.length + Number(count) <= MOST_WAGONS;
  $(".fault", adder).hidden = sound;
  if (!sound) return;
  amend({ fields: withoutStaleMass(), wagons: [...draft.wagons, ...Array.from({ length: Number(count) }, () => ({ ...wagon }))] });
  list.scrollTop = list.scrollHeight;
});

$("#edit-range").addEventListener("click", () => editWagons(`1-${draft.wagons.length}`));
$("#reverse").addEventListener("click", () => {
  amend({ wagons: [...draft.wagons].reverse(), fields: { ...draft.fields, tail_wagon: "" } });
});

list.addEventListener("input", ({ target }) => {
  draft.wagons[target.closest("li").dataset.index][target.name] = valueOf(target);
  if (target.name === "load_t") draft.fields = withoutStaleMass();
  changed();
});

list.addEventListener("click", ({ target }) => {
  if (target.matches(".edit")) editWagons(Number(target.closest("li").dataset.index) + 1);
});

editor.addEventListener("input", ({ target }) => (target.name === "positions" ? showShared() : edited.add(target.name)));

editor.addEventListener("submit", (event) => {
  const action = event.submitter.value;
  if (action === "cancel") return;
  const { positions, ...values } = valuesOf(editor);
  const chosen = indexes(positions);
  $(".fault", editor).hidden = chosen !== null;
  if (chosen === null) return event.preventDefault();
  const changes = Object.fromEntries([...edited].map((name) => [name, values[name]]));
  if (edited.has("tare_t")) changes.tare_assumed = false;
  const fields = action === "remove" || edited.has("load_t") ? withoutStaleMass() : draft.fields;
  const wagons = draft.wagons.map((wagon, index) => (chosen.has(index) ? { ...wagon, ...changes } : wagon));
  amend({ fields, wagons: wagons.filter((_wagon, index) => action === "apply" || !chosen.has(index)) });
  dialog.close();
  list.children[Math.min(...chosen)]?.querySelector(".edit").focus();
});

document.addEventListener("draft:redraw", () => {
  fill(adder, draft.adder);
  list.replaceChildren(...draft.wagons.map(row));
  $("#list").hidden = !draft.wagons.length;
  if (!adder.contains(document.activeElement)) $("#adding").open = !draft.wagons.length;
});
