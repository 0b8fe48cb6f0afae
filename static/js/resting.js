// The two sides of a book that is not on show, first in line first. A column is [heading, class, cell(order)].

import { count, html, table } from "./dom.js";
import { firmLink, liveList } from "./instrument.js";

const BEYOND = "The price is beyond this limit";

export const FIRM = ["Firm", "firm-column", (order) => html("td", {}, firmLink(order.firm, order.about))];
export const SIZE = ["Size", "number size-column", (order) => html("td", { class: "number muted" }, count(order.size))];
export const LEFT = ["Left", "number size-column", (order) => html("td", { class: "number strong" }, count(order.left))];
export const MINIMUM = ["Min.", "number size-column", (order) => html("td", { class: "number", title: order.minimum_note }, order.minimum)];
export const LIMIT = [
  "Limit",
  "number limit-column",
  (order) =>
    order.beyond
      ? html("td", { class: "number beyond", title: BEYOND }, order.limit, html("span", { class: "unseen" }, ` (${BEYOND})`))
      : html("td", { class: "number" }, order.limit),
];
export const FLAGS = [
  "Flags",
  "",
  (order) => html("td", {}, order.flags.map((flag) => html("span", { class: "tag flag", title: flag.title, "data-state": flag.state }, flag.text))),
];
export const terms = (heading) => [heading, "terms-column", (order) => html("td", { class: "terms-column", title: order.terms_note ?? "" }, order.terms)];

export function showSides(columns, empty) {
  const row = (order) => html("tr", {}, columns.map(([, , cell]) => cell(order)));
  const draw = (orders) => table("resting", columns, orders.map(row));
  liveList("bids", draw, () => empty("buy"));
  liveList("offers", draw, () => empty("sell"));
}
