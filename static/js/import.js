// @ts-check
// Importing a file or pasted text: Python reads it, here or on the server, anew with each answer in the preview.

import { hereOrThere } from "./asking.js";
import { $ } from "./controls.js";
import { amend, draft, keep, keptFields, typed } from "./draft.js";
import { refresh } from "./offline/runtime.js";

const MOST_BYTES = 5 * 1024 * 1024;
const dialog = $("#importer");
/** @type {HTMLFormElement} */
const preview = $("#preview");
const textarea = $("textarea", dialog);
/** @type {Blob} */
let file;
/** @type {Record<string, string>} */
let answers;
let turn = 0;
let timer = 0;

/** @param {string | null} id */
function status(id) {
  for (const name of ["reading", "unsent", "workbook", "oversize"]) $(`#${name}`).hidden = name !== id;
}

/**
 * Send the file with the answers so far.
 * @param {Record<string, string>} [more] Fields for this request only.
 * @returns {Promise<string | null>} The preview, or null if the server did not give one.
 */
function send(more = {}) {
  const body = new FormData();
  body.append("file", file, "consist");
  for (const [name, value] of Object.entries({ ...answers, ...more })) body.append(name, value);
  const headers = { "X-CSRFToken": dialog.dataset.csrf ?? "" };
  return fetch(dialog.dataset.url, { method: "POST", body, headers, redirect: "error" })
    .then((response) => (response.ok ? response.text() : null))
    .catch(() => null);
}

/** @returns {Promise<object>} The file, in Base64, with the answers so far. */
function payload() {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([file]));
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve({ file: String(reader.result).split(",")[1] ?? "", answers });
    reader.onerror = reject;
  });
}

/** What taking other wagons would replace: the wagons, and all that is said of this train and not of the line. */
function entered() {
  const line = keptFields();
  const fields = Object.entries(draft.fields).filter(([name, value]) => value && !(name in line));
  return JSON.stringify([draft.wagons, fields.sort()]);
}

/** Whether the train holds anything that did not come from the last file. */
const hasHandWork = () => entered() !== (draft.taken ?? "[[],[]]");

/** @param {Record<string, string>} [more] Fields for this request only. */
async function read(more) {
  const mine = ++turn;
  const descent = $("#import-descent")?.value ?? draft.fields.descent_permille ?? "";
  const focused = $(":focus", preview)?.name;
  if (file.size > MOST_BYTES) return status("oversize");
  status("reading");
  preview.inert = true;
  // What changes the depot's answers is the server's to do.
  const html = await (more ? send(more).finally(refresh) : hereOrThere("preview", payload, send));
  if (mine !== turn) return;
  status(html === null ? "unsent" : html ? null : "workbook");
  preview.innerHTML = html ?? "";
  preview.inert = false;
  if ($("#import-descent")) $("#import-descent").value = descent;
  if ($("#import-replaces")) $("#import-replaces").hidden = !hasHandWork();
  if (focused) $(`[name="${focused}"]`, preview)?.focus();
}

/** @param {Blob | null} source */
function open(source) {
  turn++;
  answers = {};
  if (source) file = source;
  preview.replaceChildren();
  status(null);
  $("#pasting").hidden = source instanceof File;
  if (!dialog.open) dialog.showModal();
  if (source) read();
}

/** @param {string} shoes */
function take(shoes) {
  const consist = JSON.parse($("[data-consist]", preview).dataset.consist);
  const { train_number, documented_mass_t } = consist;
  // A failed reading belongs to the train, and its list may be read again.
  const failed = train_number && train_number === draft.fields.train_number ? draft.fields.failed : undefined;
  // A number that was typed for this very file stands, and the difference is pointed out.
  const [typedNumber, differs] = [keptFields().train_number, $("[data-before-consist]")?.dataset.differs];
  const notes = typedNumber && train_number && typedNumber !== train_number ? [{ severity: "warning", message: `${differs} ${train_number}` }] : [];
  amend({
    entry: "wagons",
    wagons: consist.wagons.map((/** @type {object} */ wagon) => typed({ shoes, ...wagon })),
    fields: { ...keptFields(), failed, ...typed({ train_number: typedNumber || train_number, documented_mass_t }), descent_permille: $("#import-descent").value },
    notes: [...notes, ...consist.findings],
  });
  draft.taken = entered();
  keep();
  // Only the answers with which wagons were taken are worth offering again.
  if (dialog.dataset.csrf && Object.keys(answers).length) send({ taken: "yes" }).then(refresh);
  dialog.close();
  $("#outcome").focus();
}

$("#file").addEventListener("change", () => {
  const target = $("#file");
  if (target.files[0]) open(target.files[0]);
  target.value = "";
});
$("#paste").addEventListener("click", () => {
  open(textarea.value.trim() ? new Blob([textarea.value]) : null);
  textarea.select();
});
textarea.addEventListener("input", () => {
  clearTimeout(timer);
  preview.inert = true;
  timer = setTimeout(() => open(textarea.value.trim() ? new Blob([textarea.value]) : null), 300);
});

document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
document.addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text") ?? "";
  if (document.activeElement?.closest("input, textarea") || !text.includes("\n")) return;
  textarea.value = text;
  open(new Blob([text]));
});

preview.addEventListener("submit", (event) => event.preventDefault());
preview.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLSelectElement || target instanceof HTMLInputElement) || !target.name) return;
  // What was said of one train does not carry over to another.
  if (target.name === "train") answers = {};
  answers[target.name] = target.value;
  read();
});
preview.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  const { take: shoes, remembered } = target.dataset;
  if (shoes !== undefined) take(shoes);
  if (remembered === "forget") read({ remembered });
  if (remembered === "use") {
    // The offer replaces what has been tried on this file, but not the choice of its train.
    answers = { ...(answers.train && { train: answers.train }), remembered };
    read();
  }
});

document.addEventListener("draft:redraw", () => {
  /** @type {{severity: string, message: string}[]} */
  const notes = draft.notes ?? [];
  $("#notes").hidden = !notes.length;
  $("#notes").open = notes.some((note) => note.severity !== "info");
  $("#notes ul").replaceChildren(
    ...notes.map((note) => Object.assign(document.createElement("li"), { className: note.severity, textContent: note.message })),
  );
});
