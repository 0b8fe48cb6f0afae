"""Funds and their brokers in NYLON."""

from collections.abc import Iterator
from datetime import time

from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, Market, Side, TimeInForce
from engine.nylon.schedule import next_auction
from engine.state import State
from venue.simulator.visit import FOR_A_CLIENT, Visit, shares

MOST_RESTING = 3  # on each side

# Close together at first, so that a new demo has an auction behind it and the next is never far off.
DEMO_TIMES = (
    *(time(8, minute) for minute in (3, 6, 10, 15, 20, 30, 45)),
    *(time(hour, minute) for hour in range(9, 16) for minute in (0, 30)),
    time(16),
)


def await_nylon(state: State, visit: Visit) -> Iterator[NewOrder]:
    """One more order, on the side that has fewer."""
    listing, random = visit.listing, visit.random
    funds, book = visit.cast.institutions + visit.cast.takers, state.nylon_books.get(listing.index)
    own = [] if book is None else [order.terms.side for order in book.orders.values() if order.trader.id in funds]
    side = min(random.sample(list(Side), 2), key=own.count)
    if listing.market is not Market.TRQX or own.count(side) >= MOST_RESTING or next_auction(state, listing) is None:
        return
    luck, lis = random.random(), listing.instrument.lis
    qualifying = luck < 0.12
    value = lis * (state.settings.nylon_qualifying_multiple * 1.05 if qualifying else random.uniform(1.1, 1.8))
    quantity = shares(value, visit.quote.midpoint) + 1
    if value * 1.1 < listing.max_dark_value:
        yield NewOrder(
            user=random.choice(funds),
            client_order_id=visit.new_id(),
            symbol=listing.symbol,
            side=side,
            quantity=quantity,
            price=visit.limit(side, random.randint(0, 30)) if random.random() < 0.5 else None,
            time_in_force=TimeInForce.DAY if not qualifying and random.random() < 0.3 else TimeInForce.GFA,
            book=Book.NYLON,
            min_quantity=quantity if qualifying else quantity // random.randint(2, 5) if luck < 0.6 else 0,
            booking=FOR_A_CLIENT,
        )
