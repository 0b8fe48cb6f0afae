"""Brokers' algorithms in the dark book. What they rest there is good till a time, so none of it lingers."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.dark.book import DarkBook
from engine.london import SECOND
from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, ExecInstruction, Peg, Side, TimeInForce
from venue.simulator.visit import BY_ALGORITHM, Visit, opposite

MOST_RESTING = 8  # on each side
_WAITING = 4  # of those, in an instrument that someone has open

_INSTRUCTIONS = {
    ExecInstruction.CONTINUOUS_AND_UNCROSS: 6,
    ExecInstruction.CONTINUOUS_ONLY: 2,
    ExecInstruction.UNCROSS_ONLY: 1,
    ExecInstruction.UNCROSS_THEN_CONTINUOUS: 1,
}


def trade_in_the_dark(visit: Visit, book: DarkBook | None) -> Iterator[NewOrder]:
    """For an instrument with the reference price waiver."""
    side, own = visit.any_side(), _own_sides(visit, book)
    if own.count(side) < MOST_RESTING and (not own or visit.random.random() < 0.55):
        yield _resting(visit, side)
    else:
        yield _immediate(visit, side)


def wait_in_the_dark(visit: Visit, book: DarkBook | None) -> Iterator[NewOrder]:
    """Orders whose limits the midpoint has yet to reach."""
    own = _own_sides(visit, book)
    for side in Side:
        if own.count(side) < _WAITING:
            yield replace(_resting(visit, side), price=visit.limit(side, -visit.random.randint(3, 20)))


def meet_in_the_dark(visit: Visit) -> Iterator[NewOrder]:
    """Two orders that are sure to trade."""
    side = visit.any_side()
    yield replace(_resting(visit, side), price=None, min_quantity=0, non_lit=NonLitTerms(peg=Peg.MID))
    yield _immediate(visit, opposite(side))


def _own_sides(visit: Visit, book: DarkBook | None) -> list[Side]:
    orders = [] if book is None else book.orders.values()
    return [order.terms.side for order in orders if order.trader.id in visit.cast.algorithms]


def _resting(visit: Visit, side: Side) -> NewOrder:
    random, quantity = visit.random, visit.usual_size(1.6)
    (instruction,) = random.choices(list(_INSTRUCTIONS), list(_INSTRUCTIONS.values()))
    return NewOrder(
        user=random.choice(visit.cast.algorithms),
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=side,
        quantity=quantity,
        price=visit.limit(side, random.randint(1, 8)) if random.random() < 0.6 else None,
        time_in_force=TimeInForce.GTT,
        book=Book.DARK,
        expire_at=visit.now + random.randint(30, 120) * SECOND,
        min_quantity=quantity // random.randint(3, 8) if random.random() < 0.35 else 0,
        booking=BY_ALGORITHM,
        non_lit=NonLitTerms(peg=Peg.MID, exec_instruction=instruction),
    )


def _immediate(visit: Visit, side: Side) -> NewOrder:
    return NewOrder(
        user=visit.random.choice(visit.cast.takers),
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=side,
        quantity=visit.usual_size(0.9),
        time_in_force=TimeInForce.IOC,
        book=Book.DARK,
        booking=BY_ALGORITHM,
        non_lit=NonLitTerms(peg=Peg.MID),
    )
