"""Cancelling one trade."""

from functools import partial
from typing import TypeGuard

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table, always
from console.actions.engine import send
from console.actions.fields import TradeIdField
from console.presentation import figures, words
from engine.ids import trade_code
from engine.messages.commands import CancelTrade
from engine.messages.events import OrderState, Restated, TradeCancelled
from engine.messages.vocabulary import Book, RestatementCause
from venue import client
from venue.queries.trade import cancellation_preview

FOR_GOOD = "The quantity does not return to the book. This cannot be undone."
AT_A_PROVIDER = (
    "A provider's fill is in none of the venue's figures. The provider is sent a Don't Know Trade, "
    "which does not bind it: agree the cancellation with it first."
)


class CancelTradeForm(forms.Form):
    trade_id = TradeIdField(label="Trade ID")


def is_restatement(event: object) -> TypeGuard[Restated]:
    return isinstance(event, Restated) and event.cause is RestatementCause.TRADE_CANCELLED


def _preview(fields: Fields) -> Preview:
    found = client.current().ask(cancellation_preview, fields["trade_id"])
    if isinstance(found, str):
        raise Impossible(f"{found}.")
    trade, before, after = found.trade, found.before, found.after
    price, book = partial(figures.price, places=figures.places_of(found.tick)), words.BOOKS_IN_FULL[trade.book]
    deal = f"{trade_code(trade.trade_id)}: {trade.quantity:,} {trade.symbol} at {trade.currency} {price(trade.price)}"
    when = f"at {figures.clock(trade.at)} London time"
    effects = [_shrinks(order, trade.quantity) for order in found.orders_after]
    if trade.provider:
        return Preview(f"{deal}, traded at provider {trade.provider} {when}", [*effects, AT_A_PROVIDER, FOR_GOOD])
    rows = [
        ["Last price", price(before.last), price(after.last)],
        *([["Dynamic reference", price(before.dynamic), price(after.dynamic)]] if before.dynamic else []),
        ["Volume", f"{before.volume:,}", f"{after.volume:,}"],
        [f"Turnover, {trade.currency}", figures.money(before.turnover), figures.money(after.turnover)],
    ]
    if trade.book is not Book.LIT:
        effects.append("The lit book's last price and collar stay as they are.")
    subject = f"{deal}, traded in the {book} ({trade.mic}) {when}"
    return Preview(subject, [*effects, FOR_GOOD], Table([f"{trade.symbol} in the {book}", "Now", "Afterwards"], rows))


def _shrinks(order: OrderState, by: int) -> str:
    left = order.terms.quantity
    fate = f"stays live with {order.leaves:,} open, and is restated" if order.leaves else "has already left the book"
    return f"{order.firm}'s {order.terms.side} order shrinks from {left + by:,} to {left:,}. It {fate}."


def _perform(deed: Deed) -> Outcome:
    trade_id = deed.fields["trade_id"]
    events = send(deed, lambda by: CancelTrade(by, trade_id))
    restated = sum(map(is_restatement, events))
    orders = ("Neither order was still live", "One live order was restated", "Both orders were restated")[restated]
    if any(isinstance(event, TradeCancelled) and event.trade.provider for event in events):
        orders = "The TQ-LENS order was restated" if restated else "The TQ-LENS order was no longer live"
    return Outcome(f"Trade {trade_code(trade_id)} cancelled at {figures.clock(events[-1].at)} London time. {orders}.")


CANCEL_TRADE = Action(
    name="cancel-trade",
    title="Cancel a trade",
    right=Right.CANCEL_TRADE,
    form=CancelTradeForm,
    preview=_preview,
    perform=_perform,
    home="trades",
    button="Cancel the trade",
    in_engine=True,
    drastic=True,
    needs_approval=always,
)
