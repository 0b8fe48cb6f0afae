"""A search led by the few unchecked orders gives what a search of the whole book gives."""

from random import Random

from engine.london import MILLISECOND
from engine.messages.events import Trade
from tests.engine.auction.desk import AuctionDesk
from tests.engine.desk import new_order


def book_of(desk):
    return desk.engine.state.auction_book(desk.listing)


def awkward_order(random, number):
    """Most are all-or-none, with even buys and odd sells, so that only what a fill leaves can meet them."""
    side, peg = random.randrange(2), random.choice([{}] * 6 + [{"peg": peg} for peg in ("bid", "mid", "offer")])
    quantity = 2 * random.randint(5, 150) + side
    minimum = quantity if random.random() < 0.85 else max(quantity - random.randint(1, 14), 0)
    price = f"{100 + random.randint(-4, 4) / 100:.2f}"
    return new_order(("buy", "sell")[side], f"o{number}", quantity, price, book="auction", min_quantity=minimum, **peg)


def test_the_few_give_the_same_events_as_the_whole_book():
    trades_among_few = 0
    for seed in range(25):
        random, desk, thorough = Random(seed), AuctionDesk(), AuctionDesk()
        now = desk.now
        for number in range(120):
            command = awkward_order(random, number)
            now += random.choice((1, 30, 120)) * MILLISECOND
            book_of(thorough).unchecked, book_of(thorough).searched = None, False
            narrowed = book_of(desk).unchecked is not None
            events = desk.engine.apply(command, now)
            assert events == thorough.engine.apply(command, now), (seed, number)
            trades_among_few += narrowed * sum(isinstance(event, Trade) for event in events)
    assert trades_among_few > 100
