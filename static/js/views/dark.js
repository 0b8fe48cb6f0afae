// The dark view.

import { showPrices } from "../price-panel.js";
import { FIRM, FLAGS, LEFT, LIMIT, MINIMUM, SIZE, showSides, terms } from "../resting.js";
import { WAIVER, showTape } from "../tape.js";

showSides([FIRM, SIZE, LEFT, LIMIT, MINIMUM, terms("Instruction"), FLAGS], (side) => `No dark orders to ${side}.`);
showTape(WAIVER, "No dark trades yet today.");
showPrices("dark");
