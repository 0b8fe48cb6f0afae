// What the charts share: scales, round tick values, and grid lines with labels.

import { svg } from "./dom.js";

export const scale = (from, to, start, end) => (value) => start + ((value - from) / (to - from || 1)) * (end - start);

export const fixed = (value, places) =>
  value.toLocaleString("en-GB", { minimumFractionDigits: places, maximumFractionDigits: places });

export function multiples(from, to, step) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(Math.floor(to / step) - first + 1, 0) }, (_, i) => (first + i) * step);
}

/** At most about `most` round values, no closer together than `finest`. */
export function roundValues(from, to, most, finest) {
  const rough = Math.max((to - from) / Math.max(most, 1), finest);
  const power = 10 ** Math.floor(Math.log10(rough));
  return multiples(from, to, power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999));
}

export const label = (x, y, text, anchor = "middle", className = "") =>
  svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "middle", class: className }, text);

export const level = (y, left, right, text) => [
  svg("line", { class: "grid", x1: left, x2: right, y1: y, y2: y }),
  label(right + 8, y, text, "start"),
];

export const outline = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}`;

export function sayEmpty(chart, text) {
  chart.replaceChildren(label(chart.clientWidth / 2, chart.clientHeight / 2, text));
}
