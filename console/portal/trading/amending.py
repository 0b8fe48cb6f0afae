"""Amending a live order. Only the terms that differ are sent."""

from collections.abc import Mapping
from typing import Any

from django import forms
from msgspec.structs import replace

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.fields import id_field
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from console.portal.trading import answers, sending
from console.portal.trading.fields import choice, expiry, limit, shares, text, today_at
from console.portal.trading.live_order import find_live, own_live, places_in
from console.presentation import figures, words
from engine import london
from engine.messages.commands import AmendOrder
from engine.messages.events import OrderState
from engine.messages.fix44_terms import LitPeg
from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, TimeInForce
from engine.prices import format_decimal
from engine.unlit_order import NO_TERMS
from venue import client
from venue.queries.lit import quote_id

_TERMS = ("quantity", "price", "display", "min_quantity", "expire_at", "exec_instruction", "account")
_CAP = "Cap on the pegged price"
_PRIORITY = {
    Book.LIT: "A new price, a larger quantity or a larger display quantity loses the order's place in the queue.",
    Book.DARK: "A new price, quantity, minimum or instruction gives the order a new time.",
    Book.AUCTION: "A new price, quantity or minimum gives the order a new time.",
    Book.NYLON: "A new price, quantity or minimum gives the order a new time.",
    Book.LENS: "While part of it is out at providers, the amendment waits for their answer.",
}


def _peg(order: OrderState) -> LitPeg | None:
    """The engine sets a peg's price, so the form's price is its cap."""
    return order.terms.fix44.peg if order.terms.fix44 else None


def _amendable(order: OrderState) -> Fields:
    """The terms that this order can change, as they stand."""
    terms, peg = order.terms, _peg(order)
    extra, lit = terms.non_lit or NO_TERMS, terms.book is Book.LIT
    present: Fields = {"quantity": terms.quantity, "price": terms.price, "account": terms.booking.account}
    if peg is not None:
        present["price"] = peg.cap
    if lit and terms.display != 0:
        present["display"] = terms.display
    if not lit:
        present["min_quantity"] = terms.min_quantity
    if terms.time_in_force is TimeInForce.GTT:
        present["expire_at"] = terms.expire_at
    if terms.book is Book.DARK and extra.kind in (OrderKind.ORDER, OrderKind.BDN):
        present["exec_instruction"] = extra.exec_instruction
    return present


class AmendForm(FirmForm):
    order_id = id_field(widget=forms.HiddenInput)
    revision = revision_field()
    quantity = shares("Total quantity", least=1, required=False, help_text="What has traded counts towards it")
    price = limit("None")
    display = shares("Display quantity", least=1, unsaid="All", required=False)
    min_quantity = shares("Minimum quantity", required=False)
    expire_at = expiry()
    exec_instruction = choice("Execution instruction", words.INSTRUCTIONS)
    account = text("Account", 128)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        order = find_live(self.viewer, (self.data or self.initial).get("order_id"))
        self._fixed = [name for name in _TERMS if order is not None and name not in _amendable(order)]
        for name in self._fixed:
            del self.fields[name]
        if order is not None and _peg(order):
            self.fields["price"].label = _CAP

    def clean(self) -> None:
        if given := [name for name in self._fixed if self.data.get(name) not in (None, "")]:
            raise forms.ValidationError(f"This order's {given[0].replace('_', ' ')} cannot be amended.")


def _revision(order: OrderState) -> str:
    """A fill or a repricing changes none of these, so it does not get in the way."""
    return revision_of(order.order_id, _amendable(order))


def _current(named: Mapping[str, Any]) -> Fields:
    order = own_live(named["viewer"], named.get("order_id"))
    present, terms = _amendable(order), order.terms
    if present["price"] is not None:
        present["price"] = format_decimal(present["price"], places_in(named["viewer"], terms.symbol))
    if at := present.get("expire_at"):
        present["expire_at"] = figures.clock(at)
    return present | {"revision": _revision(order)}


def _changes(fields: Fields) -> tuple[OrderState, Fields]:
    """A field that is left empty stays as it is."""
    order = own_live(fields["viewer"], fields["order_id"])
    if quote_id(order.terms):
        raise Impossible("A side of a quote is changed by another mass quote. It can be cancelled here.")
    check_revision(fields, _revision(order))
    present = _amendable(order)
    wanted = {name: fields[name] for name in present if fields.get(name) not in (None, "")}
    if clock := wanted.pop("expire_at", None):
        at = today_at(clock, client.now())
        if at != present["expire_at"] // london.SECOND * london.SECOND:  # the field has no fraction of a second
            wanted["expire_at"] = at
    if "exec_instruction" in wanted:
        wanted["exec_instruction"] = ExecInstruction(wanted["exec_instruction"])
    return order, {name: value for name, value in wanted.items() if value != present[name]}


def _in_words(name: str, value: Any, places: int) -> str:
    if value in (None, ""):
        return "All" if name == "display" else "None"
    if name == "price":
        return figures.price(value, places)
    if name == "expire_at":
        return figures.clock(value)
    if name == "exec_instruction":
        return words.INSTRUCTIONS[value]
    return f"{value:,}" if isinstance(value, int) else str(value)


def _preview(fields: Fields) -> Preview:
    order, changes = _changes(fields)
    places, present = places_in(fields["viewer"], order.terms.symbol), _amendable(order)
    labels = {name: str(AmendForm.base_fields[name].label) for name in changes}
    if _peg(order):
        labels["price"] = _CAP
    rows = [
        [labels[name], *(_in_words(name, each, places) for each in (present[name], value))]
        for name, value in changes.items()
    ]
    effects = [
        f"{order.terms.user} has {order.leaves:,} open" + (f", and {order.filled:,} traded." if order.filled else ".")
    ]
    if changes.get("quantity", order.terms.quantity) <= order.filled:
        effects.append("The new total is no more than has traded, so this ends the order.")
    elif order.terms.book in _PRIORITY and not order.held:
        effects.append(_PRIORITY[order.terms.book])
    subject = f"Order {order.order_id}: {answers.described(order.terms, places)}"
    return Preview(subject, effects, Table(["Term", "Now", "Afterwards"], rows))


def _perform(deed: Deed) -> Outcome:
    order, changes = _changes(deed.fields)
    if not changes:
        raise Impossible("Every term is as it was.")
    terms = order.terms
    if terms.fix44 and (peg := _peg(order)) and "price" in changes:
        changes["fix44"] = replace(terms.fix44, peg=replace(peg, cap=changes.pop("price")))
    # It keeps its client order ID, by which the CompID's own session may know it.
    command = AmendOrder(terms.user, terms.client_order_id, order_id=order.order_id, **changes)
    places = places_in(deed.fields["viewer"], terms.symbol)
    return Outcome(answers.sentence(sending.send(deed, AMEND_ORDER.name, command), places))


AMEND_ORDER = Action(
    name="amend-order",
    title="Amend an order",
    right=Right.TRADE,
    form=AmendForm,
    preview=_preview,
    perform=_perform,
    home="portal-orders",
    button="Amend the order",
    in_engine=True,
    needs_reason=False,
    current=_current,
)
