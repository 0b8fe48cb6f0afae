"""Cancelling members' orders on their behalf."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.actions.fields import id_field
from console.presentation import figures
from engine.messages.commands import CancelOnBehalf
from engine.messages.events import Cancelled
from venue import client
from venue.queries import members


class CancelOrderForm(forms.Form):
    order_id = id_field(label="Order ID", widget=forms.TextInput)


def _preview_one(fields: Fields) -> Preview:
    order = client.current().ask(members.live_order, fields["order_id"])
    if order is None:
        raise Impossible(f"There is no live order {fields['order_id']}.")
    terms = order.terms
    limit = "with no limit" if terms.price is None else f"at {figures.price(terms.price)}"
    effects = [
        f"Cancels the {order.leaves:,} still open. The {order.filled:,} filled so far stand.",
        f"User {terms.user} is sent a cancellation report for client order ID {terms.client_order_id}.",
    ]
    return Preview(f"{order.firm}'s order to {terms.side} {terms.quantity:,} {terms.symbol} {limit}", effects)


def _cancel_one(deed: Deed) -> Outcome:
    order_id = deed.fields["order_id"]
    events = send(deed, lambda by: CancelOnBehalf(by, order_id))
    report = next(each for each in events if isinstance(each, Cancelled) and each.order.order_id == order_id)
    unfilled = report.order.terms.quantity - report.order.filled
    return Outcome(f"Order {order_id} cancelled at {figures.clock(report.at)} London time, with {unfilled:,} open.")


CANCEL_ORDER = Action(
    name="cancel-order",
    title="Cancel a member's order",
    right=Right.CONTROL,
    form=CancelOrderForm,
    preview=_preview_one,
    perform=_cancel_one,
    home="overview",
    button="Cancel the order",
    in_engine=True,
    drastic=True,
)
