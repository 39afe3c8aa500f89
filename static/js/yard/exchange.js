// @ts-check
// The one request to the server: it takes what waits in the outbox, and brings back what has changed.

import { $ } from "../controls.js";
import { reckon } from "../offline/clock.js";
import { BLANK, everything, newId, write } from "./store.js";

/** @import { Fault, Item } from "./store.js" */
/** @typedef {{errors?: Fault[], url?: string}} Outcome */
/** @typedef {"unknown" | "up" | "down" | "login"} LinkState */

const PATIENCE_MS = 20_000;
const MOST_ITEMS = 200;
const DRIFT_MS = 2000;
/** @type {{owner: string, url: string}} */
export const { owner, url } = $("#unsent-work").dataset;
/** "change" fires on it when `link` has. */
export const changes = new EventTarget();
/** @type {{state: LinkState, triedAt: number}} */
export const link = { state: "unknown", triedAt: 0 };
/** @type {Map<string, Outcome>} What the server said of the items that this page sent. */
export const outcomes = new Map();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let offset = 0;

/** The server's time as this phone can tell it, so that two phones agree whatever their clocks read. */
export const now = () => Math.round(reckon()?.now ?? Date.now() + offset);

/**
 * @param {string} train
 * @param {Item["kind"]} kind
 * @param {object} body
 * @returns {Promise<Item>} Not stored yet. It comes after all that is, even if the clock has gone back.
 */
export async function itemFor(train, kind, body) {
  const [id, last] = [newId(), (await everything(owner)).items.at(-1)];
  const stamp = kind === "event" ? { id, at: new Date(now()).toISOString() } : {};
  return { id, owner, train, kind, body: { ...stamp, ...body }, order: (last?.order ?? 0) + 1 };
}

/** @param {LinkState} state */
function become(state) {
  if (link.state === state) return;
  link.state = state;
  changes.dispatchEvent(new Event("change"));
}

/** @param {object} body */
async function post(body) {
  const token = /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "";
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MS);
  try {
    const headers = { "Content-Type": "application/json", "X-CSRFToken": token };
    const response = await fetch(url, { method: "POST", body: JSON.stringify(body), headers, redirect: "manual", signal: stop.signal });
    const answer = response.ok ? await response.json() : null;
    become(answer ? "up" : response.type === "opaqueredirect" || [401, 403].includes(response.status) ? "login" : "down");
    return answer;
  } catch {
    become("down");
    return null;
  } finally {
    clearTimeout(timer);
  }
}

/** @param {() => object} watch */
async function once(watch) {
  const mine = (await everything(owner)).items.filter((item) => item.owner === owner && !item.errors);
  // A request to issue goes after every entry, so that the server judges it with all of them.
  const items = [...mine.filter(({ kind }) => kind !== "issue"), ...mine.filter(({ kind }) => kind === "issue")].slice(0, MOST_ITEMS);
  const answer = await post({ owner, items, ...watch() });
  link.triedAt = Date.now();
  if (!answer) return null;
  if (Math.abs(answer.now - Date.now() - offset) > DRIFT_MS) offset = answer.now - Date.now();
  const answered = items.map((item, index) => ({ ...item, errors: answer.answers[index].errors }));
  items.forEach((item, index) => outcomes.set(item.id, answer.answers[index]));
  const sheets = [...answer.kept, ...(answer.blank ? [{ id: BLANK, version: 0, sheet: answer.blank }] : [])];
  await write({
    put: answered.filter((item) => item.errors),
    drop: answered.filter((item) => !item.errors).map((item) => item.id),
    keep: sheets.map((kept) => ({ ...kept, owner })),
  });
  return answer;
}

/**
 * One request at a time. Sending twice, as two tabs may, counts once.
 * @param {() => object} [watch] What the page wants news of, asked as the request leaves.
 * @returns {Promise<any>} Null if the server did not answer.
 */
export function exchange(watch = () => ({})) {
  const turn = queue.then(() => once(watch));
  queue = turn.catch(() => undefined);
  return turn;
}

/**
 * Call `ask` again and again while the page is in sight, and at once when it or the network returns.
 * @param {() => Promise<unknown>} ask
 * @param {number} pause In milliseconds.
 */
export function poll(ask, pause) {
  let [timer, asking] = [0, false];
  const again = async () => {
    clearTimeout(timer);
    if (asking) return;
    asking = true;
    try {
      if (!document.hidden) await ask();
    } finally {
      [timer, asking] = [setTimeout(again, pause), false];
    }
  };
  document.addEventListener("visibilitychange", again);
  addEventListener("online", again);
  again();
}
