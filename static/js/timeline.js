// Each order submission request as a line through time. Those of one match are drawn together.

import { html, table } from "./dom.js";
import { firmLink } from "./instrument.js";

const HEADINGS = [
  ["OSR at", "time-column"],
  ["Firm", "firm-column"],
  ["Indicated", "indicated-column"],
  ["Window", "number window-column"],
  ["Time after the OSR"],
  ["Outcome", "outcome-column"],
  ["Score", "number score-column"],
];
const LABEL_ROOM = 12; // in percent of the line

function placed(element, percent) {
  element.style.setProperty("--place", `${percent}%`);
  return element;
}

function line(request) {
  const allowance = `${request.allowed} to firm up`;
  const marks = request.marks.map((mark, index) => {
    // A label goes after its mark, unless it would run into the next one.
    const crowded = (request.marks[index + 1]?.place ?? Infinity) - mark.place < LABEL_ROOM;
    const classes = ["moment key", `moment-${mark.kind}`, crowded && "crowded", mark.place < request.window - LABEL_ROOM && "in-window"];
    const attributes = { class: classes.filter(Boolean).join(" "), title: `${mark.name} after ${mark.after}` };
    return placed(html("span", attributes, html("span", {}, mark.after)), mark.place);
  });
  const allowed = placed(html("span", { class: "window", title: allowance }), request.window);
  const words = [allowance, ...request.marks.map((mark) => `${mark.name} after ${mark.after}`)].join(". ");
  return placed(html("div", { class: "timeline", role: "img", "aria-label": words }, allowed, marks), request.marks.at(-1)?.place ?? 0);
}

function row(request, index, requests) {
  const first = request.at !== requests[index - 1]?.at;
  const outcome = html("span", { class: "status", "data-state": request.state }, request.outcome);
  return html(
    "tr",
    { class: first && index ? "new-block" : "" },
    html("td", { class: "muted" }, first ? request.time : ""),
    html("td", {}, firmLink(request.firm, request.about)),
    html("td", {}, html("span", { class: request.side }, request.indicated), html("span", { class: "muted mic" }, ` ${request.kind}`)),
    html("td", { class: "number muted" }, request.allowed),
    html("td", {}, line(request)),
    html("td", { title: `${request.outcome}. ${request.traded}` }, outcome, request.traded ? html("span", { class: "muted" }, ` · ${request.traded}`) : []),
    html("td", { class: "number strong" }, request.score),
  );
}

export const timelines = (requests) => table("timelines", HEADINGS, requests.map(row));
