// The instrument page: joins the feed to the ladder, the tape and the charts.

import { drawDepth } from "./depth-chart.js";
import { html } from "./dom.js";
import { onHealth, subscribe } from "./feed.js";
import { holdable } from "./hold.js";
import { byOrder, byPrice, coverage, levelsThatFit } from "./ladder.js";
import { drawPrices } from "./price-chart.js";
import { PriceHistory } from "./price-history.js";
import { tape } from "./tape.js";

const RELOAD_HISTORY_MS = 30_000;
const RETRY_HISTORY_MS = 1000;
const byId = (id) => document.getElementById(id);
const { topic, historyUrl, tradesUrl } = byId("instrument").dataset;
const past = new PriceHistory(historyUrl);
const showLadder = holdable(byId("ladder"));
const showTape = holdable(byId("tape"));
const chosen = {};
let book = null;
let live = false;

function drawLadder() {
  const depth = chosen.view === "orders" ? Infinity : levelsThatFit(byId("ladder").clientHeight);
  showLadder(() => {
    if (!book.bids.count && !book.offers.count) return html("p", { class: "empty" }, "No orders are resting in the book.");
    return chosen.view === "orders" ? byOrder(book, tradesUrl) : byPrice(book, depth);
  });
  byId("ladder-note").textContent = `${coverage(book, depth)} · + marks an iceberg, dashes a hidden order`;
  drawDepth(byId("depth-chart"), book);
}

function drawChart() {
  if (book) drawPrices(byId("price-chart"), past, book, chosen);
}

async function loadHistory(keepDetail) {
  await past.load(chosen.span, keepDetail);
  if (book) past.follow(book);
  drawChart();
}

// Each choice lives in the URL, so that a link or a reload shows the same view.
function offerChoice(group) {
  const name = group.dataset.choice;
  const buttons = [...group.children];
  const choose = (value) => {
    chosen[name] = value;
    for (const button of buttons) button.setAttribute("aria-pressed", button.value === value);
  };
  const asked = new URL(location).searchParams.get(name);
  choose((buttons.find((button) => button.value === asked) ?? buttons[0]).value);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      choose(button.value);
      const url = new URL(location);
      url.searchParams.set(name, button.value);
      history.replaceState(null, "", url);
      if (name === "span") loadHistory(true);
      redraw();
    });
  }
}

function redraw() {
  if (!book) return;
  drawLadder();
  drawChart();
  const region = byId("ladder");
  region.scrollTop = (region.querySelector(".spread-row")?.offsetTop ?? 0) - region.clientHeight / 2;
}

document.querySelectorAll("[data-choice]").forEach(offerChoice);

subscribe(topic, (state, changes) => {
  if (state.state === "delisted") return;
  const first = book === null;
  book = state;
  past.follow(changes);
  if (first) redraw();
  else if (changes.bids || changes.offers) drawLadder();
  if (changes.tape) showTape(() => tape(book.tape, tradesUrl));
});

onHealth((health) => {
  live = health === "live";
  if (live) loadHistory(false);
});

new ResizeObserver(redraw).observe(byId("ladder"));
setInterval(() => live && drawChart(), 250);
setInterval(() => live && loadHistory(true), RELOAD_HISTORY_MS);
setInterval(() => live && past.failed && loadHistory(true), RETRY_HISTORY_MS);
