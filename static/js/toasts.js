// Short notices in the corner: the engine's answers, and other people's halts.

import { byId, html } from "./dom.js";

const SHOWN_MS = 10_000;
const toasts = byId("toasts");
const expire = (notice) => setTimeout(() => notice.remove(), SHOWN_MS);

export function toast(text, state) {
  expire(toasts.appendChild(html("p", { class: "notice", "data-state": state }, text)));
}

toasts.querySelectorAll("[data-state]").forEach(expire);
