"""What cancelling a trade would do, worked out by the rules that would do it."""

from msgspec import Struct

from engine.messages.codes import Refusal
from engine.messages.events import OrderState, Trade
from engine.state import State
from engine.trade_cancellation import cancellable_trade, order_after_cancellation
from venue.queries.market import usual_tick


class Figures(Struct, frozen=True):
    last: int | None
    dynamic: int
    volume: int
    turnover: int


class CancellationPreview(Struct, frozen=True):
    trade: Trade
    tick: int
    orders_after: list[OrderState]  # the buyer's, then the seller's
    before: Figures
    after: Figures


def cancellation_preview(state: State, trade_id: int) -> CancellationPreview | str:
    """A string says why the trade cannot be cancelled."""
    trade = cancellable_trade(state, trade_id)
    if isinstance(trade, Refusal):
        return trade.reason
    listing = state.markets[trade.market][trade.symbol]
    before, after = (
        Figures(statistics.last_price(), listing.dynamic_price(statistics), statistics.volume, statistics.turnover)
        for statistics in (listing.statistics, listing.statistics.without(trade_id))
    )
    orders = [order_after_cancellation(state, trade, side) for side in (trade.buy, trade.sell)]
    return CancellationPreview(trade, usual_tick(listing), orders, before, after)
