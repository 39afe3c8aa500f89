// @ts-check
// A train as this phone's own Python sees it: the kept sheet, and the entries that wait.

import { isPreferred, isReady, judge } from "../offline/runtime.js";
import { link, owner } from "./exchange.js";
import { everything } from "./store.js";

/** @import { Item } from "./store.js" */

/** Whether to work here. While an update is on its way, a server that answers knows better. */
export const worksHere = () => isPreferred() || (isReady() && link.state !== "up");

/**
 * @param {Item[]} items
 * @param {string} train
 */
export const waitingFor = (items, train) => items.filter((item) => item.owner === owner && item.train === train && !item.errors);

/**
 * @param {string} train
 * @param {object} place
 * @param {Item[]} [more] Entries to try before they are kept.
 * @returns {Promise<any>} The screen, or its `errors`. Null if only the server can draw it.
 */
export async function drawHere(train, place, more = []) {
  const { items, sheets } = await everything(owner);
  const kept = sheets.get(train);
  if (!kept || !worksHere()) return null;
  return judge("yard_draw", { sheet: kept.sheet, waiting: [...waitingFor(items, train), ...more], place, no_signal: link.state === "down" || link.state === "login" }).then(JSON.parse, () => null);
}
