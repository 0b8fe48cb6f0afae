"""What every view of an instrument shows: its heading, the marks on the tabs, the day's figures and the tape."""

from console.presentation import figures, standing, stops, words
from console.presentation.figures import Shown
from engine.ids import trade_code
from engine.messages.vocabulary import Book, PrimaryPhase
from engine.prices import format_decimal
from venue.queries.instrument import Collar, Head
from venue.queries.tape import Print

_PRIMARY_PHASES = {
    PrimaryPhase.CONTINUOUS: "",
    PrimaryPhase.AUCTION: "in auction",
    PrimaryPhase.CLOSING_AUCTION: "in closing auction",
}


def half_tick_places(head: Head) -> int:
    """Enough for a midpoint, so that a column of them does not change its width as they come and go."""
    return max(figures.places_of(head.tick), figures.places_of(head.tick // 2))


def prices(places: int, **amounts: int | None) -> Shown:
    return {name: figures.price(amount, places) for name, amount in amounts.items()}


def heading(head: Head, places: int, matching: str) -> Shown:
    """`places` is for prices on tick. `matching` says what the view's book does when nothing stops it."""
    primary, day = head.primary, head.day
    fine = max(places, half_tick_places(head))
    host = Book.DARK if head.book is Book.BTF else head.book  # the blocks view is first of all Block Discovery's
    change, direction = figures.change(head.last, head.static)
    marks = {book: stops.mark(head, book) for book in head.stops}
    tape_places = fine if any(each.trade.book is not Book.LIT for each in head.tape) else places
    return {
        **standing.status(head.standing),
        **{f"{book}_mark": word for book, (word, _) in marks.items()},
        **{f"{book}_state": state for book, (_, state) in marks.items()},
        "has_nylon": head.has_nylon or bool(head.turnover_by_book[Book.NYLON]),
        "matching": stops.explain(head, host) or matching,
        "matching_state": marks[host][1],
        "change": change,
        "direction": direction,
        "tick": format_decimal(head.tick),
        "places": places,
        "max_value": figures.money(head.max_value),
        **prices(places, last=head.last, primary_bid=primary.bid, primary_offer=primary.offer),
        **prices(places, closing_price=primary.closing_price),
        **prices(fine, midpoint=primary.midpoint),
        **prices(places if head.book is Book.LIT else fine, book_last=day.last, low=day.low, high=day.high),
        "primary_phase": _PRIMARY_PHASES[primary.phase],
        "quote": [figures.plotted(primary.bid), figures.plotted(primary.offer)],
        "trade_count": day.trades,
        "volume": figures.count(day.volume),
        "turnover": figures.money(day.turnover),
        "share": figures.percent(day.turnover, sum(head.turnover_by_book.values())) if day.turnover else "",
        "tape": [_print(each, tape_places) for each in head.tape],
    }


def collar_figures(collar: Collar, places: int) -> Shown:
    static, dynamic = format_decimal(collar.static_percent), format_decimal(collar.dynamic_percent)
    return {
        **prices(places, static=collar.static, dynamic=collar.dynamic, floor=collar.floor, ceiling=collar.ceiling),
        "collar_note": (
            "A sell below the floor or a buy above the ceiling is rejected. "
            f"It is the tighter of {static}% around the static reference and {dynamic}% around the dynamic one"
        ),
    }


def _print(each: Print, places: int) -> Shown:
    trade = each.trade
    how, aggressor = words.how_matched(trade.book, trade.buy.liquidity, trade.sell.liquidity)
    waiver, _ = words.waiver(trade.book, trade.waiver)
    facts = [
        f"{trade.mic}, {words.BOOKS_IN_FULL[trade.book]}",
        f"liquidity {trade.buy.liquidity} and {trade.sell.liquidity}",
        words.BASES.get(trade.basis or "", "").lower(),
        waiver,
        "internalised" if trade.internalised else "",
        "against hidden quantity" if trade.hidden and trade.book is Book.LIT else "",
    ]
    return {
        "code": trade_code(trade.trade_id),
        "at": trade.at // 1000,
        "time": figures.clock(trade.at, "milliseconds"),
        "book": trade.book.value,
        "book_name": words.BOOKS[trade.book],
        "price": figures.price(trade.price, places),
        "plot": figures.plotted(trade.price),
        "quantity": trade.quantity,
        "how": how,
        "aggressor": aggressor,
        "waiver": waiver,
        "facts": " · ".join(filter(None, facts)),
        "cancelled": each.cancelled,
    }
