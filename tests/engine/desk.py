"""An engine with one cast of members, and its events as short sentences.

ACME's reference price is 100, its tick 0.01 and its LIS EUR 500,000. Users A1 and A2 belong to
firm A, B1 to B and C1 to C.
"""

from datetime import date, time
from itertools import count

from msgspec.structs import replace

from engine import london
from engine.core import Engine
from engine.ids import IDS_PER_DAY, day_base
from engine.messages import commands, events
from engine.messages.definitions import Firm, Instrument, TickBand, TickTable, User, fully_cleared
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, ExecInstruction, Market, OrderKind, Owner, Peg, Side, TimeInForce
from engine.prices import MAX_PRICE, format_decimal, parse_decimal

DAY = date(2025, 7, 7)


def p(price):
    return None if price is None else parse_decimal(str(price))


def at(clock, day=DAY):
    return london.timestamp(day, time.fromisoformat(clock))


ACME = Instrument(Market.TRQX, "ACME", "EUR", "XPAR", p(100), "cent", p(500_000), segment="FR", name="ACME SA")
CAST = (
    Settings(feed_stale_after=0),
    TickTable("cent", (TickBand(0, p("0.01")),), MAX_PRICE),
    ACME,
    *map(Firm, "ABC"),
    *map(fully_cleared, "ABC"),
    *(User(user, user[0]) for user in ("A1", "A2", "B1", "C1")),
)
_REQUESTS = count(1)


def by(why="a test", who="ops"):
    return commands.Authority(who, why, f"request {next(_REQUESTS)}")


_NON_LIT = {
    **{"kind": OrderKind, "peg": Peg, "exec_instruction": ExecInstruction, "owner": Owner},
    **{"link": int, "cross_id": str, "counterparty": str},
}


def new_order(side, name, quantity, price=None, *, user=None, tif="day", symbol="ACME", book="lit", **terms):
    """Unless told otherwise, B1 buys and A1 sells. The fields of `NonLitTerms` can be given directly, as words."""
    user = user or {"buy": "B1", "sell": "A1"}[side]
    if extra := {field: read(terms.pop(field)) for field, read in _NON_LIT.items() if field in terms}:
        terms["non_lit"] = commands.NonLitTerms(**extra)
    terms["book"] = book and Book(book)
    return commands.NewOrder(user, name, symbol, Side(side), quantity, p(price), TimeInForce(tif), **terms)


def sentence(event):
    """None for events that most tests can leave aside."""
    name = event.order.terms.client_order_id if isinstance(event, events.Report) else None
    match event:
        case events.Trade():
            names = f"{event.buy.client_order_id}/{event.sell.client_order_id}"
            return f"trade {names} {event.quantity}@{format_decimal(event.price)}"
        case events.Rejected():
            return f"rejected {name} {event.code.name}"
        case events.Expired():
            return f"expired {name} {event.cause}"
        case events.Restated():
            return f"restated {name} showing {event.order.shown} of {event.order.leaves}"
        case events.Accepted() | events.Amended() | events.Cancelled():
            return f"{type(event).__name__.lower()} {name}"
        case events.CancelDeferred():
            return f"deferred {name}"
        case events.SubmissionRequest():
            return f"osr {name}"
        case events.CallMarket():
            return "call"
        case events.ExclusionChanged():
            return f"{'excluded' if event.excluded else 'reinstated'} {event.user}"
        case events.AmendOrCancelRefused() | events.Refused():
            return f"refused {event.code.name}"
        case events.TradeCancelled():
            return f"trade {event.trade.trade_id % IDS_PER_DAY} cancelled"
        case events.HaltChanged():
            return "halted" if event.halted else "resumed"
        case events.PhaseChanged(book=Book.LIT):
            return f"phase {event.phase}"
        case events.Repeated():
            return "repeated"
    return None


class Desk:
    def __init__(self, clock="09:00", day=DAY, seed=1):
        self.engine = Engine()
        self.now = at(clock, day)
        self.owners = {}
        self.ids = {}  # by client order ID
        self.send(commands.StartDay(seed))
        assert self.define(*CAST) == []

    def send(self, command):
        self.events = self.engine.apply(command, self.now)
        self.ids |= {each.order.terms.client_order_id: each.order.order_id for each in self.last(events.Accepted)}
        return [said for event in self.events if (said := sentence(event))]

    def define(self, *definitions):
        return self.send(commands.Configure(self.engine.state.config_serial + 1, definitions))

    def redefine(self, **changes):
        return self.define(replace(self.listing.instrument, **changes))

    def change_user(self, user, **changes):
        return self.define(replace(self.engine.state.traders[user].user, **changes))

    def change_firm(self, firm, **changes):
        return self.define(replace(self.engine.state.members[firm].firm, **changes))

    def change_settings(self, **changes):
        return self.define(replace(self.engine.state.settings, **changes))

    def quote(self, bid="99.99", offer="100.01"):
        return self.send(commands.PrimaryQuote("ACME", p(bid), p(offer)))

    def order(self, *arguments, **terms):
        order = new_order(*arguments, **terms)
        self.owners[order.client_order_id] = order.user
        return self.send(order)

    def buy(self, *arguments, **terms):
        return self.order("buy", *arguments, **terms)

    def sell(self, *arguments, **terms):
        return self.order("sell", *arguments, **terms)

    def amend(self, name, price=None, **changes):
        return self.send(commands.AmendOrder(self.owners[name], name, name, price=p(price), **changes))

    def cancel(self, name):
        return self.send(commands.CancelOrder(self.owners[name], f"cancel {name}", name))

    def halt(self):
        return self.send(commands.Halt(by(), Market.TRQX, "ACME"))

    def resume(self):
        return self.send(commands.Resume(by(), Market.TRQX, "ACME"))

    def override(self, static=None, dynamic=None):
        return self.send(commands.OverrideReferences(by(), Market.TRQX, "ACME", p(static), p(dynamic)))

    def cancel_trade(self, number):
        return self.send(commands.CancelTrade(by(), day_base(self.engine.state.day) + number))

    def cross(self, price, quantity=10):
        self.sell("maker", quantity, price)
        assert self.buy("taker", quantity, price) == ["accepted taker", f"trade taker/maker {quantity}@{price}"]

    def wait(self, clock):
        self.now = at(clock, self.engine.state.day)
        return self.send(commands.Tick())

    def pause(self, seconds):
        self.now += round(seconds * london.SECOND)
        return self.send(commands.Tick())

    def next_day(self, day, clock="09:00"):
        self.now = at(clock, day)
        return self.send(commands.StartDay(2))

    def last(self, kind):
        return [event for event in self.events if isinstance(event, kind)]

    @property
    def reason(self):
        return self.events[-1].reason

    @property
    def listing(self):
        return self.engine.state.markets[Market.TRQX]["ACME"]

    def queue(self):
        """Bids and then offers, each in priority order."""
        return [order.client_order_id for order in self.engine.state.lit_book(self.listing).orders()]
