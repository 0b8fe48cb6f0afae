"""Closing a child in doubt on the provider's word. Booking a fill by hand makes a trade, so that needs approval."""

from decimal import Decimal

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.actions.fields import AmountField, id_field
from console.presentation import figures
from engine.ids import order_code
from engine.messages.commands import SettleChild
from engine.messages.earlier_events import ChildChanged
from engine.order import MAX_QUANTITY
from engine.prices import ONE
from venue import client
from venue.queries import lens


class SettleForm(forms.Form):
    child_id = id_field(label="Child order", widget=forms.HiddenInput)
    quantity = forms.IntegerField(
        label="Quantity to book",
        min_value=0,
        max_value=MAX_QUANTITY,
        initial=0,
        help_text="What the provider says that it filled, less what is booked already",
    )
    price = AmountField(label="Price", required=False, min_value=Decimal(1) / ONE, help_text="Of that quantity")

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["quantity"]) != (self.cleaned_data["price"] is not None):
            raise forms.ValidationError("Give both a quantity and its price, or a quantity of 0 and no price.")


def _preview(fields: Fields) -> Preview:
    quantity, price = fields["quantity"], fields["price"]
    child = client.current().ask(lens.settlement, fields["child_id"], quantity, price)
    if isinstance(child, str):
        raise Impossible(f"{child}.")
    reserved, limit = child.quantity - child.filled, figures.price(child.price)
    booked = f"Books a trade of {quantity:,} at {figures.price(price)}, and reports it to {child.firm}'s {child.user}."
    so_far = f"{child.provider} knows it as ClOrdID {order_code(child.child_id)}. {child.filled:,} of it is booked."
    effects = [so_far, booked if quantity else "Books nothing more."]
    if quantity < reserved:
        effects.append(f"Frees {reserved - quantity:,} of order {child.parent_id}, which may then trade elsewhere.")
    effects.append(f"A fill that {child.provider} reports afterwards is not booked, so get its word first.")
    subject = f"Child {child.child_id} at {child.provider}: {child.side} {child.quantity:,} {child.symbol} at {limit}"
    return Preview(subject, effects, pinned={"filled": child.filled} if quantity else {})


def _settle(deed: Deed) -> Outcome:
    child_id, quantity = deed.fields["child_id"], deed.fields["quantity"]
    filled = deed.pinned.get("filled")  # the fill to be booked by hand may have come by wire while the request waited
    events = send(deed, lambda by: SettleChild(by, child_id, quantity, deed.fields["price"], filled))
    child = next(each.child for each in events if isinstance(each, ChildChanged) and each.by is not None)
    return Outcome(f"Child {child_id} is settled, with {child.filled:,} of {child.quantity:,} filled.")


SETTLE_CHILD = Action(
    name="settle-child",
    title="Settle a child order",
    right=Right.CONTROL,
    form=SettleForm,
    preview=_preview,
    perform=_settle,
    home="lens",
    button="Settle",
    in_engine=True,
    drastic=True,
    needs_approval=lambda fields: fields["quantity"] > 0,
)
