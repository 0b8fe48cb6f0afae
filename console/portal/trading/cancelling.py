"""Cancelling one live order, or all that fit."""

from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.fields import book_field, id_field
from console.portal.forms import FirmForm
from console.portal.trading import answers, sending
from console.portal.trading.fields import NOT_YOURS, own_comp_ids, text
from console.portal.trading.live_order import own_live, places_in
from console.portal.trading.offered import cancellable_books
from console.presentation import figures, words
from console.presentation.cancellations import cancelling_notes, waiting_for_providers
from engine.messages.commands import CancelOrder, MassCancel
from engine.messages.vocabulary import Book
from venue import client
from venue.queries.own_orders import Reach, reach


class CancelForm(FirmForm):
    order_id = id_field(widget=forms.HiddenInput)


def _preview_one(fields: Fields) -> Preview:
    order = own_live(fields["viewer"], fields["order_id"])
    terms = answers.described(order.terms, places_in(fields["viewer"], order.terms.symbol))
    effect = f"{order.terms.user} has {order.leaves:,} open." + (" What has traded stands." if order.filled else "")
    return Preview(f"Order {order.order_id}: {terms}", [effect, *cancelling_notes(order)])


def _cancel_one(deed: Deed) -> Outcome:
    order = own_live(deed.fields["viewer"], deed.fields["order_id"])
    command = CancelOrder(order.terms.user, sending.client_order_id(deed.request_id), order_id=order.order_id)
    return Outcome(answers.sentence(sending.send(deed, CANCEL_OWN_ORDER.name, command)))


CANCEL_OWN_ORDER = Action(
    name="cancel-own-order",
    title="Cancel an order",
    right=Right.TRADE,
    form=CancelForm,
    preview=_preview_one,
    perform=_cancel_one,
    home="portal-orders",
    button="Cancel the order",
    in_engine=True,
    drastic=True,
    needs_reason=False,
)


class MassCancelForm(FirmForm):
    comp_id = forms.ChoiceField(label="CompID", required=False, error_messages=NOT_YOURS)
    symbol = text("Symbol", 128, "Every instrument")
    book = book_field("Every book", also=(Book.NYLON, Book.LENS))

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("comp_id", [("", "All of yours"), *own_comp_ids(self)])
        books = [(book.value, words.BOOKS[book]) for book in cancellable_books(self.viewer)]
        self.offer("book", [("", "Every book"), *books])


def _reach(fields: Fields) -> Reach:
    users = [fields["comp_id"]] if fields["comp_id"] else fields["viewer"].own_comp_ids().values_list("id", flat=True)
    found = client.current().ask(reach, list(users), fields["symbol"] or None, fields["book"])
    if not found.hit:
        raise Impossible(" ".join(["No live order of yours would be cancelled.", *_left_alone(found)]))
    return found


def _left_alone(found: Reach) -> list[str]:
    rule = "a mass cancel spares a waiting block trade, and a CBI's firm-up while it must stand"
    return [f"It leaves {figures.several(found.exempt, 'order')}: {rule}."] if found.exempt else []


def _preview_all(fields: Fields) -> Preview:
    found = _reach(fields)
    rows = [[user, words.BOOKS[book], f"{count:,}"] for (user, book), count in sorted(found.hit.items())]
    effects = ["It cancels whatever is live when you confirm. New orders are still taken.", *_left_alone(found)]
    subject = f"Cancels {figures.several(found.hit.total(), 'live order')}"
    return Preview(subject, effects, Table(["CompID", "Book", "Orders"], rows))


def _cancel_all(deed: Deed) -> Outcome:
    """One command for each CompID. The engine's whole-firm one would hit, and count, buy-side clients' orders."""
    fields, name, found = deed.fields, sending.client_order_id(deed.request_id), _reach(deed.fields)
    commands = [MassCancel(user, name, symbol=fields["symbol"] or None, book=fields["book"]) for user in found.users]
    reports = sending.send(deed, CANCEL_OWN_ORDERS.name, *commands)
    cancelled = {
        each.order.order_id for each in reports if each.order.terms.book is not Book.LENS or not each.order.leaves
    }
    said = [f"Cancelled {figures.several(len(cancelled), 'order')}.", *waiting_for_providers(reports)]
    return Outcome(" ".join([*said, *_left_alone(found)]))


CANCEL_OWN_ORDERS = Action(
    name="cancel-own-orders",
    title="Mass cancel",
    right=Right.TRADE,
    form=MassCancelForm,
    preview=_preview_all,
    perform=_cancel_all,
    home="portal-orders",
    button="Cancel these orders",
    in_engine=True,
    drastic=True,
    needs_reason=False,
)
