// The displayed lit book and the latest trades, beside the ticket.

import { byId, count, html, table } from "./dom.js";
import { subscribe } from "./feed.js";
import { holdable } from "./hold.js";

const ROWS = 8;
const ticket = byId("ticket");
const [showDepth, showPrints] = ["depth", "prints"].map((id) => holdable(byId(id)));
let market = null;

function setLimit(price) {
  ticket.elements.price.value = price.replaceAll(",", "");
  ticket.elements.price.dispatchEvent(new Event("input", { bubbles: true }));
}

function cells(level, side, largest) {
  if (!level) return [html("td", { colspan: 2 })];
  const price = html("button", { type: "button", class: `price ${side}`, title: "Use as the limit" }, level.price);
  price.addEventListener("click", () => setLimit(level.price));
  const size = html("td", { class: `number size ${side}-size`, title: `${level.orders} on show` }, count(level.quantity));
  size.style.setProperty("--share", `${(100 * level.quantity) / largest}%`);
  const both = [size, html("td", { class: "number" }, price)];
  return side === "buy" ? both : both.reverse();
}

function depth() {
  const [bids, offers] = [market.bids, market.offers].map((levels) => levels.slice(0, ROWS));
  if (!bids.length && !offers.length) return html("p", { class: "empty" }, "Nothing is on show in the lit book.");
  const largest = Math.max(...[...bids, ...offers].map((level) => level.quantity));
  const row = (_, index) => html("tr", {}, cells(bids[index], "buy", largest), cells(offers[index], "sell", largest));
  const headings = ["Quantity", "Bid", "Offer", "Quantity"].map((name) => [name, "number"]);
  return table("depth", headings, Array.from({ length: Math.max(bids.length, offers.length) }, row));
}

function prints() {
  if (!market.tape.length) return html("p", { class: "empty" }, "No trades yet today.");
  const row = (trade) =>
    html(
      "tr",
      { class: trade.cancelled ? "cancelled" : "" },
      html("td", { class: "muted" }, trade.time),
      trade.cancelled ? html("td", { class: "muted" }, "Cancelled") : html("td", { class: `key book-${trade.book}` }, trade.book_name),
      html("td", { class: "number strong" }, trade.price),
      html("td", { class: "number" }, count(trade.quantity)),
    );
  return table("tight", [["London"], ["Book"], ["Price", "number"], ["Quantity", "number"]], market.tape.slice(0, ROWS).map(row));
}

// Why the book that the ticket is on is not matching.
function explain() {
  const book = { dark: "dark", blocks: "dark", auction: "auction", nylon: "nylon" }[ticket.elements.book.value] ?? "lit";
  byId("book-note").textContent = market?.[`${book}_note`] ?? "";
}

subscribe(byId("public-market").dataset.topic, (state, changes) => {
  if (state.state === "delisted") return;
  market = state;
  if (changes.bids || changes.offers) showDepth(depth);
  if (changes.tape) showPrints(prints);
  explain();
});
ticket.addEventListener("input", explain);
