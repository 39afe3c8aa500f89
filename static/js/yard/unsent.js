// @ts-check
// On every page of a depot: how much waits on this phone, what the server refused, and a warning before logging out.

import { $, $$ } from "../controls.js";
import { changes as linkChanges, exchange, link, owner, poll } from "./exchange.js";
import { changes, everything, unsaved, write } from "./store.js";

const RETRY_MS = 4000;
/** @type {HTMLElement} */
const box = $("#unsent-work");
/** @type {HTMLDialogElement} */
const dialog = $("dialog", box);

async function sorted() {
  const { items, sheets } = await everything(owner);
  const mine = items.filter((item) => item.owner === owner);
  return { items, sheets, mine, waiting: mine.filter((item) => !item.errors), refused: mine.filter((item) => item.errors) };
}

async function draw() {
  const { items, sheets, mine, waiting, refused } = await sorted();
  // An entry that is on its way this second is not news, and a line that came and went would move the buttons.
  const held = link.state !== "up" && link.state !== "unknown";
  /** @type {Record<string, unknown>} */
  const says = { waiting: waiting.length && held, others: items.length > mine.length, login: link.state === "login", unsaved: unsaved.size && held, refused: refused.length };
  for (const line of $$("[data-says]", box)) line.hidden = !says[line.dataset.says];
  $("[data-count]", box).textContent = box.dataset.waiting = String(waiting.length);
  const named = (/** @type {string} */ train) => `${box.dataset.train} ${sheets.get(train)?.sheet.request.train_number ?? "?"}`;
  const messages = new Set(refused.map((item) => `${named(item.train)}: ${item.errors?.[0].message}`));
  // A request to issue is made anew from the review, where the figures are in sight.
  $("[data-refused=retry]", box).hidden = refused.every((item) => item.kind === "issue");
  $("ul", box).replaceChildren(...[...messages].slice(0, 3).map((text) => Object.assign(document.createElement("li"), { textContent: text })));
  if (refused.length) $("[data-says=refused] a", box).href = `${box.dataset.trainUrl}?id=${refused[0].train}#review`;
}

box.addEventListener("click", async ({ target }) => {
  const action = target instanceof HTMLElement && target.dataset.refused;
  if (!action) return;
  const { refused } = await sorted();
  await write(action === "retry" ? { put: refused.filter((item) => item.kind !== "issue").map((item) => ({ ...item, errors: undefined })) } : { drop: refused.map((item) => item.id) });
  if (action === "retry") exchange();
});

document.addEventListener("offline:log-out", async (event) => {
  event.preventDefault();
  const { proceed } = /** @type {CustomEvent} */ (event).detail;
  if ((await sorted()).waiting.length) await exchange();
  const { items } = await sorted();
  if (!items.length) return proceed();
  $("[data-all]", dialog).textContent = items.length;
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue === "erase" && proceed();
  dialog.showModal();
});

addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
for (const source of [changes, linkChanges]) source.addEventListener("change", draw);
poll(async () => Date.now() - link.triedAt > RETRY_MS && (await sorted()).waiting.length && exchange(), RETRY_MS);
draw();
