// Joins the feed and the records to the price chart.

import { byId } from "./dom.js";
import { onHealth } from "./feed.js";
import { follow, historyUrl, offerChoice } from "./instrument.js";
import { drawPrices } from "./price-chart.js";
import { PriceHistory } from "./price-history.js";

const RELOAD_HISTORY_MS = 30_000;
const RETRY_HISTORY_MS = 1000;

/** Of one book's trades, or with none named of every book's. */
export function showPrices(only) {
  const past = new PriceHistory(historyUrl, only);
  let book = null;
  let live = false;
  const scale = offerChoice("scale", draw);
  const span = offerChoice("span", () => load(true));

  function draw() {
    if (book) drawPrices(byId("price-chart"), past, book, { span: span(), fit: scale() });
  }

  async function load(keepDetail) {
    await past.load(span(), keepDetail);
    if (book) past.follow(book);
    draw();
  }

  follow((state, changes) => {
    book = state;
    past.follow(changes);
  });
  onHealth((health) => {
    live = health === "live";
    if (live) load(false);
  });
  new ResizeObserver(draw).observe(byId("price-chart").parentElement);
  setInterval(() => live && draw(), 250);
  setInterval(() => live && load(true), RELOAD_HISTORY_MS);
  setInterval(() => live && past.failed && load(true), RETRY_HISTORY_MS);
}
