"""Block Discovery and the Block Trade Facility: who has indicated, and what became of each match."""

from bisect import bisect_left, bisect_right
from itertools import chain, islice

from msgspec import Struct

from engine.blocks.book import BlockBook
from engine.listing import Listing
from engine.messages.events import OrderState
from engine.messages.snapshot import Request
from engine.messages.vocabulary import Book, OrderKind
from engine.state import State
from venue.queries.instrument import Head, head
from venue.queries.resting import LISTED, Interest, by_size, interest
from venue.queries.tape import trade_reader

REQUESTS = 20
_TRADES_SEARCHED = 500  # for one firm-up's fills


class OwnerStanding(Struct, frozen=True):
    composite: int
    threshold: int
    tier: int
    excluded: bool


class Story(Struct, frozen=True):
    """An OSR, with what its firm-up traded: in the uncross for a BI, and while it was locked for a CBI."""

    request: Request
    span: int  # the longest that such a story can take by the settings, which tells nothing of the uncross
    traded: int
    traded_at: int | None  # the first time
    price: int | None


class BlocksView(Struct, frozen=True):
    head: Head  # of the Block Trade Facility
    price: int | None
    called_at: int | None
    min_indication_value: int
    interest: Interest
    owners: dict[str, OwnerStanding]  # by user
    committed: list[OrderState]  # the first of the sides that wait
    committed_count: int
    request_count: int
    stories: list[Story]  # newest first


def blocks_view(state: State, listing: Listing) -> BlocksView:
    book = state.block_books.get(listing.index) or BlockBook()
    dark, btf = state.dark_books.get(listing.index), state.btf_books.get(listing.index)
    sides = (book.bids, book.offers)
    bdns = (slot.order for side in sides for level in side.bdns.levels.values() for slot in level.slots.values())
    pools = [pool for side in sides for pool in (*side.electronic, side.cbis)]
    found = interest(chain(book.indications.values(), bdns), pools, by_size)
    users = {each.order.terms.user for each in found.bids.first + found.offers.first}
    waiting = {} if btf is None else btf.orders
    return BlocksView(
        head=head(state, listing, Book.BTF),
        price=listing.dark_price(),
        called_at=None if dark is None else dark.called_at or None,
        min_indication_value=listing.min_indication_value,
        interest=found,
        owners={user: _standing_of(state, user) for user in users},
        committed=[side.state() for side in islice(waiting.values(), LISTED)],
        committed_count=len(waiting),
        request_count=len(book.requests),
        stories=[_story(state, listing, request) for request in islice(reversed(book.requests.values()), REQUESTS)],
    )


def _standing_of(state: State, user: str) -> OwnerStanding:
    trader = state.traders[user]
    reputation = trader.reputation
    return OwnerStanding(reputation.composite, trader.user.score_threshold, reputation.tier, reputation.excluded)


def _story(state: State, listing: Listing, request: Request) -> Story:
    settings, client = state.settings, request.kind is OrderKind.CBI
    span = max(settings.cbi_lock, settings.cbi_window) if client else settings.call_wait + settings.call_random
    if request.firmed_up_at is None:
        return Story(request, span, 0, None, None)
    until = request.at + span if client or request.settled_at is None else request.settled_at
    read, trades = trade_reader(state), listing.statistics.trades
    start = bisect_left(trades, request.firmed_up_at, key=lambda each: read(each[0]).at)
    end = bisect_right(
        trades, until, start, min(start + _TRADES_SEARCHED, len(trades)), key=lambda each: read(each[0]).at
    )
    dark = [read(trade_id) for trade_id, _, _, book in trades[start:end] if book is Book.DARK]
    fills = [trade for trade in dark if request.firm_up_id in (trade.buy.order_id, trade.sell.order_id)]
    if not fills:
        return Story(request, span, 0, None, None)
    return Story(request, span, sum(trade.quantity for trade in fills), fills[0].at, fills[0].price)
