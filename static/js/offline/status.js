// @ts-check
// The status line of templates/offline/status.html, which holds every text. This only chooses among them.

import { $, $$ } from "../controls.js";
import { reckon } from "./clock.js";
import { isBroken, isOutdated, isReady } from "./runtime.js";
import { begun, changes, download, link } from "./syncing.js";

const DAY_MS = 24 * 3600 * 1000;
const TICK_MS = 30_000;
const DECLINED = "brakeweb-declined";
/** @type {HTMLElement} */
const box = $("#offline-status");
const language = document.documentElement.lang;

/** The last time at which the device's norms are known to have been the server's. */
const normsTime = () => Math.max(link.release?.now_ms ?? 0, reckon()?.vouched ?? 0);

/**
 * Without `Intl`, whose first use would hold up the first verdict.
 * @param {Date} time
 */
function written(time) {
  const [day, month, hours, minutes] = [time.getDate(), time.getMonth() + 1, time.getHours(), time.getMinutes()].map((part) => String(part).padStart(2, "0"));
  return `${day}${language === "en" ? "/" : "."}${month}, ${hours}:${minutes}`;
}

function doubtAboutNorms() {
  if (!link.release) return null;
  if (isOutdated()) return "outdated";
  const clock = reckon();
  if (clock && clock.now - normsTime() > DAY_MS) return "old";
  return !clock || clock.setBack ? "undated" : null;
}

function situation() {
  const { news, release } = link;
  if (link.obstacle) return link.obstacle;
  if (link.expired && release) return "expired";
  if (news?.type === "ask") return sessionStorage.getItem(DECLINED) ? "declined" : "ask";
  if (news?.type === "progress") return "progress";
  if (news?.type === "failed" && news.full) return "full";
  if (!release) return news ? "failed" : null;
  if (isBroken()) return "broken";
  if (box.dataset.code && box.dataset.code !== release.code) return "updated";
  if (!isReady()) return "starting";
  return link.reachable === false ? "alone" : "ready";
}

function draw() {
  const { news, release } = link;
  // The kept page is someone else's.
  if (box.dataset.code && release && release.user !== box.dataset.user) return location.reload();
  const [doubt, now] = [doubtAboutNorms(), situation()];
  const shown = [doubt, doubt && ["ready", "alone"].includes(now ?? "") ? null : now];
  for (const line of $$("[data-when]", box)) line.hidden = !shown.includes(line.dataset.when);
  box.classList.toggle("urgent", Boolean(doubt));
  const time = new Date(normsTime());
  const text = written(time);
  for (const place of $$("time", box)) if (release && place.textContent !== text) Object.assign(place, { dateTime: time.toISOString(), textContent: text });
  if (news?.type === "progress") $("progress", box).value = news.share;
  if (news?.type === "ask") $("[data-megabytes]", box).textContent = (news.bytes / 1e6).toLocaleString(language, { maximumFractionDigits: 1 });
}

box.addEventListener("click", ({ target }) => {
  const action = target instanceof HTMLElement ? target.dataset.action : undefined;
  if (!action) return;
  if (action === "reload") location.reload();
  if (action === "decline") sessionStorage.setItem(DECLINED, "yes");
  if (action === "download") {
    link.news = { type: "progress", share: 0 };
    download(true);
  }
  draw();
});

changes.addEventListener("change", draw);
for (const name of ["offline:changed", "visibilitychange"]) document.addEventListener(name, draw);
setInterval(draw, TICK_MS);
begun.then(draw);
