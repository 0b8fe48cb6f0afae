// The NYLON view.

import { html } from "../dom.js";
import { FIRM, FLAGS, LEFT, LIMIT, MINIMUM, SIZE, showSides } from "../resting.js";
import { WAIVER, showTape } from "../tape.js";

const WOULD_TRADE = ["Would trade", "number limit-column", (order) => html("td", { class: "number strong" }, order.would)];

showSides([FIRM, SIZE, LEFT, LIMIT, MINIMUM, WOULD_TRADE, FLAGS], (side) => `No NYLON orders to ${side}.`);
showTape(WAIVER, "No NYLON trades yet today.");
