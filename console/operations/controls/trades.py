"""Cancelling all of the day's trades that match a filter."""

from collections import Counter
from collections.abc import Mapping
from datetime import time
from functools import partial
from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table, always
from console.actions.engine import refusals, send_all
from console.actions.fields import AmountField, market_field
from console.operations.controls.halting import left_alone
from console.operations.controls.orders import any_book_field
from console.operations.controls.trade import AT_A_PROVIDER, FOR_GOOD, is_restatement
from console.operations.listed import ticks_of_listed
from console.presentation import figures
from console.presentation.figures import several
from console.presentation.words import BOOKS, BOOKS_IN_FULL
from engine import london
from engine.ids import day_base, trade_code
from engine.messages.commands import CancelTrade
from venue import client
from venue.records.models import Trade

MOST_TRADES = 500
_USUAL_LAG = 50  # batches: a few are always on their way to the records


def _time_field(label: str) -> forms.TimeField:
    widget = forms.TimeInput({"type": "time", "step": 1})
    return forms.TimeField(label=label, required=False, widget=widget, input_formats=["%H:%M:%S", "%H:%M"])


class CancelTradesForm(forms.Form):
    symbol = forms.CharField(required=False, max_length=128)
    market = market_field("Both markets")
    since = _time_field("From (London, today)")
    until = _time_field("To the end of")
    below = AmountField(label="Priced below", required=False)
    above = AmountField(label="Or priced above", required=False)
    book = any_book_field()

    def clean(self) -> None:
        if self.errors:
            return
        symbol, since, until, below, above = map(self.cleaned_data.get, ("symbol", "since", "until", "below", "above"))
        if not symbol and (below, above) != (None, None):
            raise forms.ValidationError("A price bound needs a symbol.")
        if not symbol and since is None:
            raise forms.ValidationError("Give a symbol, or a time to start from.", code="required")
        if since is not None and until is not None and since > until:
            raise forms.ValidationError("The time window ends before it starts.")
        if below is not None and above is not None and below > above:
            raise forms.ValidationError("The lower bound is above the upper one, so every price would match.")


def _until_now(named: Mapping[str, Any]) -> Fields:
    """So that trades made while the dialog is open do not keep changing the list."""
    return {"until": figures.clock(client.now())}


def _matching(fields: Fields) -> QuerySet[Trade]:
    today = london.local(client.now()).date()
    start = london.timestamp(today, fields["since"] or time.min)
    end = london.timestamp(today, fields["until"] or time(23, 59, 59)) + london.SECOND
    beyond = Q()
    for bound, lookup in (("below", "price__lt"), ("above", "price__gt")):
        if fields[bound] is not None:
            beyond |= Q(**{lookup: fields[bound]})
    named = {name: fields[name] for name in ("symbol", "market", "book") if fields[name]}
    standing = Trade.objects.filter(id__gt=day_base(today), cancelled_at=None)
    return standing.filter(beyond, at__gte=london.utc(start), at__lt=london.utc(end), **named).order_by("id")


def _in_words(fields: Fields) -> str:
    bounds = [f"{name} {figures.price(fields[name])}" for name in ("below", "above") if fields[name] is not None]
    parts = [
        fields["symbol"] and f"in {fields['symbol']}",
        fields["book"] and f"in the {BOOKS_IN_FULL[fields['book']]}",
        fields["market"] and f"on {fields['market']}",
        fields["since"] and f"from {fields['since']}",
        fields["until"] and f"up to {fields['until']}",
        f"priced {' or '.join(bounds)}" if bounds else "",
    ]
    return " ".join(filter(None, parts))


def _preview(fields: Fields) -> Preview:
    venue = client.current()
    venue.await_records()
    if venue.health().records_lag > _USUAL_LAG:
        raise Impossible("The records are behind the engine, so trades could be missed. Try again in a moment.")
    trades = list(_matching(fields)[: MOST_TRADES + 1])
    if not trades:
        raise Impossible(f"There is no standing trade today {_in_words(fields)}.")
    if len(trades) > MOST_TRADES:
        raise Impossible(
            f"{_matching(fields).count():,} trades match, and one request cancels at most {MOST_TRADES:,}. "
            f"Narrow the filter: the limit is reached at {_clock(trades[-1])}."
        )
    ticks = ticks_of_listed((trade.market, trade.symbol) for trade in trades)
    rows = [_row(trade, ticks.get((trade.market, trade.symbol), 0)) for trade in trades]
    table = Table(["Trade", "Time", "Symbol", "Book", "Quantity", "Price"], rows)
    subject = f"{several(len(trades), 'trade')} {_in_words(fields)}"
    return Preview(subject, _effects(trades), table, {"trade_ids": [trade.id for trade in trades]})


def _clock(trade: Trade) -> str:
    return f"{trade.at.astimezone(london.LONDON):%H:%M:%S}"


def _row(trade: Trade, tick: int) -> list[str]:
    price = figures.price(trade.price, figures.places_of(tick))
    return [trade_code(trade.id), _clock(trade), trade.symbol, BOOKS[trade.book], f"{trade.quantity:,}", price]


def _effects(trades: list[Trade]) -> list[str]:
    values: Counter[str] = Counter()
    for trade in trades:
        values[trade.currency] += trade.value
    worth = figures.listed([f"{currency} {figures.money(value)}" for currency, value in sorted(values.items())])
    firms = {firm for trade in trades for firm in (trade.buy_firm, trade.sell_firm) if firm}
    providers = {trade.provider for trade in trades if trade.provider}
    between = several(len(firms), "firm") + (f" and {several(len(providers), 'provider')}" if providers else "")
    return [
        f"Cancels exactly these, worth {worth}, between {between}. Later trades stand.",
        "Orders shrink, and last prices fall back to the trades that stand.",
        *([AT_A_PROVIDER] if providers else []),
        FOR_GOOD,
    ]


def _perform(deed: Deed) -> Outcome:
    answers = send_all(deed, [partial(CancelTrade, trade_id=each) for each in deed.pinned["trade_ids"]])
    refused = refusals(answers)
    restated = {event.order.order_id for events in answers for event in events if is_restatement(event)}
    said = (
        f"{several(len(answers) - len(refused), 'trade')} cancelled at {figures.clock(answers[-1][-1].at)} "
        f"London time, and {several(len(restated), 'live order')} restated."
    )
    return Outcome(" ".join([said, *left_alone(refused)]))


CANCEL_TRADES = Action(
    name="cancel-trades",
    title="Cancel trades by filter",
    right=Right.CANCEL_TRADE,
    form=CancelTradesForm,
    preview=_preview,
    perform=_perform,
    home="trades",
    button="Cancel these trades",
    in_engine=True,
    drastic=True,
    needs_approval=always,
    current=_until_now,
)
