"""What cancelling a trade would do, worked out by the rules that would do it."""

from msgspec import Struct

from engine.listing import Listing
from engine.messages.codes import Refusal
from engine.messages.events import OrderState, Trade
from engine.messages.vocabulary import Book
from engine.state import State
from engine.statistics import Statistics
from engine.trade_cancellation import cancellable_trade, order_after_cancellation
from venue.queries.market import usual_tick


class Figures(Struct, frozen=True):
    """Those of the trade's book."""

    last: int | None
    dynamic: int | None  # None in a book without reference prices
    volume: int
    turnover: int


class CancellationPreview(Struct, frozen=True):
    trade: Trade
    tick: int
    orders_after: list[OrderState]  # the buyer's, then the seller's. A provider has none
    before: Figures
    after: Figures


def cancellation_preview(state: State, trade_id: int) -> CancellationPreview | str:
    """A string says why the trade cannot be cancelled."""
    trade = cancellable_trade(state, trade_id)
    if isinstance(trade, Refusal):
        return trade.reason
    listing = state.markets[trade.market][trade.symbol]
    before, after = (
        _figures(listing, statistics, trade.book)
        for statistics in (listing.statistics, listing.statistics.without(trade_id))
    )
    orders = [order_after_cancellation(state, trade, side) for side in (trade.buy, trade.sell) if side.user]
    return CancellationPreview(trade, usual_tick(listing), orders, before, after)


def _figures(listing: Listing, statistics: Statistics, book: Book) -> Figures:
    tally = statistics.of(book)
    dynamic = listing.dynamic_price(statistics, book) if book in (Book.LIT, Book.AUCTION) else None
    return Figures(statistics.last_price(book), dynamic, tally.volume, tally.turnover)
