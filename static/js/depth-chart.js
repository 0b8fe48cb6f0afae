// Cumulative shown quantity on each side of the spread.

import { fixed, label, level, outline, roundValues, sayEmpty, scale } from "./axes.js";
import { svg } from "./dom.js";

const compact = new Intl.NumberFormat("en-GB", { notation: "compact" });

function staircase(levels, edge) {
  let total = 0;
  const steps = levels.flatMap((each) => [[each.plot, total], [each.plot, (total += each.shown)]]);
  return levels.length ? [...steps, [edge, total], [edge, 0]] : [];
}

export function drawDepth(chart, book) {
  const [bids, offers] = [book.bids, book.offers].map((side) => side.levels.filter((each) => each.shown));
  const prices = [...bids, ...offers].map((each) => each.plot);
  if (!prices.length) return sayEmpty(chart, "Nothing is on show.");

  const tick = Number(book.tick);
  const centre = ((bids[0] ?? offers[0]).plot + (offers[0] ?? bids[0]).plot) / 2;
  const reach = Math.max(...prices.map((price) => Math.abs(price - centre))) * 1.08 + tick;
  const sides = { bids: staircase(bids, centre - reach), offers: staircase(offers, centre + reach) };
  const most = Math.max(...[...sides.bids, ...sides.offers].map(([, total]) => total)) * 1.08;

  const [left, right, top, bottom] = [12, chart.clientWidth - 48, 12, chart.clientHeight - 26];
  const x = scale(centre - reach, centre + reach, left, right);
  const y = scale(0, most, bottom, top);
  const priceLabels = roundValues(centre - reach, centre + reach, (right - left) / 70, tick).filter((price) => x(price) > 30);
  chart.replaceChildren(
    ...roundValues(0, most, (bottom - top) / 36, 1).flatMap((total) => level(y(total), left, right, compact.format(total))),
    ...priceLabels.map((price) => label(x(price), bottom + 14, fixed(price, book.places))),
    ...Object.entries(sides)
      .filter(([, points]) => points.length)
      .map(([name, points]) => svg("path", { class: name, d: outline(points.map(([price, total]) => [x(price), y(total)])) })),
  );
}
