"""Seeded order flow that keeps running into the rules' edges.

Run as a module, it prints a digest of the events, for comparing the compiled engine with the plain one.
"""

import hashlib
from random import Random

import msgspec
from msgspec.structs import replace

from engine.london import MINUTE
from engine.messages import commands
from engine.messages.definitions import User
from engine.messages.vocabulary import Market, SelfExecution
from tests.engine.desk import Desk, at, new_order, p

USERS = ("A1", "A2", "B1", "C1")
GROUPED = (User("A1", "A", "g", SelfExecution.CANCEL_INCOMING), User("A2", "A", "g", SelfExecution.CANCEL_RESTING))
_ODD_PRICES = ("100.005", "94.99", 95, 96, 104, 105, "105.01")
_ODD_QUANTITIES = (0, 1, 100, 101, 4999, 5000, 500_001)
_KINDS = {"new": 58, "amend": 26, "cancel": 6, "mass": 0.4, "halt": 0.6, "resume": 1, "bust": 5}


class _Mood:
    """Drawn once for a flow: from long queues at two prices to a wide, thin book."""

    def __init__(self, random, random_peaks):
        self.random, self.random_peaks = random, random_peaks
        self.ticks = random.choice((1, 1, 2, 4, 60))
        self.aggression = random.choice((0.15, 0.3, 0.45))
        self.oddness = random.choice((0.02, 0.05, 0.2))

    def odd(self):
        return self.random.random() < self.oddness

    def price(self, side, aggressive):
        if self.odd():
            return p(self.random.choice(_ODD_PRICES))
        sign = 1 if (side == "buy") == aggressive else -1
        return p(100) + sign * self.random.randint(0 if aggressive else 1, self.ticks) * p("0.01")

    def quantity(self):
        return self.random.choice(_ODD_QUANTITIES if self.odd() else (50, 150, 200, 300, 400, 1000, 5100))

    def order(self, name, now):
        random = self.random
        side, aggressive, quantity = random.choice(("buy", "sell")), random.random() < self.aggression, self.quantity()
        tif = random.choice(("day", "day", "ioc", "ioc", "fok") if aggressive else ("day", "day", "day", "gtt"))
        order = new_order(
            side,
            name,
            quantity,
            user=random.choice(USERS),
            tif=tif,
            display=random.choice((None, 0, 0) if quantity > 4000 else (None, None, 10, 50)),
            min_quantity=random.choice((0, 50, 300, 2000)) if tif == "ioc" or self.odd() else 0,
            passive=random.choice((99, 100, 1, 2, 3)) if random.random() < 0.15 else 0,
            expire_at=now + (0 if self.odd() or now > at("15:00") else random.choice((1, 10, 30, 500))) * MINUTE,
            random_peak=self.random_peaks and random.random() < 0.5,
        )
        if aggressive and random.random() < 0.2:
            return replace(order, display=order.display if self.odd() else None)
        return replace(order, price=self.price(side, aggressive))

    def changes(self, terms):
        random = self.random
        choices = {
            "quantity": random.choice((terms.quantity + 50, max(terms.quantity - 50, 0), self.quantity())),
            "price": self.price(terms.side, random.random() < self.aggression),
            "display": 0 if self.odd() else random.choice((5, 10, 50, 100, 300, 7000)),
        }
        return dict(random.sample(list(choices.items()), random.choice((1, 1, 1, 2, 3))))


def flow(random, length, random_peaks=False):
    """Yields (command, time). It runs an engine of its own, so that most requests name an order that is live."""
    mood, engine, now, entered = _Mood(random, random_peaks), start(), at("09:00"), []
    for step in range(length):
        now += random.choice((0, 0, 1, MINUTE)) + (480 * MINUTE if step == length - 3 else 0)
        by = commands.Authority("ops", "a test", f"step {step}")
        live = [order.terms for order in engine.state.lit_books[0].orders()]
        (kind,) = random.choices(list(_KINDS), _KINDS.values()) if live else ("new",)
        if engine.state.listings[0].halts and random.random() < 0.3:
            kind = "resume"
        terms = random.choice(entered if mood.odd() else live) if live else None
        match kind:
            case "new":
                command = mood.order(f"o{step}", now)
                entered.append(command)
            case "amend":
                command = commands.AmendOrder(terms.user, *[terms.client_order_id] * 2, **mood.changes(terms))
            case "cancel":
                command = commands.CancelOrder(terms.user, *[terms.client_order_id] * 2)
            case "mass":
                command = commands.MassCancel(terms.user, "mass", random.random() < 0.5)
            case "halt" | "resume":
                command = (commands.Halt if kind == "halt" else commands.Resume)(by, Market.TRQX, "ACME")
            case _:
                command = commands.CancelTrade(by, engine.state.ledger.last_trade_id - random.choice((0, 0, 1, 5, -1)))
        engine.apply(command, now)
        yield command, now


def start(seed=1):
    desk = Desk(seed=seed)
    desk.define(*GROUPED)
    return desk.engine


def digest(seeds=40):
    everything = hashlib.sha256()
    for seed in range(seeds):
        engine = start(seed)
        for command, now in flow(Random(seed), 500, random_peaks=True):
            everything.update(msgspec.json.encode(engine.apply(command, now)))
        everything.update(msgspec.json.encode(engine.snapshot()))
    return everything.hexdigest()


if __name__ == "__main__":
    print(digest())
