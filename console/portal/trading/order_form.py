"""An order's terms for every book. The engine judges them; this refuses only what it could not be told."""

from typing import Any

from django import forms

from console.actions.fields import id_field
from console.portal.forms import FirmForm
from console.portal.trading import terms
from console.portal.trading.fields import NOT_YOURS, choice, expiry, limit, own_comp_ids, shares, text
from console.portal.trading.offered import earlier_books
from console.presentation import words
from engine.controls.short_codes import LAST_SHORT_CODE
from engine.messages.vocabulary import AccountType, Book, Capacity, PartyKind, Peg, Side, TimeInForce

PASSIVE = {
    99: "At any price",
    100: "Only as a new best price",
    1: "At the best price or better",
    2: "Within the best two prices",
    3: "Within the best three prices",
}
_DURATIONS = {
    TimeInForce.DAY: "Day",
    TimeInForce.GTT: "Good till time (GTT)",
    TimeInForce.IOC: "Immediate or cancel (IOC)",
    TimeInForce.FOK: "Fill or kill (FOK)",
    TimeInForce.GFA: "Good for auction (GFA)",
}
_CAPACITIES = {
    Capacity.DEAL: "DEAL: own account",
    Capacity.MTCH: "MTCH: matched principal",
    Capacity.AOTC: "AOTC: agency",
}
_PEGS = {Peg.BID: "Primary bid", Peg.MID: "Primary midpoint", Peg.OFFER: "Primary offer"}
_TERMS = (
    *("kind", "arrangement", "link", "quantity", "price", "time_in_force", "expire_at", "display", "passive"),
    *("exec_instruction", "peg", "owner", "min_quantity", "cross_id", "counterparty", "comp_id", "capacity"),
    *("random_peak", "avoids_cbis"),
)
_NEEDED = {
    terms.FIRM_UP: ("side", "link"),
    terms.COMMITTED: ("side", "price", "cross_id", "counterparty"),
    terms.INTERNAL: ("price", "cross_id"),
}


def _short_code(label: str, unsaid: str, **options: Any) -> forms.IntegerField:
    widget = forms.NumberInput(attrs={"placeholder": unsaid})
    bounds: dict[str, Any] = {"min_value": 0, "max_value": LAST_SHORT_CODE}
    return forms.IntegerField(label=label, required=False, widget=widget, **bounds | options)


def _party_kind(label: str, *kinds: PartyKind) -> forms.ChoiceField:
    return choice(label, {each: each.capitalize() for each in kinds})


def _flag(label: str) -> forms.BooleanField:
    return forms.BooleanField(label=label, required=False)


class OrderForm(FirmForm):
    comp_id = forms.ChoiceField(label="CompID", error_messages=NOT_YOURS)
    symbol = text("Symbol", 128, required=True)
    book = forms.ChoiceField(label="Book", choices=list(terms.BOOKS.items()), initial="lit", widget=forms.RadioSelect)
    kind = choice("Kind", terms.KINDS)
    arrangement = choice("Arrangement", terms.ARRANGEMENTS)
    side = choice("Side", {each: each.capitalize() for each in Side}, widget=forms.RadioSelect)
    quantity = shares("Quantity", least=1)
    price = limit("None")
    time_in_force = choice("Time in force", _DURATIONS)
    expire_at = expiry()
    min_quantity = shares("Minimum quantity", unsaid="None", required=False)
    display = shares("Display quantity", unsaid="All", required=False, help_text="Less: iceberg. 0: hidden")
    passive = choice("Passive only", PASSIVE, "No")
    exec_instruction = choice("Execution instruction", words.INSTRUCTIONS, "CompID's default")
    peg = choice("Peg", _PEGS, "None")
    owner = choice("Retail flag", words.OWNERS, "CompID's default")
    link = id_field(label="Indication's order ID", required=False)
    cross_id = text("Cross ID", 20)
    counterparty = text("Counterparty", 11, help_text="Its firm ID, exactly")
    random_peak = _flag("Randomise the iceberg's peaks")
    avoids_cbis = _flag("Do not match with CBIs")

    capacity = choice("Capacity", _CAPACITIES)
    account_type = choice("Account type", {each: each.capitalize() for each in AccountType})
    account = text("Account", 25)
    client_code = _short_code("Client short code", "None", help_text="1 is AGGR, 2 is PNAL")
    client_kind = _party_kind("The client is a", PartyKind.FIRM, PartyKind.PERSON)
    decision_maker_code = _short_code("Decision maker short code", "None")
    decision_maker_kind = _party_kind("The decision maker is a", PartyKind.PERSON, PartyKind.ALGORITHM)
    executor_code = _short_code("Executor short code", "3: the client")
    executor_kind = _party_kind("The executor is a", PartyKind.PERSON, PartyKind.ALGORITHM)
    sell_capacity = choice("Seller's capacity", _CAPACITIES, "As the buyer's")
    sell_client_code = _short_code("Seller's client short code", "As the buyer's")
    sell_account = text("Seller's account", 25, "As the buyer's")
    client_order_id = text("Client order ID", 20, "Made for you")
    direct_access = _flag("Direct electronic access")
    algorithmic = _flag("Algorithmic")
    liquidity_provision = _flag("Liquidity provision")
    stays_on_disconnect = _flag("Stays if the CompID's session drops")

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("comp_id", own_comp_ids(self))
        self.offers_nylon = not self.viewer.person.comp_id_id and Book.NYLON in earlier_books(self.viewer)
        if self.viewer.person.comp_id_id:  # a buy-side trader may use the dark book only (TSD 6.14)
            self.offer("book", [(each, terms.BOOKS[each]) for each in (Book.DARK.value, terms.BLOCKS)])
            self.fields["book"].initial = Book.DARK.value
        elif not self.offers_nylon:
            self.offer("book", [choice for choice in terms.BOOKS.items() if choice[0] != Book.NYLON])

    def main_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _TERMS]

    def booking_fields(self) -> list[forms.BoundField]:
        """What the ticket folds away."""
        return [field for field in self.visible_fields() if field.name not in ("symbol", "book", "side", *_TERMS)]

    def clean(self) -> None:
        given = self.cleaned_data
        if self.errors:
            return
        shape = given["shape"] = terms.shape_of(given["book"], given["kind"], given["arrangement"])
        durations = terms.DURATIONS[shape]
        duration = given["time_in_force"] = given["time_in_force"] or durations[0]
        if duration not in durations:
            self.add_error("time_in_force", f"Choose from {', '.join(each.upper() for each in durations)} here.")
        for name in terms.PARTICULAR:
            if name not in terms.TAKES[shape] and self._is_given(name):
                self.add_error(name, "This kind of order does not take it.")
        if duration != terms.GTT and self._is_given("expire_at"):
            self.add_error("expire_at", "Only a GTT order takes it.")
        for name in (*_NEEDED.get(shape, ("side",)), *(["expire_at"] if duration == terms.GTT else [])):
            if name not in self.errors and not self._is_given(name):
                self.add_error(name, forms.ValidationError("This kind of order needs it.", code="required"))

    def _is_given(self, name: str) -> bool:
        value = self.cleaned_data.get(name)
        return value is not None and value is not False and value != ""
