"""Lists of orders that are not on show."""

from collections.abc import Callable

from console.presentation import figures
from console.presentation.figures import Shown
from engine.messages.events import OrderState
from engine.messages.vocabulary import Side, TimeInForce
from venue.queries.resting import Interest, Queue, Resting


def sides(interest: Interest, particulars: Callable[[Resting], Shown]) -> Shown:
    """`particulars` gives the fields that only this book's orders have."""
    shown: Shown = {}
    for name, queue in (("bids", interest.bids), ("offers", interest.offers)):
        shown[name] = [_order(each) | particulars(each) for each in queue.first]
        shown[f"{name}_note"] = _note(queue, interest.whole)
    return shown


def beyond_limit(order: OrderState, price: int | None) -> bool:
    limit = order.terms.price
    return (
        limit is not None and price is not None and (price > limit if order.terms.side is Side.BUY else price < limit)
    )


def limit(order: OrderState, price: int | None, places: int) -> Shown:
    return {"limit": figures.price(order.terms.price, places), "beyond": beyond_limit(order, price)}


def flag(text: str, meaning: str, state: str = "none") -> Shown:
    return {"text": text, "title": meaning, "state": state}


def duration_flags(order: OrderState) -> list[Shown]:
    if order.terms.time_in_force is TimeInForce.GFA:
        return [flag("GFA", "Good for auction: what is left expires after the next uncross")]
    if order.terms.expire_at is not None:
        return [flag("GTT", f"Good till {figures.clock(order.terms.expire_at)} London time")]
    return []


def _order(each: Resting) -> Shown:
    order = each.order
    return {
        "id": str(order.order_id),
        "firm": order.firm,
        "about": f"Order {order.order_id} of user {order.terms.user}, entered {figures.clock(order.entered_at)}",
        "size": order.terms.quantity,
        "left": order.leaves,
        "minimum": figures.count(each.minimum),
        "minimum_note": "" if not each.minimum else "For every fill" if each.minimum_for_life else "For the first fill",
    }


def _note(queue: Queue, whole: bool) -> str:
    total = f"{queue.count:,} resting · {figures.several(queue.quantity, 'share')}"
    if not whole:
        return f"Too deep to rank in full · at least {total}"
    if len(queue.first) < queue.count:
        return f"First {len(queue.first)} of {total}"
    return total if queue.count else ""
