// The lit view: the ladder and its depth chart, with every book's trades.

import { drawDepth } from "../depth-chart.js";
import { byId, html } from "../dom.js";
import { holdable } from "../hold.js";
import { follow, offerChoice, tradesUrl } from "../instrument.js";
import { byOrder, byPrice, coverage, levelsThatFit } from "../ladder.js";
import { showPrices } from "../price-panel.js";
import { BOOK, showTape } from "../tape.js";

const ladder = byId("ladder");
const showLadder = holdable(ladder);
const view = offerChoice("view", redraw);
let book = null;

function draw() {
  const depth = view() === "orders" ? Infinity : levelsThatFit(ladder.clientHeight);
  showLadder(() => {
    if (!book.bids.count && !book.offers.count) return html("p", { class: "empty" }, "No orders are resting in the book.");
    return view() === "orders" ? byOrder(book, tradesUrl) : byPrice(book, depth);
  });
  byId("ladder-note").textContent = coverage(book, depth);
  drawDepth(byId("depth-chart"), book);
}

function redraw() {
  if (!book) return;
  draw();
  ladder.scrollTop = (ladder.querySelector(".spread-row")?.offsetTop ?? 0) - ladder.clientHeight / 2;
}

follow((state, changes) => {
  const first = book === null;
  book = state;
  if (first) redraw();
  else if (changes.bids || changes.offers || "held" in changes) draw();
});
new ResizeObserver(redraw).observe(ladder);
showTape(BOOK, "No trades yet today.");
showPrices();
