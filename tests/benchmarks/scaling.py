"""What a command costs with 10,000 resting orders, against 1,000."""

import gc
from random import Random
from statistics import median
from time import thread_time

from engine.london import SECOND
from engine.messages.commands import CancelOrder, PrimaryQuote, Tick
from engine.messages.events import Rejected, Trade
from tests.engine.desk import Desk, new_order, p

SIZES = (1_000, 10_000)
ROUNDS, UNCROSS_ROUNDS = 7, 31
WARM_UP, TIMED = 20, 200
SIDES = ("buy", "sell")


def away(random, side):
    """A limit at which the order cannot trade."""
    cents = random.randint(5, 400)
    return f"{(10_000 - cents if side == 'buy' else 10_000 + cents) / 100:.2f}"


def out_of_reach(random, number, **terms):
    side = SIDES[number % 2]
    return new_order(side, f"o{number}", random.randint(2_000, 4_000), away(random, side), **terms)


def all_or_none(random, number, **terms):
    """Buys are even and sells odd, so all are at the price and none can meet."""
    quantity = 2 * random.randint(1_000, 2_000) + number % 2
    return new_order(SIDES[number % 2], f"o{number}", quantity, min_quantity=quantity, **terms)


def seller(random, number, **terms):
    return new_order("sell", f"o{number}", random.randint(200, 4_000), **terms)


def crossing(random, number, **terms):
    minimum = random.choice((0, 0, 100))
    return new_order(SIDES[number % 2], f"o{number}", random.randint(100, 1_000), min_quantity=minimum, **terms)


def near_the_midpoint(random):
    return f"{random.randint(9_950, 10_050) / 100:.2f}"


def crossing_limits(random, number, **terms):
    return crossing(random, number, price=near_the_midpoint(random), **terms)


def all_or_none_limits(random, number, **terms):
    return all_or_none(random, number, price=near_the_midpoint(random), **terms)


def more_of(shape):
    return lambda random, size, number, **terms: shape(random, size + number, **terms)


def small_buy(random, size, number, **terms):
    return new_order("buy", f"b{number}", 100, **terms)


def small_pair(random, size, number, **terms):
    """Each second order starts an auction, at any price of which the deep book crosses."""
    return new_order(SIDES[number % 2], f"s{number}", 10, (101, 99)[number % 2], **terms)


def large_buy(random, size, number, **terms):
    """It could meet any seller, and what a fill leaves of it some. The auction's end takes away the rest."""
    return new_order("buy", f"b{number}", 5_000, 101, tif="gfa", **terms)


def cancel(random, size, number, **terms):
    deep = number * size // (WARM_UP + TIMED)
    return CancelOrder(("B1", "A1")[deep % 2], f"c{number}", f"o{deep}")


def quote(random, size, number, **terms):
    return PrimaryQuote("ACME", p("99.98") + number % 3 * p("0.01"), p("100.00") + number % 3 * p("0.01"))


DARK, BLOCKS = {"book": "dark"}, {"book": "dark", "kind": "bi"}
AUCTION, PEGGED = {"book": "auction"}, {"book": "auction", "peg": "mid"}

# What is timed, the resting orders' shape and terms, and whether the timed commands trade.
COMMANDS = (
    ("Dark order that rests", more_of(out_of_reach), out_of_reach, DARK, False),
    ("Dark order that trades", small_buy, seller, DARK, True),
    ("Dark order that no minimum size allows", small_buy, all_or_none, DARK, False),
    ("Dark order among all-or-none orders", more_of(all_or_none), all_or_none, DARK, False),
    ("Block indication that rests", more_of(out_of_reach), out_of_reach, BLOCKS, False),
    ("Auction order that rests", more_of(out_of_reach), out_of_reach, AUCTION, False),
    ("Auction order, with the auction that it starts", small_buy, seller, PEGGED, True),
    ("Auction order that no minimum size allows", small_buy, all_or_none, PEGGED, False),
    ("Auction order among all-or-none orders", more_of(all_or_none), all_or_none, PEGGED, False),
    ("Small auction order, all-or-none over 101 prices", small_pair, all_or_none_limits, AUCTION, True),
    ("Large auction order, all-or-none over 101 prices", large_buy, all_or_none_limits, AUCTION, True),
    ("Cancel, lit", cancel, out_of_reach, {}, False),
    ("Cancel, dark", cancel, all_or_none, DARK, False),
    ("Cancel, auction", cancel, all_or_none, PEGGED, False),
    ("Quote, dark orders out of reach", quote, out_of_reach, DARK, False),
    ("Quote, dark orders kept apart by minimum sizes", quote, all_or_none, DARK, False),
    ("Quote, indications kept apart by minimum sizes", quote, all_or_none, BLOCKS, False),
    ("Quote, auction orders kept apart by minimum sizes", quote, all_or_none, PEGGED, False),
)
UNCROSSES = (
    ("Dark uncross", crossing, DARK | {"exec_instruction": "uncross_only"}),
    ("Auction uncross, pegged orders", crossing, PEGGED),
    ("Auction uncross, limits over 101 prices", crossing_limits, AUCTION),
)


def filled(random, size, shape, terms):
    desk = Desk()
    desk.quote()
    for number in range(size):
        events = desk.engine.apply(shape(random, number, **terms), desk.now)
        assert not any(isinstance(event, Rejected | Trade) for event in events)
    return desk


def timed(engine, steps):
    """Returns the seconds, and whether anything traded."""
    gc.collect()
    start = thread_time()
    said = [engine.apply(command, at) for command, at in steps]
    seconds = thread_time() - start
    assert not any(hasattr(event, "code") for events in said for event in events)
    return seconds, any(isinstance(event, Trade) for events in said for event in events)


def cost_of_command(seed, size, make, shape, terms, trades):
    random = Random(seed)
    desk = filled(random, size, shape, terms)
    steps = [(make(random, size, n, **terms), desk.now + n * SECOND // 5) for n in range(WARM_UP + TIMED)]
    timed(desk.engine, steps[:WARM_UP])
    seconds, traded = timed(desk.engine, steps[WARM_UP:])
    assert traded == trades
    return seconds / TIMED


def cost_of_uncross(seed, size, shape, terms):
    desk = filled(Random(seed), size, shape, terms)
    seconds, traded = timed(desk.engine, [(Tick(), desk.now + 10 * SECOND)])
    assert traded
    return seconds


def report(name, cost, case, most, count):
    rounds = [[cost(seed, size, *case) for size in SIZES] for seed in range(count)]
    few, many = (1e6 * median(each) for each in zip(*rounds, strict=True))
    ratio = median(many / few for few, many in rounds)
    print(f"  {name:<50} {few:>9,.1f} {many:>10,.1f} {ratio:>6.1f}{'' if ratio <= most else f'  above {most}'}")


if __name__ == "__main__":
    print(f"\nMicroseconds of CPU, the median round\n  {'Resting orders:':>50}     1,000     10,000  ratio")
    for name, *case in COMMANDS:
        report(name, cost_of_command, case, most=3, count=ROUNDS)
    for name, *case in UNCROSSES:
        report(name, cost_of_uncross, case, most=15, count=UNCROSS_ROUNDS)
