// @ts-check
// The server's time as this device can reckon it, and when the server last vouched for the norms.
// Only the time that has passed is taken from the device's clock, so what it reads does not matter.

/**
 * @typedef {object} Reckoning
 * @property {number} heard The server's time at its last answer.
 * @property {string} version Its version then.
 * @property {number} vouched Its time when that was last the device's version too.
 * @property {number} now The estimate, as of `wall`. It never goes back.
 * @property {number} wall The device's clock.
 * @property {boolean} [setBack] That clock has gone back since, so more time may have passed than is known.
 */

const KEY = "brakeweb-clock";
const SLACK_MS = 120_000;
/** @type {Reckoning | null} For when storage is full or switched off. */
let own = null;
let steady = 0;

/** @param {Reckoning} next */
function save(next) {
  [own, steady] = [next, performance.now()];
  try {
    localStorage.setItem(KEY, JSON.stringify(next));
  } catch {
    // This page still has its own.
  }
  return next;
}

/** @returns {Reckoning | null} */
function stored() {
  try {
    const shared = JSON.parse(localStorage.getItem(KEY) ?? "null");
    return own && !(shared?.heard >= own.heard) ? own : shared;
  } catch {
    return own;
  }
}

/** Brought up to this moment; null if the server was never heard. */
export function reckon() {
  const last = stored();
  if (!last) return null;
  const wall = Date.now();
  // The page's steady timer runs on when the clock is stopped or set back, but not while the device sleeps.
  const bySteady = own?.heard === last.heard ? own.now + performance.now() - steady : 0;
  const now = Math.max(last.now, last.now + wall - last.wall, bySteady);
  return save({ ...last, now, wall, setBack: last.setBack || wall - last.wall < now - last.now - SLACK_MS });
}

/**
 * @param {{now_ms: number, version: string}} answer The server's.
 * @param {string | undefined} held The device's version.
 */
export function hear({ now_ms, version }, held) {
  const vouched = version === held ? now_ms : (stored()?.vouched ?? 0);
  save({ heard: now_ms, version, vouched, now: now_ms, wall: Date.now() });
}
