"""Moods for small books, each leaning towards outcomes that chance alone would seldom bring about."""

from msgspec.structs import replace

from engine.messages.commands import NonLitTerms
from engine.messages.vocabulary import ExecInstruction, Owner, Peg, Side
from tests.engine.properties.flows.cast import PAR, TICK, USERS
from tests.engine.properties.flows.orders import BLOCK_SIZES, Mood


class Awkward(Mood):
    quotes = 0  # that follow the one at which the book first meets

    def __init__(self, random, theme):
        super().__init__(random, theme)
        self.weights, self.buying, self.elsewhere = theme, 0.5, 0
        self.users = random.choice((USERS[:2], USERS[:2], USERS[:4], USERS[:6]))
        self.sizes = BLOCK_SIZES if "block" in theme else range(1, random.choice((8, 14, 30)))
        self.fussiness, self.patience = random.choice((0.6, 0.9)), random.choice((0, 0.3, 0.9))
        self.ticks, self.unpriced = random.choice((0, 0, 1, 2)), 0 if "block" in theme else 0.5

    def book(self, names, now):
        theme, self.weights = self.weights, self.weights | {"sweep": 0}  # a sweep cannot rest
        orders, self.weights = [self.order(name, now) for name in names], theme
        return orders


class Lopsided(Awkward):
    """One side is a few large orders, whose minimum sizes fall as they fill."""

    def __init__(self, random, theme):
        super().__init__(random, theme)
        self.large_side = random.choice((Side.BUY, Side.SELL, Side.SELL))
        self.buying = 0.35 if self.large_side is Side.BUY else 0.65
        self.ticks, self.pegged, self.retail = 0, 0, 0

    def size(self, kind, side):
        quantity, minimum = super().size(kind, side)
        if side is not self.large_side:
            return quantity, minimum if self.chance(0.2) else 0
        minimum = self.random.choice(self.sizes[len(self.sizes) // 2 :])
        return minimum + quantity, minimum


class Staggered(Lopsided):
    """The large orders can meet the middling ones only after an uncross, and the small ones only in one."""

    def instruction(self, order):
        if order.side is self.large_side:
            return ExecInstruction.UNCROSS_THEN_CONTINUOUS
        small = order.quantity < self.sizes[len(self.sizes) // 2]
        return ExecInstruction.UNCROSS_ONLY if small else ExecInstruction.CONTINUOUS_ONLY


class Mirrored(Awkward):
    """In a book that is its own mirror image, prices either side of the midpoint do equally well."""

    def __init__(self, random, theme):
        super().__init__(random, theme)
        self.ticks, self.pegged = random.choice((1, 2)), 0

    def owner(self):
        return self.random.choice((Owner.RETAIL, Owner.RETAIL_LP, Owner.RETAIL_LP))

    def book(self, names, now):
        half, other = super().book(names[::2], now), {Side.BUY: Side.SELL, Side.SELL: Side.BUY}
        return half + [
            replace(order, client_order_id=name, side=other[order.side], price=2 * PAR - order.price)
            for name, order in zip(names[1::2], half, strict=False)
        ]


class Gapped(Awkward):
    """Small orders at the midpoint spoil large ones' fills, and no limit lies at the primary's bid or offer."""

    def __init__(self, random, theme):
        super().__init__(random, theme)
        self.pegged, self.retail = 0.3, 0

    def order(self, name, now):
        order = super().order(name, now)
        ticks, size = (-10, 1) if order.non_lit.peg else self.random.choice(((0, 1), (2, 20)))
        price = PAR + ticks * (TICK if order.side is Side.BUY else -TICK)
        return replace(order, price=price, quantity=size, min_quantity=self.random.choice((0, size)))


class Drifting(Awkward):
    """Few orders, which do not cross until the quote carries a peg to a limit or to another peg."""

    quotes = 6

    def book(self, names, now):
        return super().book(names[:4], now)

    def order(self, name, now):
        order, random = super().order(name, now), self.random
        peg, away = (Peg.BID, -TICK) if order.side is Side.BUY else (Peg.OFFER, TICK)
        if self.chance(0.3):
            return replace(order, min_quantity=0, price=PAR + random.randint(1, 2) * away, non_lit=None)
        return replace(order, min_quantity=0, price=None, non_lit=NonLitTerms(peg=random.choice((peg, Peg.MID))))
