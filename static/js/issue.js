// Issuing. The key lives in the draft, so a second press or a reload after a lost answer makes no second certificate.

import { $ } from "./controls.js";
import { changed, draft, lineFields, replace } from "./draft.js";
import { request } from "./entry.js";
import { showObstacles } from "./obstacles.js";

const button = $("#issue");
const box = $("#obstacles");
let sending = false;

async function issue() {
  if (!draft.key) {
    draft.key = [...crypto.getRandomValues(new Uint32Array(4))].join("-");
    changed();
  }
  const body = new FormData();
  body.append("csrfmiddlewaretoken", button.dataset.csrf);
  body.append("key", draft.key);
  body.append("draft", JSON.stringify({ ...request(), replaces: draft.replaces?.id }));
  const answer = await fetch(button.dataset.url, { method: "POST", body, redirect: "error" })
    .then((response) => response.json())
    .catch(() => ({ errors: [{ message: box.dataset.unsent }] }));
  // The user is now told which certificate the key made. Pressing again after that means another one.
  if (answer.errors?.[0].code === "key_reused") delete draft.key;
  if (!answer.url) return showObstacles(answer.errors);
  replace({ entry: draft.entry, fields: lineFields() });
  location.assign(answer.url);
}

async function issueOnce() {
  if (sending) return;
  sending = true;
  box.hidden = true;
  await issue();
  sending = false;
}

button?.addEventListener("click", () => ($("#result [data-test-state=not_recorded]:not(.stop)") ? $("#untested").showModal() : issueOnce()));
$("#untested [value=issue]")?.addEventListener("click", issueOnce);

document.addEventListener("draft:redraw", () => {
  const banner = $("#replacing");
  box.hidden = true;
  banner.hidden = !draft.replaces;
  banner.textContent = `${banner.dataset.text} ${draft.replaces?.number}`;
});
