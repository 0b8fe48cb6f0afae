// The ticket says what its button will do, sends once for a double click, and stays filled through a reload.

import { byId, count } from "./dom.js";
import { adaptFields } from "./order-fields.js";

const form = byId("ticket");
const send = byId("send");
const fields = form.elements;
const KEY = `ticket:${form.dataset.person}`;
const NEVER_KEPT = /^(csrfmiddlewaretoken|request_id|firm|client_order_id)$/;
// What belongs to the trader rather than the order, and so follows to the next instrument.
const FOLLOWS = /^(comp_id|book|capacity|account.*|(client|decision_maker|executor)_(code|kind)|direct_access|algorithmic|liquidity_provision)$/;

function keep() {
  const values = [...new FormData(form)].filter(([name]) => !NEVER_KEPT.test(name));
  sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(values)));
}

function restore() {
  const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  const asked = new URL(location).searchParams;
  const sameOrder = kept.symbol === fields.symbol.value;
  const fill = (name) => {
    const field = fields[name];
    if (!field || asked.has(name) || !(sameOrder || FOLLOWS.test(name))) return;
    if (field.type === "checkbox") field.checked = true;
    else if (!field.options || [...field.options].some((option) => option.value === kept[name])) field.value = kept[name];
  };
  const duration = asked.has("time_in_force") ? fields.time_in_force.value : sameOrder && kept.time_in_force;
  Object.keys(kept).forEach(fill);
  adaptFields();
  if (duration) fields.time_in_force.value = duration;
  adaptFields();
}

function describe() {
  const side = form.querySelector("[name=side]:checked:enabled")?.value;
  const verb = { buy: "Buy", sell: "Sell" }[side] ?? (fields.side[0].disabled ? "Cross" : null);
  const limit = fields.price.value ? `at ${fields.price.value}` : "with no limit";
  const quantity = count(Number(fields.quantity.value));
  send.textContent = verb && quantity ? `${verb} ${quantity} ${fields.symbol.value} ${limit}` : "Send the order";
  send.dataset.side = side ?? "";
}

// The answer brings a new request ID, and may come between the two halves of a double click.
send.addEventListener("click", (event) => event.detail > 1 && event.preventDefault());
form.addEventListener("keydown", (event) => event.key === "Enter" && event.repeat && event.preventDefault());
// The last answer must not pass for the next one's.
form.addEventListener("htmx:beforeSend", () => byId("answer").querySelector(".notice")?.remove());
form.addEventListener("htmx:afterSwap", () => byId("answer").scrollIntoView({ block: "nearest" }));
form.addEventListener("invalid", (event) => event.target.closest("details")?.setAttribute("open", ""), { capture: true });
form.addEventListener("input", () => {
  describe();
  keep();
});
restore();
describe();
