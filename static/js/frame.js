// What every signed-in page does: stays live or says that it is not, and answers the keyboard.

import { bindTopics } from "./bind.js";
import "./dialog.js";
import { byId, count } from "./dom.js";
import { onHealth, subscribe } from "./feed.js";
import { redrawRegions } from "./redraw.js";
import { toast } from "./toasts.js";

const STATUS_TOPIC = byId("top").dataset.statusTopic;
const LOST = "This screen has lost its feed and is out of date. It is trying to reconnect.";

function showHealth() {
  let health = "connecting";
  let failure = byId("outage").textContent;
  const show = () => {
    const stale = failure !== "" || health === "stale";
    document.body.classList.toggle("stale", stale);
    byId("outage").hidden = !stale;
    byId("outage").textContent = stale ? failure || LOST : "";
    byId("feed").dataset.state = stale ? "stale" : health;
    byId("feed").textContent = stale ? "Not live" : health === "live" ? "Live" : "Connecting";
  };
  onHealth((next) => {
    health = next;
    show();
  });
  subscribe(STATUS_TOPIC, (_, changes) => {
    if (!("failure" in changes)) return;
    failure = changes.failure;
    show();
  });
}

function announceHalts() {
  let latest = null;
  subscribe(STATUS_TOPIC, (_, { latest_halts: halts }) => {
    if (!halts) return;
    for (const halt of halts) if (latest !== null && halt.at > latest) toast(halt.text, "halted");
    latest = Math.max(latest ?? 0, ...halts.map((halt) => halt.at));
  });
}

// A list that shifted by itself would put the wrong Cancel button under the pointer.
function offerNewTrades(link) {
  let first = null;
  subscribe("totals", ({ trades }) => {
    first = Math.min(first ?? trades, trades);
    link.hidden = trades === first;
    link.textContent = `${count(trades - first)} more on the venue · Refresh`;
  });
}

function sayWhenOutdated(notice) {
  const { outdatedBy, drawnWith } = notice.dataset;
  subscribe("venue", (status) => (notice.hidden = status[outdatedBy] === drawnWith || status.failure !== ""));
}

function switchTheme() {
  const root = document.documentElement;
  const now = root.dataset.theme || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.theme = now === "dark" ? "light" : "dark";
  document.cookie = `theme=${root.dataset.theme}; path=/; max-age=31536000; samesite=lax`;
}

function focusSearch(event) {
  const slash = event.key === "/" && !event.target.closest("input, select, textarea");
  if (!slash && !(event.key === "k" && (event.ctrlKey || event.metaKey))) return;
  event.preventDefault();
  byId("search").focus();
}

// On a phone the bars of screens are wider than the window.
function showCurrentScreen(link) {
  const [bar, own] = [link.parentElement.getBoundingClientRect(), link.getBoundingClientRect()];
  link.parentElement.scrollLeft += own.left - bar.left - (bar.width - own.width) / 2;
}

bindTopics();
showHealth();
redrawRegions([STATUS_TOPIC, ...byId("top").dataset.markTopics.split(" ").filter(Boolean)]);
announceHalts();
document.querySelectorAll(":is(.screens, .firm-screens) [aria-current]").forEach(showCurrentScreen);
document.querySelectorAll("[data-outdated-by]").forEach(sayWhenOutdated);
if (byId("new-trades")) offerNewTrades(byId("new-trades"));
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", focusSearch);
