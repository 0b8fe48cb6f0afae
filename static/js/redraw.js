// An element with an id and data-redraw-on="a_mark b_mark" is drawn afresh from its page when one of those fields of the
// page's topics changes. It waits while the pointer is on a row, the keyboard is in it, or a field in it has been edited.
// The mark "tick" is the page's own, for figures such as rates that change with no event to say so.

import { subscribe } from "./feed.js";

const SHORTEST_GAP_MS = 500;
const TICK_MS = 2000;
const regions = [...document.querySelectorAll("[data-redraw-on]")];
const due = new Set();
let drawing = false;

const edited = (field) => (field.matches("[type=checkbox], [type=radio]") ? field.checked !== field.defaultChecked : field.value !== field.defaultValue);

function held(region) {
  const busy = region.querySelector("tbody:hover, button:hover, .button:hover, :focus-visible, details[open]") !== null;
  return busy || [...region.querySelectorAll("input, textarea")].some(edited);
}

async function draw() {
  for (const region of regions) region.classList.toggle("is-behind", due.has(region) && held(region));
  const ready = [...due].filter((region) => !held(region));
  if (drawing || !ready.length || document.hidden) return;
  drawing = true;
  ready.forEach((region) => due.delete(region));
  try {
    const response = await fetch(location.href, { headers: { "X-Redraw": "1" } });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const region of ready) {
      const fresh = page.getElementById(region.id);
      if (!fresh || held(region)) due.add(region);
      else if (fresh.innerHTML !== region.innerHTML) {
        region.replaceChildren(...fresh.childNodes);
        htmx.process(region);
      }
    }
  } catch {
    ready.forEach((region) => due.add(region));
  }
  setTimeout(() => (drawing = false), SHORTEST_GAP_MS);
}

export function redrawRegions(topics) {
  if (!regions.length) return;
  // A first snapshot counts as a change, since the page may have been drawn before it.
  const note = (_, changes) => {
    for (const region of regions) if (region.dataset.redrawOn.split(" ").some((mark) => mark in changes)) due.add(region);
    draw();
  };
  for (const topic of topics) subscribe(topic, note);
  setInterval(() => note(null, { tick: true }), TICK_MS);
  setInterval(draw, 250);
}
