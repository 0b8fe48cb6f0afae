// The blocks view.

import { count, html, table } from "../dom.js";
import { firmLink, liveList } from "../instrument.js";
import { FIRM, FLAGS, LEFT, LIMIT, MINIMUM, showSides } from "../resting.js";
import { WAIVER, showTape } from "../tape.js";
import { timelines } from "../timeline.js";

const KIND = ["Kind", "kind-column", (order) => html("td", {}, order.kind)];
const VALUE = ["Value", "number size-column", (order) => html("td", { class: "number" }, order.value)];
const OWNER = ["Owner", "firm-column", (order) => html("td", { title: order.owner_note }, order.owner)];
const COMMITTED = [["Since"], ["Firm"], ["Quantity", "number time-column"], ["Price", "number"], ["Waits for"], ["Cross ID", "time-column"]];

const committed = (side) =>
  html(
    "tr",
    {},
    html("td", { class: "muted" }, side.time),
    html("td", {}, firmLink(side.firm)),
    html("td", { class: `number ${side.side}` }, `${side.side === "buy" ? "Buy" : "Sell"} ${count(side.quantity)}`),
    html("td", { class: "number strong" }, side.price),
    html("td", {}, firmLink(side.counterparty)),
    html("td", { class: "code", title: side.cross_id }, side.cross_id),
  );

showSides([FIRM, KIND, LEFT, VALUE, LIMIT, MINIMUM, OWNER, FLAGS], (side) => `No indications or BDNs to ${side}.`);
liveList("timelines", timelines, () => "No indications have matched yet today. Each match will be drawn here as it happens.");
liveList("committed", (sides) => table("", COMMITTED, sides.map(committed)), () => "None is waiting.");
showTape(WAIVER, "No pre-arranged trades yet today.");
