"""The auction view: the running auction, the orders that wait, and the last auctions."""

from console.presentation import figures, resting
from console.presentation.figures import Shown
from console.presentation.instrument import collar_figures, half_tick_places, heading
from engine.messages.vocabulary import Book, Owner
from engine.unlit_order import NO_TERMS
from venue.queries.auction import Auction, AuctionView
from venue.queries.resting import Resting

_OWNERS = {
    Owner.RETAIL: resting.flag("Retail", "A retail order, which can also meet retail liquidity providers"),
    Owner.RETAIL_LP: resting.flag("RLP", "A retail liquidity provider's order, which meets retail orders only"),
}


def auction(view: AuctionView) -> Shown:
    places, fine = figures.places_of(view.head.tick), half_tick_places(view.head)
    price, volume = view.indicative
    retail_bid, retail_bid_size, retail_offer, retail_offer_size = view.retail_quote
    idle = "Waiting" if view.head.stops[Book.AUCTION] is None else "Cannot start"

    def particulars(each: Resting) -> Shown:
        peg = (each.order.terms.non_lit or NO_TERMS).peg
        pegged_at = None if peg is None else view.pegs.get(peg)
        at = "" if pegged_at is None else f" {figures.price(pegged_at, fine)}"
        terms = "Limit" if peg is None else f"{peg.capitalize()} peg{at}"
        return {**resting.limit(each.order, pegged_at, fine), "terms": terms, "flags": _flags(each)}

    return {
        **heading(view.head, places, "An auction starts as soon as two orders can trade."),
        **collar_figures(view.collar, places),
        **resting.sides(view.interest, particulars),
        "auction": "Running" if view.running else idle,
        "auction_running": "running" if view.running else "none",
        "indicative": _quote(price, volume, fine),
        "retail_bid": _quote(retail_bid, retail_bid_size, places),
        "retail_offer": _quote(retail_offer, retail_offer_size, places),
        "auctions": [_auction(each, fine) for each in view.recent],
    }


def _quote(price: int | None, size: int, places: int) -> str:
    return figures.NOTHING if price is None else f"{size:,} at {figures.price(price, places)}"


def _flags(each: Resting) -> list[Shown]:
    owner, flags = (each.order.terms.non_lit or NO_TERMS).owner, resting.duration_flags(each.order)
    if owner is not None:
        flags.append(_OWNERS[owner])
    if each.cancel_deferred:
        flags.append(resting.flag("Cancelling", "Its cancellation is deferred until this auction ends", "stopped"))
    return flags


def _auction(each: Auction, places: int) -> Shown:
    more = "" if each.whole else "+"
    return {
        "time": figures.clock(each.at, "milliseconds"),
        "price": figures.price(each.price, places),
        "volume": f"{each.volume:,}{more}",
        "value": f"{figures.money(each.price * each.volume)}{more}",
        "trades": f"{each.trades:,}{more}",
    }
