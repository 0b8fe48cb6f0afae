// Keeps the tour's guide up to date. It only adds steps and swaps what has changed, so a link stays where it is.

import { byId } from "./dom.js";

const WHILE_PLAYING_MS = 300;
const AFTERWARDS_MS = 2000; // someone else may start the next scene

function settle(guide) {
  guide.classList.toggle("is-here", guide.dataset.view === location.pathname);
  const story = guide.querySelector(".guide-story");
  story.scrollTop = story.scrollHeight;
}

function update(guide, fresh) {
  if (fresh.dataset.playing !== guide.dataset.playing) {
    guide.replaceWith(fresh);
    return settle(fresh);
  }
  guide.dataset.progress = fresh.dataset.progress;
  for (const part of fresh.querySelectorAll("[data-part]")) {
    const old = guide.querySelector(`[data-part="${part.dataset.part}"]`);
    if (old.dataset.version !== part.dataset.version) old.replaceWith(part);
  }
  const steps = guide.querySelector(".steps");
  const added = [...fresh.querySelector(".steps").children].slice(steps.children.length);
  steps.append(...added);
  if (added.length) settle(guide);
}

async function follow() {
  const guide = byId("guide");
  // While the venue does not answer, the page itself says so.
  const response = document.hidden ? null : await fetch(guide.dataset.url).catch(() => null);
  if (response?.status === 204) return guide.remove();
  if (response?.ok) {
    const text = await response.text().catch(() => "");
    const fresh = new DOMParser().parseFromString(text, "text/html").getElementById("guide");
    if (fresh) update(guide, fresh);
  }
  setTimeout(follow, byId("guide").dataset.progress === "playing" ? WHILE_PLAYING_MS : AFTERWARDS_MS);
}

settle(byId("guide"));
follow();
