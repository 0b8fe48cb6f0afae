"""An instrument as any member may see it. Each field is named here, so that nothing of the desk's slips in."""

from console.presentation import figures, standing, stops, words
from console.presentation.figures import Shown
from console.presentation.instrument import collar_figures, half_tick_places, prices
from engine.messages.vocabulary import Book, Stop, host_book
from engine.prices import format_decimal
from venue.queries.instrument import Head
from venue.queries.public import PublicMarket, ShownLevel
from venue.queries.tape import Print

PRINTS = 10


def public(market: PublicMarket) -> Shown:
    head, primary, status = market.head, market.head.primary, standing.status(market.head.standing)
    places = max(figures.places_of(each) for each in [head.tick, *(each.price for each in market.bids + market.offers)])
    fine = max(places, half_tick_places(head))
    tape = head.tape[:PRINTS]
    tape_places = max([places, *(figures.places_of(each.trade.price) for each in tape)])
    bid, bid_size, offer, offer_size = market.retail_quote
    return {
        "status": status["status"],
        "state": status["state"],
        **{name: value for book in head.stops for name, value in _book(head, book).items()},
        "nylon_times": figures.times_of_day(head.nylon_times) or "none",
        "next_nylon": figures.NOTHING if head.next_nylon is None else figures.time_of_day(head.next_nylon),
        **collar_figures(market.collar, places),
        **prices(places, last=head.last, primary_bid=primary.bid, primary_offer=primary.offer),
        **prices(fine, midpoint=primary.midpoint),
        "tick": format_decimal(head.tick),
        "lis": figures.money(head.instrument.lis),
        "least_indication": figures.money(market.least_indication),
        "indicative": _quote(*market.indicative, fine),
        "retail_bid": _quote(bid, bid_size, places),
        "retail_offer": _quote(offer, offer_size, places),
        "bids": [_level(each, places) for each in market.bids],
        "offers": [_level(each, places) for each in market.offers],
        "tape": [_print(each, tape_places) for each in tape],
    }


def why_stopped(head: Head, book: Book) -> str:
    """Without the operator's name or reason. Empty while the book is matching."""
    if head.stops[book] is not Stop.HALTED:
        return stops.explain(head, book)
    return (
        "Halted and closed for the day."
        if head.standing.halts[host_book(book)].closed
        else "Halted: orders can only be cancelled."
    )


def _book(head: Head, book: Book) -> Shown:
    word, state = stops.mark(head, book)
    return {f"{book}_mark": word, f"{book}_state": state, f"{book}_note": why_stopped(head, book)}


def _quote(price: int | None, size: int, places: int) -> str:
    return figures.NOTHING if price is None else f"{size:,} at {figures.price(price, places)}"


def _level(level: ShownLevel, places: int) -> Shown:
    return {"price": figures.price(level.price, places), "quantity": level.quantity, "orders": level.orders}


def _print(each: Print, places: int) -> Shown:
    trade = each.trade
    return {
        "time": figures.clock(trade.at),
        "book": trade.book.value,
        "book_name": words.BOOKS[trade.book],
        "price": figures.price(trade.price, places),
        "quantity": trade.quantity,
        "cancelled": each.cancelled,
    }
