// Trades against the primary quote and the collar, over time.

import { fixed, label, level, multiples, outline, roundValues, sayEmpty, scale } from "./axes.js";
import { svg } from "./dom.js";

const MINUTE = 60_000;
const SPANS = { "5m": 5 * MINUTE, "30m": 30 * MINUTE };
const GUTTER = 24; // where a collar that is off the scale is drawn
// Each book has a shape as well as a colour: a dot, a diamond, a triangle, a square and a triangle on its point.
const SHAPES = {
  lit: (r) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  dark: (r) => `m0,${-r - 2}l${r + 2},${r + 2}l${-r - 2},${r + 2}l${-r - 2},${-r - 2}z`,
  auction: (r) => `m0,${-r - 2}l${r + 1.6},${2 * r + 2.6}h${-2 * r - 3.2}z`,
  btf: (r) => `m${-r - 1.5},${-r - 1.5}h${2 * r + 3}v${2 * r + 3}h${-2 * r - 3}z`,
  nylon: (r) => `m0,${r + 3}l${r + 2.6},${-2 * r - 4.6}h${-2 * r - 5.2}z`,
};
const london = new Intl.DateTimeFormat("en-GB", { timeZone: "Europe/London", hour: "2-digit", minute: "2-digit" });

/** Bands as [start, end, low, high], cut to the window and without the times when there was none. */
function stretches(bands, from, to) {
  return bands
    .map(([at, low, high], i) => [Math.max(at, from), Math.min(bands[i + 1]?.[0] ?? to, to), low, high])
    .filter(([start, end, low, high]) => end > start && low !== null && high !== null);
}

function unbrokenRuns(parts) {
  const runs = [];
  for (const part of parts) {
    if (runs.at(-1)?.at(-1)[1] === part[0]) runs.at(-1).push(part);
    else runs.push([part]);
  }
  return runs;
}

const edge = (parts, index, x, y) => parts.flatMap((part) => [[x(part[0]), y(part[index])], [x(part[1]), y(part[index])]]);

function timeLabels(from, to, x, y, width) {
  const step = [1, 2, 5, 10, 15, 30, 60, 120, 240].find((minutes) => (to - from) / (minutes * MINUTE) <= width / 80) ?? 480;
  return multiples(from, to, step * MINUTE).filter((at) => x(at) > 24).map((at) => label(x(at), y, london.format(at)));
}

/** One path for each book, the rarer books on top. */
function tradeMarks(trades, x, y) {
  return Object.entries(SHAPES).flatMap(([name, shape]) => {
    const own = trades.filter(([, , book]) => book === name);
    const size = own.length > 300 ? 1.3 : 2.2;
    const d = own.map(([at, price]) => `M${x(at).toFixed(1)},${y(price).toFixed(1)}${shape(size)}`).join("");
    return own.length ? [svg("path", { class: `trade book-${name}`, d })] : [];
  });
}

export function drawPrices(chart, history, book, { span, fit }) {
  if (!history.ready) return sayEmpty(chart, "Loading…");
  const to = history.now;
  const all = history.trades;
  const from = to - (SPANS[span] ?? Math.max(to - Math.min(history.quotes[0]?.[0] ?? to, all[0]?.[0] ?? to), SPANS["5m"]));
  const trades = all.filter(([at]) => at >= from);
  const quotes = stretches(history.quotes, from, to);
  const collars = book.collar ? stretches(history.collars, from, to) : [];
  const bands = fit === "collar" ? [...quotes, ...collars] : quotes;
  const prices = [...trades.map(([, price]) => price), ...bands.flatMap((band) => band.slice(2))];
  if (!prices.length) return sayEmpty(chart, "No primary quote or trade in this span.");

  const tick = Number(book.tick);
  const margin = (Math.max(...prices) - Math.min(...prices)) * 0.06 + tick;
  const [low, high] = [Math.min(...prices) - margin, Math.max(...prices) + margin];
  const gutter = book.collar ? GUTTER : 0;
  const [left, right, top, bottom] = [12, chart.clientWidth - 72, gutter + 10, chart.clientHeight - gutter - 30];
  const x = scale(from, to, left, right);
  const y = scale(low, high, bottom, top);
  const collarY = (price) => (price > high ? top - GUTTER + 12 : price < low ? bottom + GUTTER - 12 : y(price));
  const collarLabel = (name, text, price, lift) => {
    const offScale = price > high ? " ↑ off the scale" : price < low ? " ↓ off the scale" : "";
    return label(right, collarY(price) + lift, `${name} ${text}${offScale}`, "end", "collar-label");
  };

  chart.replaceChildren(
    ...roundValues(low, high, (bottom - top) / 30, tick).flatMap((price) => level(y(price), left, right, fixed(price, book.places))),
    ...timeLabels(from, to, x, chart.clientHeight - 11, right - left),
    ...unbrokenRuns(quotes).map((run) =>
      svg("path", { class: "quote", d: `${outline([...edge(run, 3, x, y), ...edge(run, 2, x, y).reverse()])}Z` }),
    ),
    ...(collars.length ? [2, 3] : []).map((index) => svg("path", { class: "collar", d: outline(edge(collars, index, x, collarY)) })),
    ...(book.collar ? [collarLabel("Collar ceiling", book.ceiling, book.collar[1], -10), collarLabel("Collar floor", book.floor, book.collar[0], 10)] : []),
    ...tradeMarks(trades, (at) => x(Math.min(at, to)), y),
  );
}
