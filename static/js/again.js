// Starting a new check, or a replacement, from a certificate's train.

import { $ } from "./controls.js";
import { handOver } from "./draft.js";

const box = $("#again");
box.addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const { replaces, number } = target.dataset;
  handOver({ request: JSON.parse(target.dataset.request ?? box.dataset.request), replaces: replaces && { id: Number(replaces), number } });
  location.assign(target.dataset.url ?? box.dataset.url);
});
