// @ts-check
// Pointing to the certificate that this train number was given lately, before another is issued.

import { $ } from "./controls.js";

/** @type {HTMLElement | null} */
const notice = $("#earlier");
/** @type {HTMLInputElement} */
const number = $("[name=train_number]");
let answeredFor = "";

/** @param {HTMLElement} box */
async function look(box) {
  const train = number.value.trim();
  if (train === answeredFor) return;
  box.hidden = true;
  answeredFor = "";
  const response = train ? await fetch(`${box.dataset.url}?${new URLSearchParams({ train })}`, { redirect: "error" }) : null;
  /** @type {{earlier: {url: string, message: string} | null}} */
  const { earlier } = response ? await response.json() : { earlier: null };
  if (train !== number.value.trim()) return;
  answeredFor = train;
  if (!earlier) return;
  Object.assign($("a", box), { href: earlier.url, textContent: earlier.message });
  box.hidden = false;
}

// A failed look is tried again with the next verdict, and the issued certificate points to the earlier one in any case.
if (notice) document.addEventListener("verdict:shown", () => look(notice).catch(() => undefined));
