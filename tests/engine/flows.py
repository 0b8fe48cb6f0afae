"""Seeded order flow that keeps running into the rules' edges.

Run as a module, it prints a digest of the events, for comparing the compiled engine with the plain one.
"""

import hashlib
from random import Random

import msgspec

from engine.ids import day_base
from engine.london import MINUTE
from engine.messages import commands
from engine.messages.definitions import User
from engine.messages.vocabulary import Market, SelfExecution
from tests.engine.desk import DAY, Desk, at, new_order, p

USERS = ("A1", "A2", "B1", "C1")
GROUPED = (User("A1", "A", "g", SelfExecution.CANCEL_INCOMING), User("A2", "A", "g", SelfExecution.CANCEL_RESTING))
_PRICES = (
    "99.98",
    "99.99",
    "99.99",
    100,
    100,
    100,
    "100.01",
    "100.01",
    "100.02",
    "100.005",
    "94.99",
    96,
    104,
    "105.01",
)
_QUANTITIES = (1, 10, 50, 100, 100, 101, 150, 200, 300, 1000, 4999, 5000, 6000, 0, 500_001)


def flow(random, length, random_peaks=False):
    """Yields (command, time). It takes no notice of what the engine answers, so some requests miss."""
    now, orders = at("09:00"), []
    for step in range(length):
        now += random.choice((0, 0, 1, MINUTE)) + (480 * MINUTE if step == length - 3 else 0)
        by = commands.Authority("ops", "a test", f"step {step}")
        kind = random.choices(
            ("new", "amend", "cancel", "mass", "halt", "resume", "bust"),
            (55, 22, 7, 1, 1, 6, 8) if orders else (1, *[0] * 6),
        )[0]
        if kind == "new":
            orders.append(_order(random, f"o{step}", now, random_peaks))
            yield orders[-1], now
            continue
        order = random.choice(orders[-12:])
        names = (order.user, order.client_order_id, order.client_order_id)
        match kind:
            case "amend":
                yield commands.AmendOrder(*names, **_changes(random)), now
            case "cancel":
                yield commands.CancelOrder(*names), now
            case "mass":
                yield commands.MassCancel(order.user, "mass", random.random() < 0.5), now
            case "halt" | "resume":
                yield (commands.Halt if kind == "halt" else commands.Resume)(by, Market.TRQX, "ACME"), now
            case "bust":
                yield commands.CancelTrade(by, day_base(DAY) + random.randint(0, step // 3)), now


def _order(random, name, now, random_peaks):
    quantity, tif = random.choice(_QUANTITIES), random.choice(("day", "day", "day", "gtt", "ioc", "fok"))
    return new_order(
        random.choice(("buy", "sell")),
        name,
        quantity,
        None if random.random() < 0.08 else random.choice(_PRICES),
        user=random.choice(USERS),
        tif=tif,
        display=random.choice((None, None, 0) if quantity > 4000 else (None, None, None, 10, 50, 100)),
        min_quantity=random.choice((0, 50, 200, 2000)) if tif == "ioc" or random.random() < 0.03 else 0,
        passive=random.choice((99, 100, 1, 2, 3)) if random.random() < 0.2 else 0,
        expire_at=now + random.choice((0, 1, 3, 10, 500)) * MINUTE if tif == "gtt" and now < at("15:00") else now,
        random_peak=random_peaks and random.random() < 0.5,
    )


def _changes(random):
    choices = {
        "quantity": random.choice(_QUANTITIES),
        "price": p(random.choice(_PRICES)),
        "display": random.choice((0, 10, 50, 100, 300, 7000)),
    }
    return dict(random.sample(list(choices.items()), random.choice((1, 1, 2, 3))))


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
