"""Small books of awkward orders that meet all at once and are then cleared away. Here the rare outcomes are common."""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages import commands
from engine.messages.definitions import RiskLimits
from engine.messages.vocabulary import Access, Owner, Side
from tests.engine.desk import at
from tests.engine.properties.flows import cast
from tests.engine.properties.flows.cast import PAR, TICK, USERS
from tests.engine.properties.flows.orders import BLOCK_SIZES, Mood
from tests.engine.properties.flows.venue import Flow

THEMES = ({"dark": 8, "sweep": 1}, {"dark": 1}, {"auction": 1}, {"auction": 1}, {"block": 1})


class AwkwardMood(Mood):
    def __init__(self, random, theme):
        super().__init__(random, theme)
        self.weights, self.buying, self.elsewhere = theme, 0.5, 0
        self.users = random.choice((USERS[:2], USERS[:2], USERS[:4], USERS[:6]))
        self.sizes = BLOCK_SIZES if "block" in theme else range(1, random.choice((8, 14, 30)))
        self.fussiness, self.patience = random.choice((0.6, 0.9)), random.choice((0, 0.3, 0.9))
        self.ticks, self.unpriced = random.choice((0, 0, 1, 2)), 0 if "block" in theme else 0.5
        # One side may be a few large orders, whose minimum sizes fall as they fill.
        self.demanding_side = random.choice((None, None, None, Side.BUY, Side.SELL, Side.SELL))
        if self.demanding_side:
            self.buying = 0.35 if self.demanding_side is Side.BUY else 0.65
            self.ticks, self.pegged, self.retail = 0, 0, 0
        # In a book that is its own mirror image, prices either side of the midpoint do equally well.
        self.mirrored = "auction" in theme and not self.demanding_side and self.chance(0.5)
        if self.mirrored:
            self.ticks, self.pegged = random.choice((1, 2)), 0

    def owner(self):
        return (
            self.random.choice((Owner.RETAIL, Owner.RETAIL_LP, Owner.RETAIL_LP)) if self.mirrored else super().owner()
        )

    def size(self, kind, side):
        quantity, minimum = super().size(kind, side)
        if side is self.demanding_side:
            minimum = self.random.choice(self.sizes[len(self.sizes) // 2 :])
            return minimum + self.random.choice(self.sizes), minimum
        return quantity, minimum if self.demanding_side is None or self.chance(0.2) else 0


class Puzzles(Flow):
    def __init__(self, seed):
        super().__init__(seed)
        self.theme, self.now, self.pause = THEMES[seed % len(THEMES)], at("09:00"), 0
        self.script = [*self.script[:2], self._recast(USERS)]
        self.moves = self._moves()

    def wait(self):
        self.now, self.pause = self.now + self.pause, 0
        return self.now

    def command(self):
        return self.script.pop(0) if self.script else next(self.moves)

    def _recast(self, names):
        users = [cast.user(self.random, name, self.settings.max_score_threshold) for name in names]
        unhindered = [replace(user, limits=RiskLimits(), access=Access.MEMBER) for user in users]
        return self._define(cast.firm(self.random, "A"), *unhindered)

    def _orders(self, count):
        for _ in range(count // 2 if self.mood.mirrored else count):
            yield (order := self.mood.order(self._name(), self.now))
            if self.mood.mirrored:
                side = Side.SELL if order.side is Side.BUY else Side.BUY
                yield replace(order, client_order_id=self._name(), side=side, price=2 * PAR - order.price)

    def _moves(self):
        random = self.random
        while True:
            self.mood = mood = AwkwardMood(random, self.theme)
            yield commands.PrimaryQuote("ACME", None, None)
            yield from self._orders(random.randint(4, 13))
            yield commands.PrimaryQuote("ACME", PAR - TICK, PAR + TICK)
            for _ in range(random.randint(0, 8 if "dark" in self.theme else 1)):
                yield self._amend() if self.live and mood.chance(0.3) else mood.order(self._name(), self.now)
            while self.requests:
                yield self._firm_up()
            self.pause = 21 * SECOND
            yield commands.FeedStatus("XPAR")
            for firm in sorted({state.firm for state in self.live.values()}):
                yield commands.MassCancel(f"{firm}1", self._name(), whole_firm=True)
            yield self._recast(USERS[:2])
            while self.repairs:
                yield self.repairs.pop()
