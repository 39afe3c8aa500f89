// @ts-check
// Where the inspector is in a train's test, and getting that screen drawn: on this phone, or else by the server.

import { $ } from "../controls.js";
import { ready } from "../offline/runtime.js";
import { exchange, link, owner } from "./exchange.js";
import { drawHere, waitingFor, worksHere } from "./here.js";
import { recall, remember } from "./memory.js";
import { box, refuse, show, untouched } from "./screen.js";
import { train, viewShown } from "./shown.js";
import { everything } from "./store.js";

/** @typedef {{view?: string, after?: string, onward?: boolean}} Place */

const END = `${train} ${owner} end`;
const SIDE_VIEWS = /^(wagon\.|detach\.|details$|locomotive$)/;
/** @type {Place} */
let place = { view: location.hash.slice(1) };
/** @type {string | null} Of what the server last told of the train. */
let version = null;
// Each move gets a number, so that a late answer to an earlier one is not shown.
let turn = 0;
let minute = -1;
let [cameFrom, drawnHere] = ["review", false];

/** @param {string} end */
export const takeEnd = (end) => remember(END, end);
/** @param {Place} where */
export const withEnd = (where) => ({ ...where, end: recall(END) });
/** @returns {Place} The screen that a wagon's own, or a form, was opened from. */
export const back = () => ({ view: cameFrom });

/**
 * @param {{view: string, html: string}} screen
 * @param {number} mine
 */
async function arrive(screen, mine) {
  await untouched();
  if (mine !== turn) return;
  const first = !viewShown();
  place = { view: screen.view };
  if (!SIDE_VIEWS.test(screen.view)) cameFrom = screen.view;
  if (location.hash !== `#${screen.view}`) history[first ? "replaceState" : "pushState"](null, "", `#${screen.view}`);
  show(screen);
  outdated(false);
}

/**
 * A verdict that may lack what was just entered, or what the other end has found, is hidden.
 * @param {boolean} lost
 */
function outdated(lost) {
  box.classList.toggle("outdated", lost);
  $("#lost").hidden = !lost;
}

export async function redrawHere() {
  const mine = turn;
  const screen = await drawHere(train, withEnd(place));
  if (mine === turn) drawnHere = Boolean(screen?.html);
  if (screen?.html) await arrive(screen, mine);
  return Boolean(screen?.html);
}

/** Screens say how long ago things were. More often than that, drawing an unchanged one only spends the battery. */
function minutePassed() {
  const before = minute;
  minute = new Date().getMinutes();
  return minute !== before;
}

/** Send what waits, and show whatever has changed. */
export async function refresh() {
  let [mine, wanted] = [turn, true];
  const wasApart = link.state === "down" || link.state === "login";
  const answer = await exchange(() => {
    [mine, wanted] = [turn, !(drawnHere && worksHere())];
    return wanted ? { train, version, place: withEnd(place) } : { train, version };
  });
  if (!answer) {
    version = null;
    if (!viewShown()) await ready();
    if (!((wasApart && drawnHere && worksHere() && !minutePassed()) || (await redrawHere()))) outdated(true);
    return;
  }
  if (mine === turn) version = answer.version ?? version;
  if (!wanted) {
    if ((answer.kept.length || wasApart) && !(await redrawHere())) version = null;
  } else if (answer.problem) {
    if (!(await redrawHere())) refuse(answer.problem);
  } else if (answer.screen && !answer.answers.some((/** @type {any} */ each) => each.errors)) {
    if (waitingFor((await everything(owner)).items, train).length) version = null;
    else await arrive(answer.screen, mine);
  } else if (answer.screen) {
    version = null;
  }
}

/** @param {Place} next */
function head(next) {
  [place, version] = [next, null];
  turn++;
}

/**
 * @param {Place} next
 * @param {{view: string, html: string}} [drawn] If this phone has drawn it already.
 */
export async function go(next, drawn) {
  head(next);
  if (drawn) await arrive(drawn, turn);
  else if (!(await redrawHere())) await refresh();
}

export const stay = () => go(place);
