// The latest trades, newest first. A column is [heading, class, cell(trade)].

import { count, html, table } from "./dom.js";
import { liveList, tradesUrl } from "./instrument.js";

export const BOOK = ["Book", "book-column", (trade) => html("td", { class: `key book-${trade.book}` }, trade.book_name)];
export const WAIVER = ["Waiver", "book-column", (trade) => html("td", { class: "muted" }, trade.waiver)];

function match(trade) {
  const tone = (!trade.cancelled && trade.aggressor) || "muted";
  return html("td", { class: `match-column ${tone}` }, trade.cancelled ? "Cancelled" : trade.how);
}

const TIME = ["Time", "time-column", (trade) => html("td", { class: "muted" }, trade.time)];
const DEAL = [
  ["Price", "number", (trade) => html("td", { class: "number strong" }, trade.price)],
  ["Quantity", "number", (trade) => html("td", { class: "number" }, count(trade.quantity))],
  ["Match", "match-column", match],
  ["Trade", "code-column", (trade) => html("td", {}, html("a", { class: "code", href: `${tradesUrl}${trade.code}/` }, trade.code))],
];

export function showTape(extraColumn, noneToday) {
  const columns = [TIME, extraColumn, ...DEAL];
  const row = (trade) =>
    html("tr", { class: trade.cancelled ? "cancelled" : "", title: trade.facts }, columns.map(([, , cell]) => cell(trade)));
  const empty = (state) => (state.trade_count ? "None lately. Earlier ones are in the trade list." : noneToday);
  liveList("tape", (trades) => table("tape", columns, trades.map(row)), empty);
}
