// Requests to firm up. Each comes and goes by itself, so a quantity that is being typed in another is left alone.
// The time left is the venue's, asked for each second; the browser only smooths it in between.

import { byId } from "./dom.js";
import { subscribe } from "./feed.js";

const ASK_EVERY_MS = 1000;
const ANNOUNCED_AT = [10, 5];
const region = byId("requests");
const title = document.title;
const clocks = new WeakMap(); // card: { left, heardAt, paused, seconds }
let asking = false;
let outdated = false;

const nameOf = (card) => card.querySelector("h2").textContent;
const announce = (text) => (byId("announcer").textContent = text);

function setClock(card, { left, paused }) {
  clocks.set(card, { ...clocks.get(card), left: Number(left), heardAt: performance.now(), paused: paused !== "" });
}

function greet(card) {
  setClock(card, card.dataset);
  announce(`${nameOf(card)}. You have ${Math.floor(card.dataset.left / 1000)} seconds to firm up.`);
}

function tick() {
  let least = Infinity;
  for (const card of region.children) {
    const clock = clocks.get(card);
    const left = Math.max(clock.left - (clock.paused ? 0 : performance.now() - clock.heardAt), 0);
    const seconds = Math.floor(left / 1000);
    if (seconds < clock.seconds && ANNOUNCED_AT.includes(seconds)) announce(`${seconds} seconds to firm up. ${nameOf(card)}.`);
    clock.seconds = Math.min(seconds, clock.seconds ?? seconds);
    card.querySelector("[role=timer] b").textContent = clock.seconds;
    card.querySelector("progress").value = left;
    least = Math.min(least, clock.seconds);
  }
  document.title = least === Infinity ? title : `${least} s to firm up · ${title}`;
}

function show(fresh) {
  for (const card of [...region.children]) {
    const now = fresh.getElementById(card.id);
    if (now) setClock(card, now.dataset);
    else {
      announce(`The request is over. ${nameOf(card)}.`);
      card.remove();
    }
  }
  for (const card of fresh.querySelectorAll(".osr")) if (!byId(card.id)) greet(region.appendChild(card));
  tick();
}

async function ask() {
  outdated = true;
  if (asking) return;
  asking = true;
  try {
    while (outdated) {
      outdated = false;
      const response = await fetch(region.dataset.source);
      if (!response.ok) throw new Error(response.statusText);
      show(new DOMParser().parseFromString(await response.text(), "text/html"));
    }
  } catch {
    outdated = true;
  }
  asking = false;
}

region.addEventListener("submit", ({ submitter }) => submitter && (submitter.disabled = true));
[...region.children].forEach(greet);
subscribe(byId("top").dataset.markTopics.split(" ").find((topic) => topic.startsWith("flow:")), ask);
setInterval(() => (outdated || region.children.length) && ask(), ASK_EVERY_MS);
setInterval(tick, 100);
