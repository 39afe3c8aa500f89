// @ts-check
// Which train this page is for, and which of its screens is in sight.

import { $ } from "../controls.js";

export const train = new URLSearchParams(location.search).get("id") ?? "";
export const viewShown = () => $(".screen")?.dataset.view ?? "";
