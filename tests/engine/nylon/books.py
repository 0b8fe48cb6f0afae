"""Seeded books for the search, from the everyday to the awkward."""

from engine.nylon.search import Interest

LARGEST = 2**31


def all_or_none(size, qualifying=False):
    return Interest(size, size, qualifying)


def mixed(random, largest, lot=1, qualifying=0.1):
    """A third have no minimum, a third a partial one, and the rest are all or none."""
    size, luck = random.randint(max(1, largest // 10), largest), random.random()
    if luck < 2 / 3:
        return Interest(0 if luck < 1 / 3 else random.randint(1, size) * lot, size * lot, False)
    return all_or_none(size * lot, random.random() < 3 * qualifying)


def awkward(random, largest, lot=1, qualifying=0.0):
    return all_or_none(random.randint(max(1, largest // 10), largest) * lot, random.random() < qualifying)


def narrow(random, largest):
    size = random.randint(largest // 10, largest)
    return Interest(size - random.randint(0, 20), size, False)


KINDS = {
    "Mixed minimums": lambda random: mixed(random, 100_000),
    "All or none, round lots": lambda random: awkward(random, 1_000, 100, 0.1),
    "All or none, to 100,000": lambda random: awkward(random, 100_000, 1, 0.1),
    "All or none, to 2^31": lambda random: awkward(random, LARGEST, 1, 0.1),
    "Within 20 of all, to 2^31": lambda random: narrow(random, LARGEST),
}


def book(random, order, buys, sells):
    return [order(random) for _ in range(buys)], [order(random) for _ in range(sells)]


def planted(random, largest, orders, qualifying=0):
    """All or none, with a known most volume: some two thirds of the buys add up to exactly all the sells.

    That many of those buys are qualifying orders. The sides change places in half the books.
    """
    buys = [awkward(random, largest) for _ in range(orders)]
    trading = random.sample(buys, 2 * orders // 3)
    for order in trading[:qualifying]:
        order.qualifying = True
    volume = sum(order.most for order in trading)
    weights = [awkward(random, largest).most for _ in range(orders)]
    whole = sum(weights)
    sizes = [weight * volume // whole for weight in weights[1:]]
    sells = [all_or_none(size) for size in (volume - sum(sizes), *sizes)]
    return (buys, sells, volume) if random.random() < 0.5 else (sells, buys, volume)
