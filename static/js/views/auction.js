// The auction view.

import { html, table } from "../dom.js";
import { liveList } from "../instrument.js";
import { showPrices } from "../price-panel.js";
import { FIRM, FLAGS, LEFT, LIMIT, MINIMUM, SIZE, showSides, terms } from "../resting.js";

const HEADINGS = [["Uncrossed at"], ["Price", "number"], ["Volume", "number"], ["Value", "number"], ["Trades", "number"]];

const row = (auction) =>
  html(
    "tr",
    {},
    html("td", { class: "muted" }, auction.time),
    html("td", { class: "number strong" }, auction.price),
    ...[auction.volume, auction.value, auction.trades].map((figure) => html("td", { class: "number" }, figure)),
  );

showSides([FIRM, SIZE, LEFT, LIMIT, MINIMUM, terms("Priced at"), FLAGS], (side) => `No auction orders to ${side}.`);
liveList(
  "auctions",
  (auctions) => table("", HEADINGS, auctions.map(row)),
  (state) => (state.trade_count ? "None lately. Earlier ones are in the trade list." : "No auction has traded yet today."),
);
showPrices("auction");
