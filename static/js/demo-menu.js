// The demo's menu opens under its button, and shows the pace that is in force whoever set it.

import { byId } from "./dom.js";
import { subscribe } from "./feed.js";

const menu = byId("demo-menu");

menu.addEventListener("beforetoggle", () => {
  const { left, bottom } = byId("demo").getBoundingClientRect();
  menu.style.setProperty("--left", `${left}px`);
  menu.style.setProperty("--top", `${bottom}px`);
});

subscribe("demo", ({ pressed }) => {
  if (!pressed) return;
  for (const button of menu.querySelectorAll("[aria-pressed]")) button.ariaPressed = button.value === pressed;
});
