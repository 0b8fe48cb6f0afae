// The depth ladder: offers above, bids below, by price or by single order.

import { count, html, table } from "./dom.js";

const ROW_HEIGHT = 24;
const CHIPS = 4; // the rest are in the view by order

const spreadRow = (book, columns) =>
  html("tr", { class: "spread-row" }, html("td", { colspan: columns }, `Offers above · spread ${book.spread} · bids below`));

function describe(order) {
  const size = {
    limit: count(order.shown),
    iceberg: `iceberg showing ${count(order.shown)}, with ${count(order.concealed) || "none"} in reserve`,
    hidden: `hidden ${count(order.concealed)}`,
  };
  return `${order.firm}: ${size[order.kind]}${order.origin ? `, ${order.origin_note}` : ""}. Order ${order.id}, entered ${order.entered}`;
}

// P for a peg, Q for a side of a quote.
const origin = (order) => (order.origin ? html("abbr", { class: "origin", title: `${order.origin}: ${order.origin_note}` }, order.origin[0]) : []);

function chip(order) {
  const label = order.kind === "iceberg" ? `${count(order.shown)}+` : count(order.shown || order.concealed);
  return html("span", { class: `order ${order.kind}`, title: describe(order) }, origin(order), label);
}

function levelRow(level, side, largest) {
  if (!level) return html("tr", { "aria-hidden": true }, html("td", { colspan: 4 }));
  const chips = level.orders.slice(0, level.count > CHIPS ? CHIPS - 1 : CHIPS).map(chip);
  const rest = level.count - chips.length;
  const shown = html("td", { class: "number bar-cell" }, count(level.shown));
  shown.style.setProperty("--share", `${(100 * level.shown) / largest}%`);
  return html(
    "tr",
    { "data-side": side },
    html("th", { scope: "row", class: `number strong ${side}` }, level.price),
    shown,
    html("td", { class: "number muted" }, count(level.concealed)),
    html("td", { title: `${level.count} in the queue` }, chips, rest > 0 ? html("span", { class: "muted" }, `${rest} more`) : []),
  );
}

/** How many prices of each side fit a region this tall. */
export const levelsThatFit = (height) => Math.max(Math.floor((height / ROW_HEIGHT - 2.2) / 2), 3);

// Always the same number of rows, so that the spread stays where the eye left it.
export function byPrice(book, depth) {
  const [bids, offers] = [book.bids, book.offers].map((side) => Array.from({ length: depth }, (_, i) => side.levels[i]));
  const largest = Math.max(1, ...[...bids, ...offers].map((level) => level?.shown ?? 0));
  const headings = [["Price", "number"], ["Shown", "number"], ["Hidden", "number"], ["Orders, first in line first", "queue-column"]];
  return table("ladder", headings, [
    ...offers.reverse().map((level) => levelRow(level, "sell", largest)),
    spreadRow(book, headings.length),
    ...bids.map((level) => levelRow(level, "buy", largest)),
  ]);
}

// The order that would trade first is the one nearest the spread, on both sides.
export function byOrder(book, tradesUrl) {
  const rows = (depth, side) =>
    depth.levels.flatMap((level) =>
      level.orders.map((order) =>
        html(
          "tr",
          { "data-side": side },
          html("th", { scope: "row", class: `number strong ${side}` }, level.price),
          html("td", { class: "number" }, count(order.shown)),
          html("td", { class: "number muted", title: order.kind }, count(order.concealed)),
          html("td", {}, origin(order), html("a", { class: "plain", href: `${tradesUrl}?firm=${encodeURIComponent(order.firm)}` }, order.firm)),
          html("td", { class: "muted" }, order.entered),
          html("td", {}, html("a", { class: "code", href: `${tradesUrl}?order_id=${order.id}` }, order.id)),
        ),
      ),
    );
  const headings = [["Price", "number"], ["Shown", "number"], ["Hidden", "number"], ["Firm"], ["Entered"], ["Order ID", "id-column"]];
  return table("ladder", headings, [...rows(book.offers, "sell").reverse(), spreadRow(book, headings.length), ...rows(book.bids, "buy")]);
}

/** Says what the ladder leaves out. */
export function coverage(book, depth) {
  const part = (side, name) => {
    const listed = Math.min(side.levels.length, depth);
    return `${listed < side.count ? `${listed} of ` : ""}${side.count} ${name} price${side.count === 1 ? "" : "s"}`;
  };
  const long = [...book.bids.levels, ...book.offers.levels].find((level) => level.count > level.orders.length);
  const notes = [long && `the first ${long.orders.length} orders at each`, book.held && `${count(book.held)} held for later`];
  return [part(book.bids, "bid"), part(book.offers, "offer"), ...notes.filter(Boolean)].join(" · ");
}
