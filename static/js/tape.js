// The latest trades, newest first.

import { count, html, table } from "./dom.js";

const HEADINGS = [["Time", "time-column"], ["Price", "number"], ["Quantity", "number"], ["Aggressor"], ["Trade", "time-column"]];

function row(trade, tradesUrl) {
  const side = trade.aggressor === "buy" ? "Buy" : "Sell";
  return html(
    "tr",
    { class: trade.cancelled ? "cancelled" : "" },
    html("td", { class: "muted" }, trade.time),
    html("td", { class: "number strong" }, trade.price),
    html("td", { class: "number", title: trade.hidden ? "Against hidden quantity" : "" }, count(trade.quantity)),
    html("td", { class: trade.cancelled ? "muted" : trade.aggressor }, trade.cancelled ? "Cancelled" : side),
    html("td", {}, html("a", { class: "code", href: `${tradesUrl}${trade.code}/` }, trade.code)),
  );
}

export function tape(trades, tradesUrl) {
  if (!trades.length) return html("p", { class: "empty" }, "No trades yet today.");
  return table("tape", HEADINGS, trades.map((trade) => row(trade, tradesUrl)));
}
