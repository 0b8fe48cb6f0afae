// The latest trades, newest first.

import { count, html, table } from "./dom.js";
import { liveList, tradesUrl } from "./instrument.js";

const HEADINGS = [["Time", "time-column"], ["Book", "book-column"], ["Price", "number"], ["Quantity", "number"], ["Match"], ["Trade", "code-column"]];

const row = (trade) =>
  html(
    "tr",
    { class: trade.cancelled ? "cancelled" : "", title: trade.facts },
    html("td", { class: "muted" }, trade.time),
    html("td", { class: `key book-${trade.book}` }, trade.book_name),
    html("td", { class: "number strong" }, trade.price),
    html("td", { class: "number" }, count(trade.quantity)),
    html("td", { class: (!trade.cancelled && trade.aggressor) || "muted" }, trade.cancelled ? "Cancelled" : trade.how),
    html("td", {}, html("a", { class: "code", href: `${tradesUrl}${trade.code}/` }, trade.code)),
  );

export function showTape(noneToday) {
  const empty = (state) => (state.trade_count ? "None lately. Earlier ones are in the trade list." : noneToday);
  liveList("tape", (trades) => table("tape", HEADINGS, trades.map(row)), empty);
}
