"""The earlier services' orders, and a provider's answers."""

from msgspec.structs import replace

from engine.messages.earlier_commands import ChildEnded, ChildFilled, MassQuote, QuoteEntry
from engine.messages.earlier_events import ChildChanged
from engine.messages.events import Trade
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, PegScope, Route, Strategy
from tests.engine.desk import CAST, at, p

ALL_ON = replace(CAST[0], fix44=True, lens=True, nylon=True)
NYLON = {"book": "nylon"}
ROUTED = {"book": "lens", "fix44": Fix44Terms(route=Route(Strategy.SEEK))}
POOL = "SECRETPOOL"


def pegged(cap, offset=0):
    return {"fix44": Fix44Terms(echo=((50, "desk 4"),), peg=LitPeg(PegScope.LOCAL, p(1) * offset, p(cap)))}


def held(until):
    return {"fix44": Fix44Terms(hold=Hold(HoldKind.FROM_TIME, at(until)))}


def quote(bid, offer):
    return MassQuote("A1", "Q1", (QuoteEntry("E1", "ACME", p(bid), 100, p(offer), 100),))


def route(running, side="buy", quantity=1000):
    """A1's parent, all of which goes to the provider at once. Returns the child."""
    events = running.order(side, f"parent {side}", quantity, user="A1", **ROUTED)
    return next(each.child for each in events if isinstance(each, ChildChanged))


def fill(running, child, quantity):
    events = running.submit(ChildFilled(POOL, child.child_id, "THEIR-EXEC", quantity, p(100)))
    return next(each for each in events if isinstance(each, Trade))


def end(running, child):
    return running.submit(ChildEnded(POOL, child.child_id))
