// What the scripts of an instrument's views share: its topic, its live lists, and choices that live in the URL.

import { byId, html } from "./dom.js";
import { subscribe } from "./feed.js";
import { holdable } from "./hold.js";

export const { topic, historyUrl, tradesUrl } = byId("instrument").dataset;

/** Calls listener(state, changes) until the instrument is delisted. */
export function follow(listener) {
  subscribe(topic, (state, changes) => state.state === "delisted" || listener(state, changes));
}

/** Fills the region that has a field's name with draw(rows), or with empty(state) while there are none. */
export function liveList(field, draw, empty) {
  const show = holdable(byId(field));
  follow((state, changes) => {
    if (field in changes) show(() => (state[field].length ? draw(state[field]) : html("p", { class: "empty" }, empty(state))));
  });
}

export const firmLink = (firm, title = "") =>
  html("a", { class: "plain", href: `${tradesUrl}?firm=${encodeURIComponent(firm)}`, title }, firm);

/** Returns a function that gives the present choice. A link or a reload shows the same one. */
export function offerChoice(name, onChange) {
  const buttons = [...document.querySelectorAll(`[data-choice=${name}] button`)];
  let chosen;
  const choose = (value) => {
    chosen = value;
    for (const button of buttons) button.setAttribute("aria-pressed", button.value === value);
  };
  const asked = new URL(location).searchParams.get(name);
  choose((buttons.find((button) => button.value === asked) ?? buttons[0])?.value);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      choose(button.value);
      const url = new URL(location);
      url.searchParams.set(name, button.value);
      history.replaceState(null, "", url);
      onChange();
    });
  }
  return () => chosen;
}
