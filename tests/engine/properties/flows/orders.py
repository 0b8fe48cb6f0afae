"""Members' requests, drawn by a mood that lasts a few dozen commands."""

from msgspec.structs import replace

from engine.london import MILLISECOND, SECOND
from engine.messages.commands import InternalCross, NewOrder, NonLitTerms
from engine.messages.vocabulary import Book, ExecInstruction, OrderKind, Owner, Peg, Side, TimeInForce
from tests.engine.properties.flows.cast import PAR, TICK, USERS

DAY, GTT, IOC, FOK, GFA = TimeInForce
SIZES = (
    (100, 200, 300, 300, 500, 700),
    (1, 2, 3, 4, 5, 6, 7, 9, 12),
    (40, 110, 249, 250, 251, 400, 650, 999, 1000, 1001, 1700),
)
BLOCK_SIZES = (249, 250, 251, 400, 700, 999, 1000, 1001, 1001, 1300, 1300, 1500, 2100, 2600, 3700)


class Mood:
    def __init__(self, random, theme):
        self.random = random
        self.weights = {"lit": 1, "dark": 1, "sweep": 0.5, "auction": 1, "block": 1, "btf": 0.3} | theme
        self.sizes = BLOCK_SIZES if "block" in theme else random.choice(SIZES)
        self.fussiness = random.choice((0.3, 0.6, 0.9))  # how many orders have a minimum size
        self.ticks = random.choice((1, 2, 4))
        self.buying = random.choice((0.5, 0.5, 0.5, 0.2, 0.8))
        self.retail = random.choice((0, 0.2, 0.7))
        self.patience = random.choice((0.1, 0.5, 0.8))
        self.users = random.choice((USERS, USERS[:6], USERS[:6], USERS[:4]))
        self.elsewhere, self.unpriced, self.pegged = 0.08, 0.35, 0.5

    def chance(self, probability):
        return self.random.random() < probability

    def price(self):
        return PAR + self.random.randint(-self.ticks, self.ticks) * TICK

    def minimum(self, quantity):
        if not self.chance(self.fussiness):
            return 0
        return self.random.choice((quantity, quantity // 2, quantity * 3 // 4, *self.random.choices(self.sizes, k=2)))

    def instruction(self, order):
        return self.random.choice(list(ExecInstruction)) if self.chance(self.patience) else None

    def owner(self):
        return self.random.choice(list(Owner)) if self.chance(self.retail) else None

    def size(self, kind, side):
        quantity = self.random.choice(BLOCK_SIZES if kind == "block" else self.sizes)
        return quantity, self.minimum(quantity)

    def order(self, name, now):
        random = self.random
        (kind,) = random.choices(list(self.weights), self.weights.values())
        user, side = random.choice(self.users), Side.BUY if self.chance(self.buying) else Side.SELL
        quantity, minimum = self.size(kind, side)
        order = NewOrder(
            user,
            name,
            "BOLT" if user[0] != "E" and self.chance(self.elsewhere) else "ACME",
            side,
            quantity,
            self.price(),
            expire_at=now + random.choice((300 * MILLISECOND, 8 * SECOND, 100 * SECOND)),
            min_quantity=minimum,
            stays_on_disconnect=self.chance(0.5),
        )
        return getattr(self, f"_{kind}")(order)

    def _perhaps_unpriced(self, order):
        return replace(order, price=None) if self.chance(self.unpriced) else order

    def _lit(self, order):
        duration, display = self.random.choice((DAY, DAY, DAY, GTT, IOC, FOK)), self.random.choice((None, None, 50, 0))
        return replace(order, time_in_force=duration, display=display, min_quantity=0, random_peak=self.chance(0.5))

    def _dark(self, order):
        random = self.random
        extra = NonLitTerms(peg=Peg.MID if self.chance(0.2) else None, exec_instruction=self.instruction(order))
        duration = random.choices((DAY, GTT, IOC, FOK, GFA), (14, 2, 1.5, 2, 1.5))[0]
        book = None if self.chance(0.1) else Book.DARK
        return replace(self._perhaps_unpriced(order), book=book, display=0, time_in_force=duration, non_lit=extra)

    def _sweep(self, order):
        order = replace(order, price=order.price + self.random.choice((0, 0, 0, 0, 1, PAR)), time_in_force=IOC)
        return replace(self._perhaps_unpriced(order), book=Book.SWEEP)

    def _auction(self, order):
        peg = self.random.choice(list(Peg)) if self.chance(self.pegged) else None
        extra = NonLitTerms(peg=peg, owner=self.owner())
        order = replace(order, book=Book.AUCTION, time_in_force=GFA if self.chance(0.1) else DAY, non_lit=extra)
        return self._perhaps_unpriced(order) if peg else order

    def _block(self, order):
        kind = self.random.choice((OrderKind.BI, OrderKind.BI, OrderKind.CBI, OrderKind.BDN))
        extra = NonLitTerms(kind, exec_instruction=ExecInstruction.UNCROSS_ONLY if self.chance(0.7) else None)
        order = replace(order, book=Book.DARK, time_in_force=GTT if self.chance(0.1) else DAY, non_lit=extra)
        return replace(self._perhaps_unpriced(order), passive=50 if kind is OrderKind.BI and self.chance(0.2) else 0)

    def _btf(self, order):
        """So few different deals that the other side often comes."""
        user = self.random.choice(("A1", "B1"))
        extra = NonLitTerms(cross_id="deal", counterparty="B" if user == "A1" else "A")
        side = NewOrder(user, order.client_order_id, "ACME", order.side, 2000, PAR, book=Book.BTF, non_lit=extra)
        return InternalCross(replace(side, side=Side.BUY), replace(side, side=Side.SELL)) if self.chance(0.3) else side

    def firm_up(self, request, name):
        """An answer to an OSR, with at most one thing wrong."""
        random, asked = self.random, request.order.terms
        instruction = random.choice((ExecInstruction.UNCROSS_ONLY, ExecInstruction.CONTINUOUS_AND_UNCROSS))
        extra = NonLitTerms(OrderKind.BDN, exec_instruction=instruction, link=request.order.order_id)
        duration = GFA if asked.non_lit.kind is OrderKind.BI else DAY
        order = replace(asked, client_order_id=name, time_in_force=duration, passive=0, non_lit=extra)
        changes = (
            {"quantity": random.choice(BLOCK_SIZES)},
            {"quantity": max(asked.quantity * 2 // 3, 1)},
            {"price": self.price()},
            {"price": None},
            {"min_quantity": asked.min_quantity + random.choice((1, 2))},
            {"time_in_force": random.choice(list(TimeInForce))},
            {"time_in_force": GTT, "expire_at": request.at + 22 * SECOND - random.choice((0, 1))},
            {"non_lit": replace(extra, kind=OrderKind.ORDER)},
            {"non_lit": replace(extra, exec_instruction=ExecInstruction.UNCROSS_THEN_CONTINUOUS)},
            {"user": random.choice(USERS)},
            {"side": random.choice(list(Side))},
        )
        return replace(order, **random.choice(changes)) if self.chance(0.55) else order

    def changes(self, state, now):
        random, terms = self.random, state.terms
        choices = [
            ("quantity", random.choice((terms.quantity, state.filled, state.filled + 1, *self.sizes))),
            ("price", self.price()),
            ("min_quantity", self.minimum(terms.quantity)),
            ("exec_instruction", random.choice(list(ExecInstruction))),
            random.choice((("account", "other"), ("expire_at", now + 3 * SECOND))),
        ]
        if self.chance(0.1):  # enough to break a risk limit
            return {"quantity": BLOCK_SIZES[-1], "price": self.price()}
        return dict(random.sample(choices, random.choice((1, 1, 2))))
