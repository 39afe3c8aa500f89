// @ts-check
// The board of trains and the print queue, kept up to date.

import { $ } from "../controls.js";
import { judge } from "../offline/runtime.js";
import { exchange, link, owner, poll } from "./exchange.js";
import { waitingFor, worksHere } from "./here.js";
import { BLANK, everything, write } from "./store.js";

const POLL_MS = 2000;
/** @type {string | null} */
let version = null;
/** @type {Map<string, string>} */
const shown = new Map();

/**
 * @param {string} selector
 * @param {string} html
 */
function show(selector, html) {
  if (shown.get(selector) !== html) $(selector).innerHTML = html;
  shown.set(selector, html);
}

async function drawHere() {
  if (link.state === "up" || !worksHere()) return;
  const { items, sheets } = await everything(owner);
  sheets.delete(BLANK);
  const trains = Object.fromEntries([...sheets].map(([id, { sheet }]) => [id, { sheet, waiting: waitingFor(items, id) }]));
  const html = await judge("yard_trains", trains).catch(() => null);
  if (html && version === null) show("#trains", html);
}

async function refresh() {
  const { sheets } = await everything(owner);
  const board = Object.fromEntries([...sheets].map(([id, kept]) => [id, kept.version]));
  const answer = await exchange(() => ({ board, version }));
  [$("#lost").hidden, $("#printing").hidden] = [Boolean(answer), !answer];
  if (!answer) {
    version = null;
    return drawHere();
  }
  if (!answer.board) return;
  version = answer.version;
  show("#trains", answer.board);
  show("#queue", answer.queue);
  const needed = new Set([BLANK, ...answer.open, ...(await everything(owner)).items.map((item) => item.train)]);
  await write({ forget: [...sheets.values()].filter((kept) => !needed.has(kept.id)) });
}

document.addEventListener("offline:changed", drawHere);
poll(refresh, POLL_MS);
