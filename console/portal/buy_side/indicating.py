"""Entering an indication, and cancelling it."""

from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from console.portal.buy_side.comp_ids import indicating, kind_for
from console.portal.forms import FirmForm
from console.portal.trading import answers, sending
from console.portal.trading.fields import NOT_YOURS, limit, shares, text
from console.presentation import figures
from engine.controls.short_codes import FIRST_SHORT_CODE, LAST_SHORT_CODE
from engine.messages.commands import Booking, CancelOrder, NewOrder, NonLitTerms, Party
from engine.messages.vocabulary import Access, AccountType, Book, Capacity, OrderKind, PartyKind, Peg, Side
from venue import client
from venue.firm_ups import is_automatic
from venue.queries import indications
from venue.records.models import Order


class IndicationForm(FirmForm):
    comp_id = forms.ChoiceField(label="CompID", error_messages=NOT_YOURS)
    symbol = text("Symbol", 128, required=True)
    side = forms.ChoiceField(choices=[(each.value, each.capitalize()) for each in Side], widget=forms.RadioSelect)
    quantity = shares("Quantity", least=1)
    price = limit("None")
    min_quantity = shares("Minimum fill", unsaid="None", required=False)
    client_code = forms.IntegerField(
        label="Client short code",
        min_value=FIRST_SHORT_CODE,
        max_value=LAST_SHORT_CODE,
        required=False,
        widget=forms.NumberInput(attrs={"placeholder": "None"}),
    )
    automatic = forms.BooleanField(
        label="Firm up automatically, in full", required=False, help_text="It works with this page closed."
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("comp_id", [(each.id, each.id) for each in indicating(self.viewer)])


def _indication(fields: Fields, name: str) -> NewOrder:
    user, code = fields["viewer"].own_comp_ids().get(pk=fields["comp_id"]), fields["client_code"]
    kind, booking = kind_for(user), Booking()
    if code or user.access == Access.NOMINATED:
        booking = Booking(Capacity.AOTC, AccountType.CLIENT, client=Party(code, PartyKind.FIRM) if code else Party(0))
    return NewOrder(
        user=user.id,
        client_order_id=name,
        symbol=fields["symbol"],
        side=Side(fields["side"]),
        quantity=fields["quantity"],
        price=fields["price"],
        book=Book.DARK,
        min_quantity=fields["min_quantity"] or 0,
        booking=booking,
        non_lit=NonLitTerms(kind, Peg.MID, automatic_firm_up=fields["automatic"] or kind is OrderKind.BI),
    )


def _preview(fields: Fields) -> Preview:
    order, market = _indication(fields, ""), fields["viewer"].market
    assert order.non_lit is not None
    kind = order.non_lit.kind
    found = client.current().ask(indications.sizing, market, order.symbol, kind)
    if found is None:
        raise Impossible(f"There is no instrument {order.symbol} on {market}.")
    if found.closed:
        raise Impossible(f"{found.closed}.")
    if (price := indications.valued_at(found.price, order.side, order.price)) is None:
        raise Impossible(f"Give a limit: {order.symbol} has no midpoint at present.")
    worth = f"{found.currency} {figures.money(order.quantity * price)} at {figures.price(price)}"
    fewest = indications.shares_worth(found.least_value, price)
    least = f"A {kind.upper()} must be worth {found.currency} {figures.money(found.least_value)}: {fewest:,} shares."
    if order.quantity < fewest:
        raise Impossible(f"This is worth {worth}. {least}")
    answer = "A match becomes a firm order at once." if is_automatic(order) else "Nothing trades unless you firm up."
    return Preview(f"{order.side.capitalize()} {order.quantity:,} {found.name}", [f"Worth {worth}. {least}", answer])


def _enter(deed: Deed) -> Outcome:
    order = _indication(deed.fields, sending.client_order_id(deed.request_id))
    accepted, *_ = sending.send(deed, ENTER_INDICATION.name, order)
    return Outcome(f"Indication {accepted.order.order_id} accepted: {answers.described(order)}.")


ENTER_INDICATION = Action(
    name="enter-indication",
    title="Indicate a block",
    right=Right.TRADE,
    form=IndicationForm,
    preview=_preview,
    perform=_enter,
    home="portal-blocks",
    in_engine=True,
    needs_reason=False,
)


class CancelIndicationForm(FirmForm):
    order_id = id_field(label="Indication's order ID")


def _resting(fields: Fields) -> Order:
    client.current().await_records()
    own = fields["viewer"].orders().filter(pk=fields["order_id"], kind__in=(OrderKind.BI, OrderKind.CBI))
    found: Order | None = own.filter(leaves__gt=0).first()
    if found is None:
        raise Impossible("You have no such indication resting. It may just have matched.")
    return found


def _preview_cancel(fields: Fields) -> Preview:
    found = _resting(fields)
    return Preview(f"{found.kind.upper()} {found.id}: {found.side} {found.quantity:,} {found.symbol}")


def _cancel(deed: Deed) -> Outcome:
    found = _resting(deed.fields)
    command = CancelOrder(found.user, sending.client_order_id(deed.request_id), order_id=found.id)
    sending.send(deed, CANCEL_INDICATION.name, command)
    return Outcome(f"Indication {found.id} cancelled.")


CANCEL_INDICATION = Action(
    name="cancel-indication",
    title="Cancel an indication",
    right=Right.TRADE,
    form=CancelIndicationForm,
    preview=_preview_cancel,
    perform=_cancel,
    home="portal-blocks",
    in_engine=True,
    needs_reason=False,
)
