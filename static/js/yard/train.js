// @ts-check
// A train's page: what each button on its screens does. The screens say what to send, and Python judges it.

import { $ } from "../controls.js";
import { handOver } from "../draft.js";
import { exchange, itemFor, now, outcomes, owner, poll } from "./exchange.js";
import { entered, press, unfilled } from "./forms.js";
import { drawHere } from "./here.js";
import { back, go, redrawHere, refresh, stay, takeEnd, withEnd } from "./place.js";
import { box, clearTyped, refuse, settle } from "./screen.js";
import { train, viewShown } from "./shown.js";
import { changes, everything, write } from "./store.js";
import { elapsed, operate, reset } from "./timers.js";

/** @import { Place } from "./place.js" */
/** @import { Fault, Item } from "./store.js" */

const POLL_MS = 1200;
const PATIENCE_MS = 5000;
const DAY_MIN = 24 * 60;
let busy = false;

/** @param {Fault[]} errors */
const showFaults = (errors) => refuse(errors.slice(0, 3).map((error) => error.message).join(" "));
/** @param {Promise<unknown>} work A weak signal must not hold the buttons for long. */
const briefly = (work) => Promise.race([work, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);

/**
 * Keep an event, and move on. One that is refused at once stays on the screen as it was typed.
 * @param {object} body
 * @param {Place} next
 * @param {() => void} [taken]
 */
async function send(body, next, taken = () => undefined) {
  const item = await itemFor(train, "event", body);
  const drawn = await drawHere(train, withEnd(next), [item]);
  if (drawn?.errors) return showFaults(drawn.errors);
  await write({ put: [item] });
  if (!drawn) {
    await briefly(exchange());
    const errors = outcomes.get(item.id)?.errors;
    if (errors) return write({ drop: [item.id] }).then(() => showFaults(errors));
  }
  taken();
  await briefly(go(next, drawn));
  if (drawn) refresh();
}

/**
 * The last moment at which the depot's clocks read this time.
 * @param {string} time
 * @param {number} offset The depot's, in minutes.
 */
function lastAt(time, offset) {
  const [hours, minutes] = time.split(":").map(Number);
  const minute = Math.floor(now() / 60_000);
  return (minute - ((minute + offset - hours * 60 - minutes + DAY_MIN) % DAY_MIN)) * 60_000;
}

/** @param {DOMStringMap} data */
function sendEvent(data) {
  const { handed, ...typed } = "bare" in data ? {} : entered("changes" in data);
  const next = data.next ? { after: data.next } : "back" in data ? back() : { view: data.then ?? viewShown() };
  if ("changes" in data && !typed.details) return go(next);
  const at = now();
  const stamp = (/** @type {number} */ moment) => new Date(moment).toISOString();
  const body = { ...JSON.parse(data.event ?? ""), ...typed, at: stamp(at) };
  if (data.timed) body.started_at = stamp(at - (elapsed(data.timed) ?? 0));
  if ("handed" in data) body.handed_at = stamp(handed ? lastAt(handed, Number(data.handed)) : at);
  return send(body, next, () => {
    clearTyped();
    if (data.timed) reset(data.timed);
  });
}

/**
 * Ask the server to issue or to cancel. With no signal the request waits, and the screen says so.
 * @param {Item["kind"]} kind
 * @param {object} body
 * @returns {Promise<{url?: string} | null>} Null if it was refused.
 */
async function ask(kind, body) {
  const item = await itemFor(train, kind, body);
  const earlier = (await everything(owner)).items.filter((each) => each.owner === owner && each.train === train && each.kind === "issue");
  await write({ put: [item], drop: earlier.map(({ id }) => id) });
  await briefly(exchange());
  const { errors, url } = outcomes.get(item.id) ?? {};
  if (!errors) return { url };
  await write({ drop: [item.id] });
  await stay();
  showFaults(errors);
  return null;
}

/** @param {string} seen */
async function issue(seen) {
  const answer = await ask("issue", { seen, late: Boolean(entered(false).late) });
  if (answer?.url) location.assign(answer.url);
  else if (answer) await briefly(stay());
}

/** @param {string | undefined} again The train, if it is to be entered anew. */
async function cancel(again) {
  // Only the server carries a train's faults over to its next list.
  if (again && !(await briefly(exchange()))) return refuse(box.dataset.needsServer ?? "");
  if (!(await ask("cancel", { reason: entered(false).reason }))) return;
  if (again) handOver({ request: JSON.parse(again) });
  location.assign((again ? box.dataset.newUrl : box.dataset.boardUrl) ?? "");
}

/** @param {DOMStringMap} data */
function act(data) {
  const sends = data.event || data.issue || "cancel" in data;
  const lacking = sends && !("bare" in data) && unfilled();
  if (lacking) {
    lacking.focus();
    return refuse(`${box.dataset.needed}: ${(lacking.closest("[aria-label]")?.getAttribute("aria-label") ?? lacking.labels?.[0].querySelector("span")?.textContent ?? "").toLowerCase()}`);
  }
  const named = $("[data-unsent]", box);
  if (data.next && named?.value) return refuse(named.dataset.unsent);
  if (data.event) return sendEvent(data);
  if (data.issue) return issue(data.issue);
  if ("cancel" in data) return cancel(data.again);
  if (data.end) {
    takeEnd(data.end);
    return send({ end: data.end }, { after: "start" });
  }
  if (data.go) return briefly(go({ view: data.go }));
  if ("onward" in data) return briefly(go({ after: viewShown(), onward: true }));
  return "back" in data ? briefly(go(back())) : undefined;
}

/** @param {() => unknown} work */
async function alone(work) {
  if (busy) return;
  box.ariaBusy = String((busy = true));
  try {
    await work();
  } finally {
    box.ariaBusy = String((busy = false));
  }
}

box.addEventListener("click", (event) => {
  const button = event.target instanceof Element && event.target.closest("button");
  if (!button) return;
  event.preventDefault();
  const { dataset } = button;
  if (dataset.key !== undefined) return press(dataset.key);
  if (dataset.focus) return $(`#${dataset.focus}`).focus();
  settle();
  if (dataset.timer) operate(dataset.timer);
  else alone(() => act(dataset));
});

// Enter would press the form's first button, which on a walk marks a wagon.
box.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  if (event.target.matches("#reading, [name=reason], [name^=details]")) $(".bar [data-event]:not([hidden])")?.click();
  else event.target.blur();
});
box.addEventListener("submit", (event) => event.preventDefault());
box.addEventListener("change", ({ target }) => {
  const instant = target instanceof Element && target.closest("[data-instant]");
  if (instant instanceof HTMLElement) sendEvent({ event: instant.dataset.instant, changes: "" });
});

addEventListener("hashchange", () => go({ view: location.hash.slice(1) }));
document.addEventListener("wait:ended", stay);
document.addEventListener("offline:changed", redrawHere);
changes.addEventListener("change", (event) => event instanceof CustomEvent && event.detail && redrawHere());
if (train) poll(refresh, POLL_MS);
else location.replace(box.dataset.boardUrl ?? "");
