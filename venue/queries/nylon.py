"""NYLON as market operations see it, in one instrument and in all."""

from heapq import nlargest
from itertools import islice

from msgspec import Struct

from engine.listing import Listing
from engine.messages.definitions import Instrument
from engine.messages.vocabulary import Book, Market, Stop
from engine.nylon.auction import auction_price, is_qualifying, plan
from engine.nylon.book import NylonBook
from engine.state import State
from engine.unlit_order import UnlitOrder
from venue.queries import resting
from venue.queries.instrument import Head, head, nylon_stop
from venue.queries.market import usual_tick
from venue.queries.resting import Interest, interest
from venue.queries.standing import next_nylon, nylon_times

STEPS = 10_000  # a screen asks ten times a second, and matching waits meanwhile
INSTRUMENTS = 50
_AHEAD = 2**62  # of any place in time


class Trial(Struct, frozen=True):
    """What would trade if the auction were held now."""

    volume: int
    fills: dict[int, int]  # by order ID
    qualifying: int  # how many of the orders that admit the price
    qualifying_trade: bool


class NylonView(Struct, frozen=True):
    head: Head
    price: int | None
    qualifying_value: int
    qualifying: list[int]  # among the orders that are listed
    interest: Interest
    trial: Trial | None  # None if the book is too deep


class Waiting(Struct, frozen=True):
    instrument: Instrument
    tick: int
    stop: Stop | None
    price: int | None
    buys: int
    to_buy: int
    sells: int
    to_sell: int
    whole: bool  # if not, these four are lower bounds


class Board(Struct, frozen=True):
    on: bool
    times: tuple[int, ...]
    next_at: int | None
    instruments: int  # with orders waiting
    orders: int
    waiting: list[Waiting]  # those with most orders, by symbol


def nylon_view(state: State, listing: Listing) -> NylonView:
    orders, price = (state.nylon_books.get(listing.index) or NylonBook()).orders, auction_price(listing)
    valued_at = price or listing.primary.midpoint() or listing.references.static

    def qualifies(order: UnlitOrder) -> bool:
        return is_qualifying(state, order, valued_at)

    found = interest(orders.values(), [], lambda order: order.place - _AHEAD * qualifies(order))
    listed = [orders[each.order.order_id] for each in found.bids.first + found.offers.first]
    return NylonView(
        head=head(state, listing, Book.NYLON),
        price=price,
        qualifying_value=state.settings.nylon_qualifying_multiple * listing.instrument.lis,
        qualifying=[order.id for order in listed if qualifies(order)],
        interest=found,
        trial=_trial(state, listing, list(orders.values())) if found.whole else None,
    )


def times_of(state: State, market: Market, symbol: str) -> tuple[int, ...]:
    listing = state.find_listing(market, symbol)
    return () if listing is None else nylon_times(state, listing.session)


def board(state: State) -> Board:
    sizes = {index: len(book.orders) for index, book in state.nylon_books.items() if book.orders}
    waiting = [_waiting(state, state.listings[index]) for index in nlargest(INSTRUMENTS, sizes, sizes.__getitem__)]
    return Board(
        on=state.settings.nylon,
        times=nylon_times(state, state.venue_session),
        next_at=next_nylon(state, state.venue_session),
        instruments=len(sizes),
        orders=sum(sizes.values()),
        waiting=sorted(waiting, key=lambda each: each.instrument.symbol),
    )


def _trial(state: State, listing: Listing, orders: list[UnlitOrder]) -> Trial:
    found = plan(state, listing, min(STEPS, state.settings.nylon_search_steps))
    price, fills = found.price, {order.id: share for order, share in found.buys + found.sells}
    qualifying = [order for order in orders if price and order.admits(price) and is_qualifying(state, order, price)]
    return Trial(found.volume, fills, len(qualifying), any(order.id in fills for order in qualifying))


def _waiting(state: State, listing: Listing) -> Waiting:
    orders = state.nylon_books[listing.index].orders
    examined = list(islice(orders.values(), resting.EXAMINED))
    buys, sells = ([order.leaves for order in examined if order.buys is buying] for buying in (True, False))
    return Waiting(
        instrument=listing.instrument,
        tick=usual_tick(listing),
        stop=nylon_stop(state, listing),
        price=auction_price(listing),
        buys=len(buys),
        to_buy=sum(buys),
        sells=len(sells),
        to_sell=sum(sells),
        whole=len(examined) == len(orders),
    )
