// Keeps server-drawn markup live. Inside an element with data-topic:
//   data-field       sets the text from that field (data-flash marks the change)
//   data-state-from  sets data-state, which the stylesheet colours
//   data-title-from  sets the hover text
//   data-bar-from    places the parts of a stacked bar

import { subscribe } from "./feed.js";

const calm = matchMedia("(prefers-reduced-motion: reduce)");
const FLASH = [{ backgroundColor: "color-mix(in srgb, var(--accent) 30%, transparent)" }, {}];

function update(element, changes) {
  const { field, flash, stateFrom, titleFrom, barFrom } = element.dataset;
  if (field in changes && element.textContent !== changes[field]) {
    element.textContent = changes[field];
    if (flash !== undefined && !calm.matches) element.animate(FLASH, 900);
  }
  if (stateFrom in changes) element.dataset.state = changes[stateFrom];
  if (titleFrom in changes) element.title = changes[titleFrom];
  for (const { book, x, width } of changes[barFrom] ?? []) {
    const part = element.querySelector(`.book-${book}`);
    part.setAttribute("x", x);
    part.setAttribute("width", width);
  }
}

export function bindTopics() {
  for (const root of document.querySelectorAll("[data-topic]")) {
    const elements = [root, ...root.querySelectorAll("[data-field], [data-state-from], [data-title-from], [data-bar-from]")];
    subscribe(root.dataset.topic, (_, changes) => elements.forEach((element) => update(element, changes)));
  }
}
