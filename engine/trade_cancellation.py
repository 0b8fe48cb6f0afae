"""Cancelling a trade. The quantity is not put back: both orders shrink by it (TSD 10.4, TQ301 2.6.2)."""

from msgspec.structs import replace

from engine.ids import trade_code
from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import CancelTrade
from engine.messages.events import FillCancelled, OrderState, Trade, TradeCancelled, TradeSide
from engine.messages.vocabulary import Book, OrderStatus, RestatementCause
from engine.state import State


def cancellable_trade(state: State, trade_id: int) -> Trade | Refusal:
    trade = state.ledger.archive.trade(trade_id)
    if trade is None:
        return Refusal(Code.UNKNOWN_TRADE, "Only a trade of the current day can be cancelled, and this is not one")
    if trade_id in state.markets[trade.market][trade.symbol].statistics.cancelled:
        return Refusal(Code.ALREADY_SO, f"Trade {trade_code(trade_id)} is already cancelled")
    return trade


def order_after_cancellation(state: State, trade: Trade, side: TradeSide) -> OrderState:
    """What one side's order becomes if the trade is cancelled. It changes nothing."""
    live = state.traders[side.user].orders.get(side.order_id)
    before = state.ledger.archive.order(side.order_id) if live is None else live.state()
    filled = before.filled - trade.quantity
    status = before.status
    if status is OrderStatus.FILLED:
        status = OrderStatus.CANCELLED  # a trade cancellation never reports Filled (TQ301 2.4.5)
    elif status is OrderStatus.PARTLY_FILLED and filled == 0:
        status = OrderStatus.NEW
    terms = replace(before.terms, quantity=before.terms.quantity - trade.quantity)
    return replace(before, terms=terms, filled=filled, status=status)


def cancel_trade(state: State, command: CancelTrade) -> Refusal | None:
    trade = cancellable_trade(state, command.trade_id)
    if isinstance(trade, Refusal):
        return trade
    ledger = state.ledger
    listing = state.markets[trade.market][trade.symbol]
    ledger.events.append(TradeCancelled(ledger.now, trade, command.by))
    for side in (trade.buy, trade.sell):
        if side.user:  # a provider has no order here
            _cancel_fill(state, listing, trade, side)
    listing.statistics = listing.statistics.without(trade.trade_id)
    ledger.follow_trades(listing, Book.LIT)
    ledger.follow_trades(listing, Book.AUCTION)
    ledger.correct_close(listing)
    return None


def _cancel_fill(state: State, listing: Listing, trade: Trade, side: TradeSide) -> None:
    ledger = state.ledger
    after = order_after_cancellation(state, trade, side)
    ledger.events.append(
        FillCancelled(
            ledger.now,
            listing.partition,
            ledger.next_sequence(listing.partition),
            ledger.next_exec_id(),
            after,
            trade.trade_id,
            trade.book,
            trade.price,
            trade.quantity,
            side.liquidity,
            side.exec_id,
            side.counterparty,
            trade.waiver,
            side.routed,
        )
    )
    trader = state.traders[side.user]
    if trade.book is not Book.BTF:
        trader.traded_value = max(trader.traded_value - trade.quantity * listing.in_euros(trade.price), 0)
    live = trader.orders.get(side.order_id)
    if live is None:
        ledger.archive.keep_order(after)
    else:
        live.filled = after.filled
        live.status = after.status
        live.set_terms(after.terms)
        ledger.restated(live, RestatementCause.TRADE_CANCELLED)
