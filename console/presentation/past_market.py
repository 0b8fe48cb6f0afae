"""The market at a past moment, as a page shows it."""

from collections import defaultdict
from collections.abc import Container, Sequence
from typing import NamedTuple

from console.presentation import figures, views
from console.presentation.figures import Shown
from engine.london import MILLISECOND
from engine.messages.vocabulary import Book, OrderKind, PrimaryPhase, Side
from venue.records.models import PriceEvent
from venue.records.moment import Interest, PastMarket

LEVELS = 8
ORDERS_PER_LEVEL = 3
UNLIT_ORDERS = 10  # on each side

BOOKS_IN_VIEW = {
    views.LIT.name: (Book.LIT, Book.SWEEP),
    views.DARK.name: (Book.DARK,),
    views.AUCTION.name: (Book.AUCTION,),
    views.BLOCKS.name: (Book.DARK, Book.BTF),
    views.NYLON.name: (Book.NYLON,),
}
_TITLES = {
    views.DARK.name: "Dark orders",
    views.AUCTION.name: "Auction orders",
    views.BLOCKS.name: "Indications and waiting block trades",
    views.NYLON.name: "NYLON orders",
}
_VIEW_OF_BOOK: dict[str, views.View] = {
    Book.DARK: views.DARK,
    Book.LENS: views.DARK,
    Book.AUCTION: views.AUCTION,
    Book.NYLON: views.NYLON,
}
_PHASES: dict[str, str] = {PrimaryPhase.AUCTION: "In auction", PrimaryPhase.CLOSING_AUCTION: "In closing auction"}


class Level(NamedTuple):
    price: int
    shown: int
    concealed: int
    orders: list[Interest]


def view_of(book: str, kind: str) -> views.View:
    """The view of an instrument in which such an order is seen."""
    if book == Book.BTF or kind in (OrderKind.BI, OrderKind.CBI):
        return views.BLOCKS
    return _VIEW_OF_BOOK.get(book, views.LIT)


def in_view(past: PastMarket, view: views.View, side: Side) -> list[Interest]:
    return [each for each in past.resting if each.side == side and view_of(each.book, each.kind) is view]


def lit_levels(past: PastMarket, side: Side) -> list[Level]:
    """Best first."""
    by_price = defaultdict(list)
    for each in in_view(past, views.LIT, side):
        by_price[each.price or 0].append(each)
    return [
        Level(price, sum(each.shown for each in orders), sum(each.leaves - each.shown for each in orders), orders)
        for price, orders in sorted(by_price.items(), reverse=side is Side.BUY)
    ]


def past_market(past: PastMarket, at: int, shown: Sequence[views.View], tick: int, own: Container[int]) -> Shown:
    """The orders in `own` are marked, and are listed however deep they lay."""
    bids, offers = (lit_levels(past, side) for side in Side)
    places = max(map(figures.places_of, [tick, *(level.price for level in bids[:LEVELS] + offers[:LEVELS])]))
    most = max((level.shown + level.concealed for level in _nearest(bids, own) + _nearest(offers, own)), default=1)
    best = [next((level.price for level in side if level.shown), None) for side in (bids, offers)]
    collars = [each for each in past.collars if each.kind == Book.LIT or views.AUCTION in shown]
    return {
        "places": places,
        "own": own,
        "quote": past.quote and _quote(past.quote, at, places),
        "collars": collars,
        "incoming": past.incoming,
        "spread": None if best[0] is None or best[1] is None else best[1] - best[0],
        "offers": [_level(level, most, own) for level in reversed(_nearest(offers, own))],
        "bids": [_level(level, most, own) for level in _nearest(bids, own)],
        "deeper": sum(len(side) - len(_nearest(side, own)) for side in (bids, offers)),
        "unlit": [_unlit(past, view, own) for view in shown if view is not views.LIT],
    }


def _quote(quote: PriceEvent, at: int, places: int) -> Shown:
    bid, offer = quote.low, quote.high
    midpoint = (bid + offer) // 2 if bid and offer and bid < offer else None
    prices = {"bid": bid, "offer": offer, "midpoint": midpoint}
    return {name: figures.price(amount, places) for name, amount in prices.items()} | {
        "closing_price": quote.closing_price,
        "phase": _PHASES.get(quote.phase, ""),
        "at": quote.at,
        "age": f"{figures.duration(at - quote.at)} earlier" if at - quote.at >= MILLISECOND else "Just before",
    }


def _nearest(levels: list[Level], own: Container[int]) -> list[Level]:
    return levels[:LEVELS] + [level for level in levels[LEVELS:] if any(each.order_id in own for each in level.orders)]


def _first(orders: list[Interest], most: int, own: Container[int]) -> list[Interest]:
    return orders[:most] + [each for each in orders[most:] if each.order_id in own]


def _level(level: Level, most: int, own: Container[int]) -> Shown:
    named = _first(level.orders, ORDERS_PER_LEVEL, own)
    share = max(100 * (level.shown + level.concealed) // most, 1)
    return level._asdict() | {"orders": named, "others": len(level.orders) - len(named), "share": share}


def _unlit(past: PastMarket, view: views.View, own: Container[int]) -> Shown:
    sides = [sorted(in_view(past, view, side), key=lambda each: -each.leaves) for side in Side]
    orders = [each for side in sides for each in _first(side, UNLIT_ORDERS, own)]
    return {"title": _TITLES[view.name], "orders": orders, "others": sum(map(len, sides)) - len(orders)}
