"""Overriding reference prices, and withdrawing a close that the primary's feed reported in error."""

from decimal import Decimal
from functools import partial

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.engine import send
from console.actions.fields import AmountField, market_field
from console.presentation import figures
from console.presentation.words import BOOKS
from engine.messages.commands import OverrideReferences, WithdrawClose
from engine.messages.events import ReferencesChanged, ReferencesOverridden
from engine.messages.vocabulary import Book, Market
from engine.prices import ONE
from venue import client
from venue.queries import references


def _price_field(label: str) -> AmountField:
    return AmountField(label=label, required=False, min_value=Decimal(1) / ONE, help_text="Leave empty to keep it")


class OverrideForm(forms.Form):
    symbol = forms.CharField(max_length=128)
    market = market_field()
    static = _price_field("Static reference price")
    dynamic = _price_field("Dynamic reference price")
    book = forms.TypedChoiceField(
        choices=[("", "Lit and auction"), ("lit", "Lit"), ("auction", "Auction")],
        coerce=Book,
        empty_value=None,
        required=False,
    )


class WithdrawCloseForm(forms.Form):
    symbol = forms.CharField(max_length=128)


def _terms(fields: Fields) -> tuple[Market, str, int | None, int | None, Book | None]:
    return fields["market"], fields["symbol"], fields["static"], fields["dynamic"], fields["book"]


def _preview_override(fields: Fields) -> Preview:
    found = client.current().ask(references.override, *_terms(fields))
    if found is None:
        raise Impossible(f"There is no instrument {fields['symbol']} on {fields['market']}.")
    price = partial(figures.price, places=figures.places_of(found.tick))
    rows = [
        [f"{BOOKS[book]}, {when}", *map(price, (each.static, each.dynamic, each.floor, each.ceiling))]
        for book, collars in found.collars.items()
        for when, each in zip(("now", "afterwards"), collars, strict=True)
    ]
    effects = [
        f"Nothing could trade in the {book} book: the two prices are so far apart that no price is in both collars."
        for book, (_, after) in found.collars.items()
        if after.floor > after.ceiling
    ]
    if fields["dynamic"]:
        effects.append("The dynamic price stands until the book's next trade.")
    if fields["static"] and Book.LIT in found.collars:
        effects.append("Trades and closing prices so far no longer count towards today's closing price.")
    effects.append("Resting orders stay." if fields["static"] or fields["dynamic"] else "Give one price, or both.")
    table = Table([found.currency, "Static", "Dynamic", "Collar floor", "Collar ceiling"], rows)
    return Preview(f"{fields['symbol']} on {fields['market']}", effects, table)


def _override(deed: Deed) -> Outcome:
    events = send(deed, lambda by: OverrideReferences(by, *_terms(deed.fields)))
    books = sum(isinstance(event, ReferencesOverridden) for event in events)
    now = [
        f"In the {each.book} book, static is {figures.price(each.static)} and dynamic {figures.price(each.dynamic)}."
        for each in [event for event in events if isinstance(event, ReferencesChanged)][-books:]
    ]
    when = figures.clock(events[-1].at)
    return Outcome(" ".join([f"{deed.fields['symbol']}'s reference prices overridden at {when} London time.", *now]))


def _preview_withdrawal(fields: Fields) -> Preview:
    found = client.current().ask(references.close, fields["symbol"])
    if isinstance(found, str):
        raise Impossible(f"{found}.")
    said = (
        "closing auction" if found.closing_price is None else f"closing price of {figures.price(found.closing_price)}"
    )
    effects = [
        f"Forgets the {said} that came from {found.primary}, and takes that market to be trading continuously.",
        "The dark and auction books match again from its next quote.",
    ]
    if found.closing_price is not None:
        effects.append("Trades at that price stand unless you cancel them.")
    return Preview(f"{fields['symbol']} on {figures.listed(found.markets)}", effects)


def _withdraw(deed: Deed) -> Outcome:
    symbol = deed.fields["symbol"]
    when = figures.clock(send(deed, lambda by: WithdrawClose(by, symbol))[-1].at)
    return Outcome(f"{symbol}'s close withdrawn at {when} London time. Dark and auction matching waits for a quote.")


OVERRIDE_REFERENCES = Action(
    name="override-references",
    title="Override reference prices",
    right=Right.CONTROL,
    form=OverrideForm,
    preview=_preview_override,
    perform=_override,
    home="overview",
    button="Override",
    in_engine=True,
)
WITHDRAW_CLOSE = Action(
    name="withdraw-close",
    title="Withdraw a mistaken close",
    right=Right.CONTROL,
    form=WithdrawCloseForm,
    preview=_preview_withdrawal,
    perform=_withdraw,
    home="overview",
    button="Withdraw the close",
    in_engine=True,
    drastic=True,
)
