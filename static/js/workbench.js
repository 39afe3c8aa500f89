// A result must not look current once its inputs are edited.

import { $ } from "./controls.js";

$("#inputs").addEventListener("input", () => {
  $("#outdated").hidden = false;
  $("#report").inert = true;
});

$("#share")?.addEventListener("click", async (event) => {
  if (!navigator.clipboard) return;
  event.preventDefault();
  const link = event.currentTarget;
  await navigator.clipboard.writeText(link.href).then(
    () => (link.textContent = link.dataset.done),
    () => location.assign(link.href),
  );
});
