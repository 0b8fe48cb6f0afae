"""The lit view: the collar and the ladder."""

from console.presentation import earlier_terms, figures
from console.presentation.figures import Shown
from console.presentation.instrument import collar_figures, heading
from engine.messages.commands import NewOrder
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book
from venue.queries.lit import Depth, LitView, following_peg, quote_id


def lit(view: LitView) -> Shown:
    # One precision for the whole page, even where the book lies across two tick bands. Other books' prices have no say.
    traded = [each.trade.price for each in view.head.tape if each.trade.book is Book.LIT]
    in_view = [level.price for level in view.bids.levels + view.offers.levels] + traded
    places = max(map(figures.places_of, [view.head.tick, *in_view]))
    bid, offer = view.bids.best_visible, view.offers.best_visible
    return {
        **heading(view.head, places, "Matching continuously, by price, then visibility, then time."),
        **collar_figures(view.collar, places),
        "collar": [figures.plotted(view.collar.floor), figures.plotted(view.collar.ceiling)],
        "spread": figures.price(None if bid is None or offer is None else offer - bid, places),
        "bids": _depth(view.bids, places),
        "offers": _depth(view.offers, places),
        "held": view.held,
    }


def _depth(depth: Depth, places: int) -> Shown:
    levels = [
        {
            "price": figures.price(level.price, places),
            "plot": figures.plotted(level.price),
            "shown": level.shown,
            "concealed": level.concealed,
            "count": level.order_count,
            "orders": [_order(order) for order in level.orders],
        }
        for level in depth.levels
    ]
    return {"levels": levels, "count": depth.level_count}


def _order(order: OrderState) -> Shown:
    display = order.terms.display
    return {
        "id": str(order.order_id),
        "firm": order.firm,
        "kind": "limit" if display is None else "iceberg" if display else "hidden",
        "shown": order.shown,
        "concealed": order.leaves - order.shown,
        "entered": figures.clock(order.entered_at),
        **_origin(order.terms),
    }


def _origin(terms: NewOrder) -> Shown:
    if (peg := following_peg(terms)) is not None:
        return {"origin": "Peg", "origin_note": earlier_terms.peg(terms.side, peg.scope, peg.offset, peg.cap, False)}
    quote = quote_id(terms)
    return {"origin": "Quote", "origin_note": f"a side of quote {quote}"} if quote else {}
