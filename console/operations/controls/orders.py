"""Cancelling members' orders on their behalf."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.engine import send
from console.actions.fields import id_field, market_field
from console.presentation import figures
from console.presentation.cancellations import AT_PROVIDERS, cancelling_notes, waiting_for_providers
from console.presentation.figures import several
from console.presentation.words import BOOKS, BOOKS_IN_FULL
from engine.messages.commands import CancelOnBehalf, MassCancelOnBehalf
from engine.messages.events import Cancelled, Event
from engine.messages.vocabulary import Book, Market
from venue import client
from venue.profiles.changes import authorised_at
from venue.queries import members
from venue.queries.standing import books_on_offer


def any_book_field() -> forms.TypedChoiceField:
    """With those that share another's halts."""
    choices = [("", "All books"), *((str(book), name) for book, name in BOOKS.items())]
    return forms.TypedChoiceField(choices=choices, coerce=Book, empty_value=None, required=False)


class CancelOrderForm(forms.Form):
    order_id = id_field(label="Order ID", widget=forms.TextInput)


class MassCancelForm(forms.Form):
    firm = forms.CharField(required=False, max_length=128)
    user = forms.CharField(required=False, max_length=128)
    symbol = forms.CharField(required=False, max_length=128)
    market = market_field("Both markets")
    book = any_book_field()

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data[name] for name in ("firm", "user", "symbol", "book")):
            raise forms.ValidationError("Name a firm, a user, a symbol or a book.", code="required")


def cancelled_by_operations(events: list[Event]) -> int:
    return sum(isinstance(event, Cancelled) and not event.request_client_order_id for event in events)


def _who_may_ask(firm: str) -> str:
    persons = [f"{each.name} ({', '.join(filter(None, (each.position, each.phone)))})" for each in authorised_at(firm)]
    if not persons:
        return f"{firm} has authorised nobody to request deletions."
    return f"Authorised to request deletions for {firm}: {'; '.join(persons)}."


def _preview_one(fields: Fields) -> Preview:
    order = client.current().ask(members.live_order, fields["order_id"])
    if isinstance(order, str):
        raise Impossible(f"{order}.")
    terms = order.terms
    limit = "with no limit" if terms.price is None else f"at {figures.price(terms.price)}"
    effects = [
        f"Cancels the {order.leaves:,} still open. The {order.filled:,} filled so far stand.",
        f"User {terms.user} is sent a cancellation report for client order ID {terms.client_order_id}.",
        *cancelling_notes(order),
        _who_may_ask(order.firm),
    ]
    return Preview(f"{order.firm}'s order to {terms.side} {terms.quantity:,} {terms.symbol} {limit}", effects)


def _cancel_one(deed: Deed) -> Outcome:
    order_id = deed.fields["order_id"]
    events = send(deed, lambda by: CancelOnBehalf(by, order_id))
    report = next((each for each in events if isinstance(each, Cancelled) and each.order.order_id == order_id), None)
    if report is None:
        return Outcome(f"Order {order_id} will be cancelled once the providers have answered. It can trade until then.")
    unfilled = report.order.terms.quantity - report.order.filled
    return Outcome(f"Order {order_id} cancelled at {figures.clock(report.at)} London time, with {unfilled:,} open.")


def _filters(fields: Fields) -> tuple[str, str, Market | None, str, Book | None]:
    return fields["firm"], fields["user"], fields["market"], fields["symbol"], fields["book"]


def _in_words(fields: Fields) -> str:
    firm, user, market, symbol, book = _filters(fields)
    parts = [
        user and f"of user {user}",
        firm and f"of firm {firm}",
        symbol and f"in {symbol}",
        book and f"in the {BOOKS_IN_FULL[book]}",
        market and f"on {market}",
    ]
    return " ".join(filter(None, parts))


def _preview_many(fields: Fields) -> Preview:
    found = client.current().ask(members.mass_cancellation, *_filters(fields))
    if isinstance(found, str):
        raise Impossible(f"{found}.")
    total = sum(sum(books.values()) for books in found.by_firm.values())
    shown = client.current().ask(books_on_offer)
    shown += [book for book in Book if book not in shown and any(each[book] for each in found.by_firm.values())]
    rows = [[firm, *(f"{books[book]:,}" for book in shown)] for firm, books in found.by_firm.items()]
    effects = [
        f"Cancels {several(total, 'order')} of {several(len(rows), 'firm')} in "
        f"{several(found.instruments, 'instrument')}, and any that match and arrive before you confirm.",
        "Members can enter new orders straight away. To stop that, suspend them or halt the instrument.",
    ]
    if any(books[Book.LENS] for books in found.by_firm.values()):
        effects.append(AT_PROVIDERS)
    if firm := fields["firm"] or (fields["user"] and next(iter(found.by_firm), "")):
        effects.append(_who_may_ask(firm))
    table = Table(["Firm", *(BOOKS[book] for book in shown)], rows)
    return Preview(f"Every live order {_in_words(fields)}", effects, table)


def _cancel_many(deed: Deed) -> Outcome:
    events = send(deed, lambda by: MassCancelOnBehalf(by, *_filters(deed.fields)))
    orders = several(cancelled_by_operations(events), "order")
    said = f"{orders} {_in_words(deed.fields)} cancelled at {figures.clock(events[-1].at)} London time."
    return Outcome(" ".join([said, *waiting_for_providers(events)]))


CANCEL_ORDER = Action(
    name="cancel-order",
    title="Cancel a member's order",
    right=Right.CONTROL,
    form=CancelOrderForm,
    preview=_preview_one,
    perform=_cancel_one,
    home="members",
    button="Cancel the order",
    in_engine=True,
    drastic=True,
)
MASS_CANCEL = Action(
    name="mass-cancel",
    title="Mass cancel",
    right=Right.CONTROL,
    form=MassCancelForm,
    preview=_preview_many,
    perform=_cancel_many,
    home="members",
    button="Cancel the orders",
    in_engine=True,
    drastic=True,
)
