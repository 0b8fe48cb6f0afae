// The tick boxes of the alert list. The list is redrawn, so everything listens from outside it.

import { byId } from "./dom.js";

const list = byId("alert-list");
const boxes = () => [...list.querySelectorAll("[name=chosen]")];
const chosen = () => boxes().flatMap((box) => (box.checked ? [box.value] : []));

list.addEventListener("change", ({ target }) => {
  if (target.id === "choose-all") for (const box of boxes()) box.checked = target.checked;
  const { length } = chosen();
  byId("choose-all").checked = length > 0 && length === boxes().length;
  byId("chosen-count").textContent = `${length} ticked`;
  for (const button of list.querySelectorAll("button[data-for-chosen], [data-for-chosen] button")) button.disabled = !length;
});

list.addEventListener("htmx:configRequest", ({ target, detail }) => {
  if (target.matches("[data-for-chosen]")) detail.parameters.alerts = chosen().join(",");
});
