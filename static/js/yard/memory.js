// @ts-check
// Small things that outlast a reload or a locked screen: the end that was taken, timers, and half-typed readings.

const KEY = "brakeweb.yard.memory";
const KEPT_MS = 24 * 3600 * 1000;
/** @type {Record<string, {value: any, at: number}>} For when storage is full or switched off. */
let own = {};
let stores = true;

function all() {
  try {
    if (stores) own = JSON.parse(localStorage.getItem(KEY) ?? "{}");
  } catch {
    stores = false;
  }
  return own;
}

/**
 * @param {string} name
 * @param {number} [within] Milliseconds after which it no longer counts.
 */
export function recall(name, within = Infinity) {
  const found = all()[name];
  return found && Date.now() - found.at < within ? found.value : undefined;
}

/**
 * @param {string} name
 * @param {any} value Undefined forgets it.
 */
export function remember(name, value) {
  const others = Object.entries(all()).filter(([key, { at }]) => key !== name && Date.now() - at < KEPT_MS);
  own = Object.fromEntries(value === undefined ? others : [...others, [name, { value, at: Date.now() }]]);
  try {
    localStorage.setItem(KEY, JSON.stringify(own));
  } catch {
    stores = false;
  }
}
